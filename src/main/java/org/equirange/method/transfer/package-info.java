/** The income method, for a transferred business or intangible. */
@NullMarked
package org.equirange.method.transfer;

import org.jspecify.annotations.NullMarked;
