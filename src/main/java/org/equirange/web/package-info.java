/** The local page of {@code equirange serve}: Spring MVC on embedded Tomcat, over the use cases of {@code app}. */
@NullMarked
package org.equirange.web;

import org.jspecify.annotations.NullMarked;
