/** Looks for the signs of a bad night before a run is published. */
@NullMarked
package org.equirange.batch.alarm;

import org.jspecify.annotations.NullMarked;
