/** Profit level indicators, for one year and over a period. */
@NullMarked
package org.equirange.pricing.indicator;

import org.jspecify.annotations.NullMarked;
