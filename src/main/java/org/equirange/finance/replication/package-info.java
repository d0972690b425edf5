/** Value by replication in Gleissner and Wolfrum (2009), whose equation numbers these are. */
@NullMarked
package org.equirange.finance.replication;

import org.jspecify.annotations.NullMarked;
