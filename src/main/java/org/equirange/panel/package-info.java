/** Firms, their years and their fields, as plain immutable values. */
@NullMarked
package org.equirange.panel;

import org.jspecify.annotations.NullMarked;
