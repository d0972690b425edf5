/** All SQL: the database, its runs and its result tables. */
@NullMarked
package org.equirange.store;

import org.jspecify.annotations.NullMarked;
