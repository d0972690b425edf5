/** What report.html says. */
@NullMarked
package org.equirange.report.page;

import org.jspecify.annotations.NullMarked;
