/** A seeded, invented study, for a first run and for tests. */
@NullMarked
package org.equirange.sample;

import org.jspecify.annotations.NullMarked;
