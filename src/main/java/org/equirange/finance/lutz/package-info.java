/** The joint solution for the market value of equity and its risk premium, after Lutz (2012). */
@NullMarked
package org.equirange.finance.lutz;

import org.jspecify.annotations.NullMarked;
