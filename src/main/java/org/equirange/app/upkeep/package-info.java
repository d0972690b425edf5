/** Looking after the database: backups, checks for damage, pins and pruning. */
@NullMarked
package org.equirange.app.upkeep;

import org.jspecify.annotations.NullMarked;
