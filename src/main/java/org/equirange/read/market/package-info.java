/** Share prices, market returns and yields. */
@NullMarked
package org.equirange.read.market;

import org.jspecify.annotations.NullMarked;
