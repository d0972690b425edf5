/** The price of a transaction against a range: that of goods, a royalty or the interest on a loan. */
@NullMarked
package org.equirange.pricing.price;

import org.jspecify.annotations.NullMarked;
