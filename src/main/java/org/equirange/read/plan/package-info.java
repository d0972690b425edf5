/** Decides from a first look at each table which columns are read, in which unit, and on which key they are joined. */
@NullMarked
package org.equirange.read.plan;

import org.jspecify.annotations.NullMarked;
