/** Rows of cells, whatever format they come from. */
@NullMarked
package org.equirange.read.cells;

import org.jspecify.annotations.NullMarked;
