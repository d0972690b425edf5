/** The register of models, and a study's choice among them. */
@NullMarked
package org.equirange.finance.catalog;

import org.jspecify.annotations.NullMarked;
