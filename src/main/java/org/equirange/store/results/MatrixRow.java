package org.equirange.store.results;

import org.equirange.pricing.search.Decision;

/** A row of the accept/reject matrix; {@code isNew} marks a comparable that the run before did not accept. */
public record MatrixRow(int test, String tested, Decision decision, boolean isNew) {}
