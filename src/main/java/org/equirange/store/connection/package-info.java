/** Opening, locking, migrating and backing up a database. */
@NullMarked
package org.equirange.store.connection;

import org.jspecify.annotations.NullMarked;
