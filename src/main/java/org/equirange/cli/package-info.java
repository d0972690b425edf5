/** The command line: a small class for each command. */
@NullMarked
package org.equirange.cli;

import org.jspecify.annotations.NullMarked;
