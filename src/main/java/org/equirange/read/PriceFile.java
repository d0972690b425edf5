package org.equirange.read;

/** How many series first stand in a file of share prices, and how many of those match a firm of the panel. */
public record PriceFile(String file, int series, int matches) {}
