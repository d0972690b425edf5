/** The stored outcomes of a study's tests. */
@NullMarked
package org.equirange.store.results;

import org.jspecify.annotations.NullMarked;
