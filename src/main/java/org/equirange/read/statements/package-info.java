/** Reads one firm's statements by their titles, captions and arithmetic, and accounts for every line. */
@NullMarked
package org.equirange.read.statements;

import org.jspecify.annotations.NullMarked;
