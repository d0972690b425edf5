/** From understood tables to whole firms: parsing, joining, duplicates and checks. */
@NullMarked
package org.equirange.read.firms;

import org.jspecify.annotations.NullMarked;
