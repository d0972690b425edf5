/** Settings: the study file, overrides from the command line, their validation and their effective values. */
@NullMarked
package org.equirange.study;

import org.jspecify.annotations.NullMarked;
