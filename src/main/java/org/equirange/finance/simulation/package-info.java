/** Risk aggregation by Monte Carlo, as in chapter II of Gleissner and Wolfrum (2009). */
@NullMarked
package org.equirange.finance.simulation;

import org.jspecify.annotations.NullMarked;
