/** Puts one firm together from its rows: its basis, its periods, its duplicates and the checks of its accounts. */
@NullMarked
package org.equirange.read.firms;

import org.jspecify.annotations.NullMarked;
