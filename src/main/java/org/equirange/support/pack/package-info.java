/** Compact binary records, their digests, and sorting them on disk. */
@NullMarked
package org.equirange.support.pack;

import org.jspecify.annotations.NullMarked;
