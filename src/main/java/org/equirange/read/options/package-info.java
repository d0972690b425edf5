/** What a user has said about how a panel's files are read. */
@NullMarked
package org.equirange.read.options;

import org.jspecify.annotations.NullMarked;
