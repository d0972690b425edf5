/** The comparable uncontrolled price method, for goods, royalties and loans, and what all tests of a transaction's price share. */
@NullMarked
package org.equirange.method.price;

import org.jspecify.annotations.NullMarked;
