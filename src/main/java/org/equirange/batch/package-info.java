/** The Spring Batch job: wiring only. */
@NullMarked
package org.equirange.batch;

import org.jspecify.annotations.NullMarked;
