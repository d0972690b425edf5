/** Free cash flow to equity and return on equity: by year, and their level and volatility over a window. */
@NullMarked
package org.equirange.finance.cashflow;

import org.jspecify.annotations.NullMarked;
