/** A range test's settings, and the files of decisions and of monthly figures that they name. */
@NullMarked
package org.equirange.method.range.settings;

import org.jspecify.annotations.NullMarked;
