/** How fairly ranges and cross-checks treat independent firms. */
@NullMarked
package org.equirange.pricing.risk;

import org.jspecify.annotations.NullMarked;
