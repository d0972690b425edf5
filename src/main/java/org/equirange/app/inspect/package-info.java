/** What reading some files finds, before anything is stored. */
@NullMarked
package org.equirange.app.inspect;

import org.jspecify.annotations.NullMarked;
