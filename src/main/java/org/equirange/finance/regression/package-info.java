/** Panel regressions that stream their rows: fixed effects, and robust and clustered standard errors. */
@NullMarked
package org.equirange.finance.regression;

import org.jspecify.annotations.NullMarked;
