/** How input files are understood, before any run. */
@NullMarked
package org.equirange.report.inspect;

import org.jspecify.annotations.NullMarked;
