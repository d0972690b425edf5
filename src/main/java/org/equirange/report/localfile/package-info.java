/** What one entity's local file says, in the order of Annex II to chapter V of the OECD Guidelines. */
@NullMarked
package org.equirange.report.localfile;

import org.jspecify.annotations.NullMarked;
