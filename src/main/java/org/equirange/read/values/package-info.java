/** Numbers, dates and years as people and spreadsheets write them. */
@NullMarked
package org.equirange.read.values;

import org.jspecify.annotations.NullMarked;
