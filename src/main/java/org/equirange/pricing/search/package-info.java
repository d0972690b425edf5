/** The search for comparables: screens, reviewers' decisions and the funnel. */
@NullMarked
package org.equirange.pricing.search;

import org.jspecify.annotations.NullMarked;
