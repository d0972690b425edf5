/** Descriptive statistics, percentiles and least squares. */
@NullMarked
package org.equirange.finance.stats;

import org.jspecify.annotations.NullMarked;
