/** What a test has to say, as codes with arguments. */
@NullMarked
package org.equirange.pricing.message;

import org.jspecify.annotations.NullMarked;
