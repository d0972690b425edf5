/** What a header means. */
@NullMarked
package org.equirange.read.fields;

import org.jspecify.annotations.NullMarked;
