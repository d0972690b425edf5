/** The stored firms, their problems and their valuations. */
@NullMarked
package org.equirange.store.panel;

import org.jspecify.annotations.NullMarked;
