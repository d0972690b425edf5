package org.equirange.pricing.reward;

import java.util.List;
import java.util.Map;
import org.equirange.panel.Field;
import org.equirange.pricing.Examination;
import org.equirange.pricing.Method;
import org.equirange.pricing.Subject;
import org.equirange.pricing.indicator.Period;

/**
 * The residual profit split of 26 CFR 1.482-6(c)(3): a routine return on a base, then the rest by keys.
 *
 * @param routineReturns each party's return on {@code routineBase}, as a fraction; none for a party not named
 * @param keys each party's weight in the residual; empty to weigh by {@code keyField} in the tested year
 */
public record ResidualSplit(
        List<String> partners,
        Field profit,
        Map<String, Double> routineReturns,
        Field routineBase,
        Map<String, Double> keys,
        Field keyField)
        implements Method {
    public static final String KEY = "residual-split";

    public ResidualSplit {
        partners = List.copyOf(partners);
        routineReturns = Map.copyOf(routineReturns);
        keys = Map.copyOf(keys);
    }

    @Override
    public String key() {
        return KEY;
    }

    @Override
    public Examination examine(Subject subject) {
        int year = subject.year();
        SplitParties parties = new SplitParties(subject, partners);
        ProfitSplit split = ProfitSplit.of(parties.firms().stream()
                .map(party -> {
                    double rate = routineReturns.getOrDefault(party.id(), 0.0);
                    return new ProfitSplit.Claim(
                            party.id(),
                            parties.figure(party, profit, year),
                            rate == 0 ? 0 : rate * parties.figure(party, routineBase, year),
                            keys.isEmpty() ? parties.figure(party, keyField, year) : ProfitSplit.key(keys, party));
                })
                .toList());
        return () -> split.completed(profit, subject, parties, Period.endingIn(year, 1));
    }
}
