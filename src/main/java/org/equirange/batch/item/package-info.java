/** The readers, processors and writers of the job's chunk steps. An item is a page of up to 1,000 firms. */
@NullMarked
package org.equirange.batch.item;

import org.jspecify.annotations.NullMarked;
