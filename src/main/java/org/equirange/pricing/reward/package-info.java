/** Rewards for risk that need no comparables: market return, contract mark-up and profit splits. */
@NullMarked
package org.equirange.pricing.reward;

import org.jspecify.annotations.NullMarked;
