/** The income method: what a transferred business or intangible is worth. */
@NullMarked
package org.equirange.finance.transfer;

import org.jspecify.annotations.NullMarked;
