/** Counts over all rows, and draws what only a whole table shows, such as the sign of a column. */
@NullMarked
package org.equirange.read.evidence;

import org.jspecify.annotations.NullMarked;
