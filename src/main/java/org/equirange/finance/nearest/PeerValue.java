package org.equirange.finance.nearest;

import java.util.List;
import org.equirange.finance.model.Caution;
import org.equirange.finance.stats.Interval;

/**
 * A firm's equity value from its peers, in its own money: total assets × exp(Σ w t).
 *
 * @param interval the 80% interval
 * @param typicalError s, the mean size of its peers' own errors, in logs
 * @param peers the most similar first
 */
public record PeerValue(
        double value, Interval interval, double typicalError, List<Weighted> peers, List<Caution> cautions) {
    /** One peer's part. The weights add up to 1, and some are negative. */
    public record Weighted(Peer peer, double similarity, double weight) {}
}
