/** A firm's whole valuation: from its figures and the study's assumptions to its value, premium and status. */
@NullMarked
package org.equirange.finance.valuation;

import org.jspecify.annotations.NullMarked;
