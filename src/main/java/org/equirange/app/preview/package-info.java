/** What a study would give, worked out from its files before any run, for the page to show while it is set up. */
@NullMarked
package org.equirange.app.preview;

import org.jspecify.annotations.NullMarked;
