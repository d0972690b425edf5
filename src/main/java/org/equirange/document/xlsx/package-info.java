/** A small writer of workbooks whose formulas carry cached values, which fastexcel cannot write and Apache POI is slow to start for. */
@NullMarked
package org.equirange.document.xlsx;

import org.jspecify.annotations.NullMarked;
