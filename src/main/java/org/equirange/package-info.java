/** Equirange values firms and tests them against arm's-length ranges. See docs/architecture.md for the packages. */
@NullMarked
package org.equirange;

import org.jspecify.annotations.NullMarked;
