/** Finding files, opening their containers and deciding their encoding. */
@NullMarked
package org.equirange.read.bytes;

import org.jspecify.annotations.NullMarked;
