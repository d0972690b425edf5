/** The year in progress: its outlook from booked months, and the true-up that it calls for. */
@NullMarked
package org.equirange.pricing.outlook;

import org.jspecify.annotations.NullMarked;
