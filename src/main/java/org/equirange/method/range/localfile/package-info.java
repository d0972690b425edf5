/** A range test's chapters and appendices in the local file. */
@NullMarked
package org.equirange.method.range.localfile;

import org.jspecify.annotations.NullMarked;
