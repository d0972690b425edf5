/** Rows of cells, from delimited text or a workbook. */
@NullMarked
package org.equirange.read.cells;

import org.jspecify.annotations.NullMarked;
