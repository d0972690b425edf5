/** The use cases of a folder of studies, none of which reaches outside that folder. */
@NullMarked
package org.equirange.app.workspace;

import org.jspecify.annotations.NullMarked;
