/** One value from all the methods, weighted by how near each comes to listed firms' market caps. */
@NullMarked
package org.equirange.finance.blend;

import org.jspecify.annotations.NullMarked;
