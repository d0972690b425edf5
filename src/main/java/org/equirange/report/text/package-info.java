/** Text for the terminal. */
@NullMarked
package org.equirange.report.text;

import org.jspecify.annotations.NullMarked;
