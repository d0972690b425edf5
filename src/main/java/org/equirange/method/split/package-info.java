/** The profit splits. */
@NullMarked
package org.equirange.method.split;

import org.jspecify.annotations.NullMarked;
