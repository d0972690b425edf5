/** The ways in which a table can hold firms, years and items. */
@NullMarked
package org.equirange.read.layout;

import org.jspecify.annotations.NullMarked;
