/** The bytes of one table, unpacked within limits from whatever file held them. */
@NullMarked
package org.equirange.read.bytes;

import org.jspecify.annotations.NullMarked;
