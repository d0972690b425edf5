package org.equirange.finance.valuation;

import org.equirange.finance.beta.Peers;
import org.equirange.panel.Firm;
import org.equirange.panel.Market;

/** The first of a panel's two passes: it gathers all that firms borrow from each other. */
public final class PanelSurvey {
    private final Market market;
    private final Valuer alone;
    private final Peers.Builder peers = new Peers.Builder();
    private final AlphaEstimates.Builder alphas;

    public PanelSurvey(Assumptions assumptions, Market market) {
        this.market = market;
        alone = new Valuer(assumptions, market, Peers.NONE);
        alphas = new AlphaEstimates.Builder(assumptions.alpha().mode());
    }

    /** Whether any firm could borrow anything; if not, the pass can be left out. */
    public boolean isNeeded() {
        return !market.returns().isEmpty() || alone.assumptions().alpha().mode().isEstimated();
    }

    public void add(Firm firm) {
        Valuation own = alone.value(firm);
        own.risk()
                .accounts()
                .ifPresent(fit ->
                        peers.add(Peers.Statistic.ACCOUNTING_CORRELATION, own.industryGroup(), fit.correlation()));
        own.risk().prices().ifPresent(fit -> {
            peers.add(Peers.Statistic.CORRELATION, own.industryGroup(), fit.correlation());
            peers.add(
                    Peers.Statistic.UNLEVERED_BETA,
                    own.industryGroup(),
                    own.capm().orElseThrow().unleveredBeta());
        });
        alphas.add(own);
    }

    /** The valuer for the second pass. */
    public Valuer valuer() {
        return new Valuer(alone.assumptions(), market, peers.build(), alphas.build());
    }
}
