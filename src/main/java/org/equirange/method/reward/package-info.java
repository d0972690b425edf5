/** The return that equity requires for its risk: the market return and the contract mark-up. */
@NullMarked
package org.equirange.method.reward;

import org.jspecify.annotations.NullMarked;
