/** The equivalent cash-flow methods and the theories of tax shields in Fernández (2013), whose equation numbers these are. */
@NullMarked
package org.equirange.finance.dcf;

import org.jspecify.annotations.NullMarked;
