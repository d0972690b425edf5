/** What several families of test methods share. */
@NullMarked
package org.equirange.method;

import org.jspecify.annotations.NullMarked;
