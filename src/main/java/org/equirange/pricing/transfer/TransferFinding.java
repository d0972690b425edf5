package org.equirange.pricing.transfer;

import java.util.List;
import org.equirange.finance.transfer.IncomeMethod;
import org.equirange.pricing.price.Assessment;
import org.equirange.pricing.price.TransactionFinding;
import org.equirange.pricing.search.FunnelStep;

/**
 * The finding on a transferred business.
 *
 * @param cases each combination of the inputs, or else the seller's value and the buyer's
 */
public record TransferFinding(Assessment assessment, List<FunnelStep> funnel, List<Case> cases)
        implements TransactionFinding {
    public TransferFinding {
        funnel = List.copyOf(funnel);
        cases = List.copyOf(cases);
    }

    /**
     * One valuation.
     *
     * @param party the place of its forecast among {@link TransferValue#parties}
     */
    public record Case(String id, int party, IncomeMethod inputs, IncomeMethod.Value result) {}
}
