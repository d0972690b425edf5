/** The candidates of a search as a reviewer sees them, and the workbook in which to decide on them. */
@NullMarked
package org.equirange.report.review;

import org.jspecify.annotations.NullMarked;
