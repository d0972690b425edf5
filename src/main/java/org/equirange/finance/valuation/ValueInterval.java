package org.equirange.finance.valuation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.lutz.Lutz;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.stats.Sample;
import org.hipparchus.random.MersenneTwister;
import org.hipparchus.random.RandomGenerator;

/**
 * How far a firm's value and premium depend on which years were observed: its rescaled flows are drawn with
 * replacement, at the same rates and price of risk. The 95% intervals are over the draws that have a solution.
 */
public record ValueInterval(String firmId, double unsolvedShare, Optional<Interval> mve, Optional<Interval> erp) {
    public static final int DRAWS = 2000;

    private static final long SEED = 1;

    /** Empty for a firm without a cash flow or a usable price of risk. */
    public static Optional<ValueInterval> of(Valuation valuation) {
        return valuation.usableModel().map(lutz -> resample(valuation.firm().id(), valuation.flows(), lutz));
    }

    private static ValueInterval resample(String firmId, List<Window.Flow> flows, Lutz lutz) {
        RandomGenerator random = new MersenneTwister(SEED);
        Doubles values = new Doubles();
        Doubles premia = new Doubles();
        double[] years = new double[flows.size()];
        for (int draw = 0; draw < DRAWS; draw++) {
            Arrays.setAll(years, i -> flows.get(random.nextInt(flows.size())).rescaled());
            Sample drawn = Sample.of(years);
            if (lutz.withFlow(drawn.mean(), drawn.standardDeviation()).solve() instanceof Solution.Solved solved) {
                values.add(solved.mve());
                premia.add(solved.erp());
            }
        }
        return new ValueInterval(firmId, (double) (DRAWS - values.size()) / DRAWS, central(values), central(premia));
    }

    private static Optional<Interval> central(Doubles values) {
        return values.size() == 0 ? Optional.empty() : Optional.of(Interval.central(values.sorted(), 0.95));
    }
}
