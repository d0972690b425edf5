/** study.xlsx: the engine's formulas again, as live cells over the source figures. */
@NullMarked
package org.equirange.report.workbook;

import org.jspecify.annotations.NullMarked;
