package org.equirange.finance.nearest;

/** A listed firm from which others are valued. */
public record Peer(Profile profile, String name, double marketCap) {
    /** t = ln(market cap / total assets). */
    public double logMultiple() {
        return StrictMath.log(marketCap) - StrictMath.log(profile.assets());
    }
}
