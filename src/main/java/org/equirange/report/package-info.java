/** What people and programs read: the output folder, its files, and text for the terminal. */
@NullMarked
package org.equirange.report;

import org.jspecify.annotations.NullMarked;
