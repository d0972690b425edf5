/** Betas and correlations with the market: a firm's own, and its peers'. */
@NullMarked
package org.equirange.finance.beta;

import org.jspecify.annotations.NullMarked;
