/** The method {@code peers}: a value from the most similar listed firms, by ordinary kriging. */
@NullMarked
package org.equirange.finance.nearest;

import org.jspecify.annotations.NullMarked;
