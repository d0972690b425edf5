/** A range test's section of the page and of the terminal. */
@NullMarked
package org.equirange.method.range.page;

import org.jspecify.annotations.NullMarked;
