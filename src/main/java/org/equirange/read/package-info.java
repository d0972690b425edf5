/** Turns files into firms and market series, in stages; this package holds the problems and limits that they all share. */
@NullMarked
package org.equirange.read;

import org.jspecify.annotations.NullMarked;
