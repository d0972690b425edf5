/** Finds the firms that have segments, and puts each together with its segments. */
@NullMarked
package org.equirange.read.segments;

import org.jspecify.annotations.NullMarked;
