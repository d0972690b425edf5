package org.equirange.pricing.price;

import java.util.List;
import java.util.Optional;
import org.equirange.pricing.search.FunnelStep;

/**
 * The finding on a price, a royalty or a loan.
 *
 * @param unreviewed how many rows passed the screens without a reviewer's decision
 * @param capacity for a loan whose borrower is in the panel
 */
public record PriceFinding(
        Assessment assessment, List<FunnelStep> funnel, long unreviewed, Optional<DebtCapacity> capacity)
        implements TransactionFinding {
    public PriceFinding {
        funnel = List.copyOf(funnel);
    }
}
