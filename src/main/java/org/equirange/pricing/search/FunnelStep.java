package org.equirange.pricing.search;

/** How many firms one step of the search removed, and how many were left after it. */
public record FunnelStep(String screen, long removed, long remaining) {}
