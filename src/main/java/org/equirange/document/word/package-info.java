/** Renders blocks as a Word document, through Apache POI. */
@NullMarked
package org.equirange.document.word;

import org.jspecify.annotations.NullMarked;
