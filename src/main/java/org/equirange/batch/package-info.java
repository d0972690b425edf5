/** The Spring Batch job. {@code StudyJobConfiguration} lists its steps in order. */
@NullMarked
package org.equirange.batch;

import org.jspecify.annotations.NullMarked;
