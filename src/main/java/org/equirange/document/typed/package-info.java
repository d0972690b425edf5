/** Tables as Parquet and Stata files, whose columns have types. */
@NullMarked
package org.equirange.document.typed;

import org.jspecify.annotations.NullMarked;
