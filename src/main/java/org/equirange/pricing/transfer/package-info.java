/** The price of a transferred business against its value. */
@NullMarked
package org.equirange.pricing.transfer;

import org.jspecify.annotations.NullMarked;
