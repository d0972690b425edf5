/** The job's steps, and what they share in one run. */
@NullMarked
package org.equirange.batch.step;

import org.jspecify.annotations.NullMarked;
