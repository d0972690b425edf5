/** Matching comparables on risk, and testing how fairly a range treats independent firms. */
@NullMarked
package org.equirange.pricing.risk;

import org.jspecify.annotations.NullMarked;
