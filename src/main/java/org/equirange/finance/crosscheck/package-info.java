/** How the other models are fed from a panel, as checks on Lutz's value. */
@NullMarked
package org.equirange.finance.crosscheck;

import org.jspecify.annotations.NullMarked;
