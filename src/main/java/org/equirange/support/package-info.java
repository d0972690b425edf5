/** What every other package uses: errors, JSON, digests and durable files. */
@NullMarked
package org.equirange.support;

import org.jspecify.annotations.NullMarked;
