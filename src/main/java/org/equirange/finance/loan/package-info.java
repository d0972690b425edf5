/** Credit ratings and the counting of days. */
@NullMarked
package org.equirange.finance.loan;

import org.jspecify.annotations.NullMarked;
