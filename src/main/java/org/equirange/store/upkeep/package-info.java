/** Work on a whole database between runs. */
@NullMarked
package org.equirange.store.upkeep;

import org.jspecify.annotations.NullMarked;
