/** The range method: an indicator against the arm's-length range of comparables. */
@NullMarked
package org.equirange.method.range;

import org.jspecify.annotations.NullMarked;
