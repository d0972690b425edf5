/** Arm's-length ranges under national rules, with the verdict, the adjustment and how firm the verdict is. */
@NullMarked
package org.equirange.pricing.range;

import org.jspecify.annotations.NullMarked;
