/** One descriptor for each test method: its settings, tables, words and formulas. */
@NullMarked
package org.equirange.report.methods;

import org.jspecify.annotations.NullMarked;
