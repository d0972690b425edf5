/** The OECD's Amount B, a fixed return for baseline distributors. */
@NullMarked
package org.equirange.pricing.amountb;

import org.jspecify.annotations.NullMarked;
