/** Makes the figures of the study's own entities from their accounts, trial balances and typed figures. */
@NullMarked
package org.equirange.read.entities;

import org.jspecify.annotations.NullMarked;
