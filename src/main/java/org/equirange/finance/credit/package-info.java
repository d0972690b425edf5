/** Risky and riskless debt: Ongkrutaraksa (2004), section 1.3. */
@NullMarked
package org.equirange.finance.credit;

import org.jspecify.annotations.NullMarked;
