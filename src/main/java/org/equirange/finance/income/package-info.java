/** Values from one flow, dividend or multiple: Ongkrutaraksa (2004), sections 1.1, 1.2 and 2.2. */
@NullMarked
package org.equirange.finance.income;

import org.jspecify.annotations.NullMarked;
