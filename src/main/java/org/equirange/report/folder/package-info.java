/** Puts finished files into a folder that may also hold the user's own, and destroys none of those. */
@NullMarked
package org.equirange.report.folder;

import org.jspecify.annotations.NullMarked;
