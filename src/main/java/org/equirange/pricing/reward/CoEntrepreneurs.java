package org.equirange.pricing.reward;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.stats.Sample;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.Examination;
import org.equirange.pricing.Method;
import org.equirange.pricing.Subject;
import org.equirange.pricing.Untestable;
import org.equirange.pricing.indicator.Period;

/**
 * A split among parties that all bear risk. Each first gets r_f K + α cov(its profit, the total) / σ(total), over the
 * valuation window and at the tested firm's r_f and α. Derived by Equirange from (5) of Lutz (2012).
 *
 * @param keys each party's weight in the residual; empty to share it as the first claims
 */
public record CoEntrepreneurs(List<String> partners, Field profit, Map<String, Double> keys) implements Method {
    public static final String KEY = "co-entrepreneur";

    public CoEntrepreneurs {
        partners = List.copyOf(partners);
        keys = Map.copyOf(keys);
    }

    @Override
    public String key() {
        return KEY;
    }

    @Override
    public boolean isCrossCheck() {
        return true;
    }

    @Override
    public Examination examine(Subject subject) {
        SplitParties parties = new SplitParties(subject, partners);
        Window window = subject.valuer().assumptions().window();
        Period period = subject.window();
        int[] years = period.years()
                .filter(year -> parties.firms().stream()
                        .allMatch(party -> party.figure(profit, year).isPresent()))
                .toArray();
        if (years.length < window.minYears()) {
            throw new Untestable("The parties all have " + profit.key() + " in only " + years.length + " years of "
                    + period.label() + ", and " + window.minYears() + " are needed.");
        }
        Valuation valuation = subject.valuation();
        double alpha = valuation
                .alpha()
                .orElseThrow(() -> new Untestable(subject.firm().id() + " has no alpha. " + valuation.reason()));
        double[] total = IntStream.of(years)
                .mapToDouble(year -> parties.firms().stream()
                        .mapToDouble(party -> parties.figure(party, profit, year))
                        .sum())
                .toArray();
        double volatility = Sample.of(total).standardDeviation();
        List<ProfitSplit.Claim> claims = new ArrayList<>();
        for (Firm party : parties.firms()) {
            double[] own = IntStream.of(years)
                    .mapToDouble(year -> parties.figure(party, profit, year))
                    .toArray();
            double risk = volatility == 0 ? 0 : Sample.covariance(own, total) / volatility;
            double equity = parties.figure(party, Field.EQUITY, subject.year());
            double first = valuation.rates().riskFree() * equity + alpha * risk;
            double actual = parties.figure(party, profit, subject.year());
            double weight = keys.isEmpty() ? first : ProfitSplit.key(keys, party);
            claims.add(new ProfitSplit.Claim(party.id(), actual, first, weight));
        }
        ProfitSplit split = ProfitSplit.of(claims);
        return () -> split.completed(profit, subject, parties, period);
    }

    /** How much more a firm earns than the first claim that it would have with no partner, r_f K + α σ, in money. */
    public double excessAlone(Subject subject) {
        Firm firm = subject.firm();
        Window window = subject.valuer().assumptions().window();
        double[] profits = subject.window().figures(firm, profit).toArray();
        Valuation valuation = subject.valuation();
        if (profits.length < window.minYears() || valuation.alpha().isEmpty()) {
            throw new Untestable(
                    firm.id() + " needs an alpha and " + window.minYears() + " years of " + profit.key() + ".");
        }
        return Untestable.figure(firm, profit, subject.year())
                - valuation.rates().riskFree() * Untestable.figure(firm, Field.EQUITY, subject.year())
                - valuation.alpha().get() * Sample.of(profits).standardDeviation();
    }
}
