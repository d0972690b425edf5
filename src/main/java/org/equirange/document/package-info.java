/** What a document is made of, and how it is shown on a page or a terminal. */
@NullMarked
package org.equirange.document;

import org.jspecify.annotations.NullMarked;
