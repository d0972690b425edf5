/** What the page and the workbook tell of a run, read once from the database and bounded in size. */
@NullMarked
package org.equirange.report.model;

import org.jspecify.annotations.NullMarked;
