/** The forms and actions by which the page changes a study file. */
@NullMarked
package org.equirange.app.edit;

import org.jspecify.annotations.NullMarked;
