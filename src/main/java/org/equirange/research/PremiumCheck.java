package org.equirange.research;

import java.util.OptionalDouble;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Ols;
import org.hipparchus.stat.ranking.NaturalRanking;

/**
 * One method's equity risk premium beside the CAPM's, over the firms that have both and a beta from their own share
 * prices. The figures are medians, as fractions a year.
 *
 * @param gap the median of the absolute difference
 * @param rankCorrelation Spearman's, where the method's premium varies
 */
public record PremiumCheck(
        String method, int firms, double premium, double capm, double gap, OptionalDouble rankCorrelation) {
    static final class Builder {
        private final Doubles premia = new Doubles();
        private final Doubles capm = new Doubles();
        private final Doubles gaps = new Doubles();

        void add(double premium, double byCapm) {
            premia.add(premium);
            capm.add(byCapm);
            gaps.add(Math.abs(premium - byCapm));
        }

        PremiumCheck build(String method) {
            NaturalRanking ranks = new NaturalRanking();
            return new PremiumCheck(
                    method,
                    premia.size(),
                    premia.median().orElseThrow(),
                    capm.median().orElseThrow(),
                    gaps.median().orElseThrow(),
                    Ols.fit(ranks.rank(premia.toArray()), ranks.rank(capm.toArray())).stream()
                            .mapToDouble(Ols::correlation)
                            .findAny());
        }
    }
}
