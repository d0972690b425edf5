/** How result tables are declared, written and read in pages. */
@NullMarked
package org.equirange.store.table;

import org.jspecify.annotations.NullMarked;
