/** Reviewing candidates: the range as decisions are made, and the decisions file that records them. */
@NullMarked
package org.equirange.app.review;

import org.jspecify.annotations.NullMarked;
