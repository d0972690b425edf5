/** The history of runs. */
@NullMarked
package org.equirange.store.runs;

import org.jspecify.annotations.NullMarked;
