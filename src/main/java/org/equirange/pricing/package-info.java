/** Transfer-pricing tests as pure functions: what can be asked, and the examiner that answers in one pass over a panel. */
@NullMarked
package org.equirange.pricing;

import org.jspecify.annotations.NullMarked;
