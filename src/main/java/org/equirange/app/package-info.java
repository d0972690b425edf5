/** Use cases, which the command line and any other face call. */
@NullMarked
package org.equirange.app;

import org.jspecify.annotations.NullMarked;
