/** Research on a stored run: regressions and the backtest. */
@NullMarked
package org.equirange.research;

import org.jspecify.annotations.NullMarked;
