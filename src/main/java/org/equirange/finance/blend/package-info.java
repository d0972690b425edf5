/** One value from many methods, weighted by how well each has matched listed firms' market caps. */
@NullMarked
package org.equirange.finance.blend;

import org.jspecify.annotations.NullMarked;
