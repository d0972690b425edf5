/** Hands the steps that go through firms to workers on other machines, and does them there. */
@NullMarked
package org.equirange.batch.remote;

import org.jspecify.annotations.NullMarked;
