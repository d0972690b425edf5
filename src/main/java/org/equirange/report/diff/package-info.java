/** What changed between two runs, and why. */
@NullMarked
package org.equirange.report.diff;

import org.jspecify.annotations.NullMarked;
