/** Parses each row by the plan, and packs it under its firm for the sort. */
@NullMarked
package org.equirange.read.rows;

import org.jspecify.annotations.NullMarked;
