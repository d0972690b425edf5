/** A range test's sheets, from the yearly indicators to the adjustment. */
@NullMarked
package org.equirange.method.range.workbook;

import org.jspecify.annotations.NullMarked;
