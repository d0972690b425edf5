/** Prices and rates that move at random, and value at risk: Ongkrutaraksa (2004), section 1.3. */
@NullMarked
package org.equirange.finance.process;

import org.jspecify.annotations.NullMarked;
