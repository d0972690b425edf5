/** Working a model out on typed numbers, or on a file of cases. */
@NullMarked
package org.equirange.app.calc;

import org.jspecify.annotations.NullMarked;
