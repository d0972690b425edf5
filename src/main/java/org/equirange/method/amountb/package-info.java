/** The OECD's Amount B for baseline distributors. */
@NullMarked
package org.equirange.method.amountb;

import org.jspecify.annotations.NullMarked;
