/** File formats: which files are read, and how each becomes rows of cells. */
@NullMarked
package org.equirange.read.formats;

import org.jspecify.annotations.NullMarked;
