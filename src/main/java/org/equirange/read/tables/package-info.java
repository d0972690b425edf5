/** Tables that belong to one test, such as its comparable prices or its forecast. They are read whole. */
@NullMarked
package org.equirange.read.tables;

import org.jspecify.annotations.NullMarked;
