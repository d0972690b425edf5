/** Keeps readable what earlier releases stored and this one no longer writes. */
@NullMarked
package org.equirange.store.legacy;

import org.jspecify.annotations.NullMarked;
