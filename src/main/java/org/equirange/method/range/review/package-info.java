/** The manual review of a search's candidates. */
@NullMarked
package org.equirange.method.range.review;

import org.jspecify.annotations.NullMarked;
