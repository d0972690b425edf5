package org.equirange.finance.valuation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.stats.Ols;
import org.equirange.panel.Firm;
import org.equirange.panel.Market;

/** The first of a panel's two passes: it gathers all that firms borrow from each other. */
public final class PanelSurvey {
    private final Market market;
    private final Valuer alone;
    private final Peers.Builder peers = new Peers.Builder();
    private final AlphaEstimates.Builder alphas;
    private final List<ImpliedGrowth.Listed> listed = new ArrayList<>();
    private final Map<Integer, PanelSurvey> byYear = new TreeMap<>();

    public PanelSurvey(Assumptions assumptions, Market market) {
        this.market = market;
        alone = new Valuer(assumptions, market, Peers.NONE);
        alphas = new AlphaEstimates.Builder(assumptions.alpha().mode());
    }

    /** A study's valuer as it would be if only these firms were listed. An α by regression uses no prices, and stays. */
    public static Valuer among(List<Firm> listed, Valuer study) {
        PanelSurvey survey = new PanelSurvey(study.assumptions(), study.market());
        if (survey.isNeeded()) {
            listed.forEach(survey::add);
        }
        boolean implied = study.assumptions().alpha().mode() == Assumptions.Alpha.IMPLIED;
        return survey.valuer(implied ? Optional.empty() : Optional.of(study));
    }

    /** Whether any firm could borrow anything; if not, the pass can be left out. */
    public boolean isNeeded() {
        return !market.returns().isEmpty() || alone.assumptions().estimatesFromPanel();
    }

    public void add(Firm firm) {
        if (firm.isSegment()) {
            return;
        }
        if (alone.assumptions().hasPeersByYear()) {
            firm.years()
                    .forEach(row -> byYear.computeIfAbsent(
                                    row.year(),
                                    year -> new PanelSurvey(alone.assumptions().asOf(year), market))
                            .add(firm));
            return;
        }
        Valuation own = alone.value(firm);
        String industry = own.industryGroup();
        Optional<Ols> accounts = own.risk().accounts();
        accounts.ifPresent(fit -> peers.add(Peers.Statistic.ACCOUNTING_CORRELATION, industry, fit.correlation()));
        own.risk().prices().ifPresent(fit -> {
            double unlevered = own.capm().orElseThrow().unleveredBeta();
            peers.add(Peers.Statistic.CORRELATION, industry, fit.correlation());
            peers.add(Peers.Statistic.UNLEVERED_BETA, industry, unlevered);
        });
        alphas.add(own);
        if (alone.assumptions().impliedGrowth()) {
            alone.listed(firm).ifPresent(listed::add);
        }
    }

    /** The valuer for the second pass. */
    public Valuer valuer() {
        return valuer(Optional.empty());
    }

    private Valuer valuer(Optional<Valuer> alphasOf) {
        if (alone.assumptions().hasPeersByYear()) {
            Map<Integer, Valuer> years = new TreeMap<>();
            byYear.forEach((year, survey) -> years.put(year, survey.valuer(alphasOf.map(study -> study.in(year)))));
            return Valuer.byYear(alone.assumptions(), market, years);
        }
        AlphaEstimates estimates = alphasOf.map(Valuer::alphas).orElseGet(alphas::build);
        Peers medians = peers.build();
        ImpliedGrowth growth = ImpliedGrowth.of(listed, alone.assumptions(), medians, estimates);
        return new Valuer(alone.assumptions(), market, medians, estimates, growth);
    }
}
