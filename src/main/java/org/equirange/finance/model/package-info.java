/** Models behind one interface, by name and with named inputs, for the command line and the batch job. */
@NullMarked
package org.equirange.finance.model;

import org.jspecify.annotations.NullMarked;
