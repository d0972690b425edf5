package org.equirange.pricing.search;

/** A reviewer's decision on one firm, which wins over the screens. */
public record Review(boolean accepted, String reason) {}
