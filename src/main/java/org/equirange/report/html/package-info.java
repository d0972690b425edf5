/** report.html. These classes make plain text and coordinates; only the templates write markup, and they escape all of it. */
@NullMarked
package org.equirange.report.html;

import org.jspecify.annotations.NullMarked;
