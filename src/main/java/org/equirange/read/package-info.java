/** Files to firms, in a chain: bytes, cells, layout, fields, firms. It knows every format and no finance. */
@NullMarked
package org.equirange.read;

import org.jspecify.annotations.NullMarked;
