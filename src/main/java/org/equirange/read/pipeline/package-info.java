/** Takes a panel through the stages, from its files to its firms. */
@NullMarked
package org.equirange.read.pipeline;

import org.jspecify.annotations.NullMarked;
