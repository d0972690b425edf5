package org.equirange.finance.valuation;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.lutz.Lutz;
import org.equirange.finance.lutz.RiskPrice;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.lutz.Status;
import org.equirange.finance.stats.Sample;
import org.equirange.panel.Field;
import org.equirange.panel.Keyed;

/** How Lutz's value and premium move with one input at a time, and where they cease to exist. */
public final class Sensitivity {
    private static final int SEARCH_STEPS = 2000;
    private static final int HALVINGS = 60;
    private static final int POINTS = 10;

    /** Under the width of the band around r_f = g, which the search must not step over. */
    private static final double RATE_SEARCH_STEP = 0.00049;

    private static final double RATE_STEP = 0.005;

    /** What is varied. {@code ALPHA} is the price of risk before any debt at market weights. */
    public enum Parameter implements Keyed {
        VOLATILITY,
        GROWTH,
        RISK_FREE,
        ALPHA;

        public boolean isRate() {
            return this == GROWTH || this == RISK_FREE;
        }
    }

    /** The solution at one input, which may be the firm's {@code own}. */
    public record Point(double input, boolean own, Solution solution) {}

    /**
     * An input at which a solution starts or ceases to exist.
     *
     * @param status why there is none on the other side
     */
    public record Edge(double input, boolean solvedBelow, Status status) {}

    /** One parameter's points, and the nearest edge on each side of the firm's own figure, in ascending order. */
    public record Curve(Parameter parameter, List<Point> points, List<Edge> edges) {}

    private final Lutz base;
    private final DoubleFunction<Sample> flowAtGrowth;
    private final boolean growthFollowsRate;

    /** Holds C and σ as growth changes, as for a typed case. */
    public Sensitivity(Lutz base) {
        this(base, growth -> new Sample(2, base.cashFlow(), base.volatility()), false);
    }

    private Sensitivity(Lutz base, DoubleFunction<Sample> flowAtGrowth, boolean growthFollowsRate) {
        this.growthFollowsRate = growthFollowsRate;
        this.base = base;
        this.flowAtGrowth = flowAtGrowth;
    }

    /**
     * Works out C and σ again for each growth, as a run at that growth would, unless growth is implied. Empty where the
     * firm lacks an input, or has no value for a reason outside the equations.
     */
    public static Optional<Sensitivity> of(Valuation valuation, Window window) {
        return of(valuation, window, false);
    }

    /** As {@link #of(Valuation, Window)}, where growth moves with the risk-free rate if the study ties it to that. */
    public static Optional<Sensitivity> under(Assumptions assumptions, Valuation valuation) {
        boolean tied = assumptions.growthBelowRiskFree().isPresent()
                && valuation.figure(Field.GROWTH).isEmpty();
        return of(valuation, assumptions.window(), tied);
    }

    public boolean growthFollowsRate() {
        return growthFollowsRate;
    }

    private static Optional<Sensitivity> of(Valuation valuation, Window window, boolean growthFollowsRate) {
        DoubleFunction<Sample> flowAtGrowth = growth -> window.level(
                        window.flows(valuation.firm(), valuation.year().orElseThrow(), growth))
                .orElseThrow();
        boolean implied = valuation.impliedSpread().isPresent();
        return valuation
                .usableModel()
                .filter(lutz -> lutz.solve().status() == valuation.status())
                .map(lutz -> implied ? new Sensitivity(lutz) : new Sensitivity(lutz, flowAtGrowth, growthFollowsRate));
    }

    /** σ / (r − g), in money: (A.1.6), whose divisor is printed with the wrong sign. */
    public Optional<Double> valueDeviation() {
        return base.solve().solved().map(solved -> base.volatility() * solved.mve() / base.cashFlow());
    }

    public Curve curve(Parameter parameter) {
        double own = own(parameter);
        List<Edge> edges =
                Stream.of(-1, 1).flatMap(side -> edge(parameter, side).stream()).toList();
        double end = edges.stream()
                .mapToDouble(Edge::input)
                .filter(input -> input > own)
                .findAny()
                .orElse(own > 0 ? 2 * own : unit(parameter));
        // The grid stops short of an edge, where rounding would decide whether there is a solution.
        DoubleStream grid = parameter.isRate()
                ? IntStream.rangeClosed(-4, 4).mapToDouble(i -> own + i * RATE_STEP)
                : IntStream.range(0, POINTS).mapToDouble(i -> end * i / POINTS);
        List<Point> points = DoubleStream.concat(
                        grid.filter(input -> Math.abs(input - own) > 1e-9 * Math.abs(own)), DoubleStream.of(own))
                .sorted()
                .distinct()
                .mapToObj(input -> new Point(input, input == own, solve(parameter, input)))
                .toList();
        return new Curve(parameter, points, edges);
    }

    public Solution solve(Parameter parameter, double input) {
        return switch (parameter) {
            case GROWTH -> solve(base.riskFree(), input);
            case RISK_FREE -> solve(input, base.growth() + (growthFollowsRate ? input - base.riskFree() : 0));
            case VOLATILITY -> base.withFlow(base.cashFlow(), input).solve();
            case ALPHA ->
                base.with(new RiskPrice(input, base.price().afterTaxDebt())).solve();
        };
    }

    /** Both rates at once. */
    public Solution solve(double riskFree, double growth) {
        Sample flow = flowAtGrowth.apply(growth);
        return base.withFlow(flow.mean(), flow.standardDeviation())
                .withRates(riskFree, growth)
                .solve();
    }

    /** Walks away from the firm's own figure until a solution appears or vanishes, then halves the last step. */
    private Optional<Edge> edge(Parameter parameter, int side) {
        double own = own(parameter);
        boolean solved = isSolved(parameter, own);
        double near = own;
        for (int i = 1; i <= SEARCH_STEPS; i++) {
            double far = parameter.isRate()
                    ? own + side * i * RATE_SEARCH_STEP
                    : (own > 0 ? own : unit(parameter) * 1e-6) * StrictMath.pow(1.01, (double) side * i);
            if (isSolved(parameter, far) != solved) {
                for (int halving = 0; halving < HALVINGS; halving++) {
                    double middle = (near + far) / 2;
                    if (isSolved(parameter, middle) == solved) {
                        near = middle;
                    } else {
                        far = middle;
                    }
                }
                return Optional.of(new Edge(
                        far,
                        solved == (side > 0),
                        solve(parameter, solved ? far : near).status()));
            }
            near = far;
        }
        return Optional.empty();
    }

    private boolean isSolved(Parameter parameter, double input) {
        return solve(parameter, input).status() == Status.OK;
    }

    private double unit(Parameter parameter) {
        return parameter == Parameter.VOLATILITY ? Math.abs(base.cashFlow()) : 1;
    }

    private double own(Parameter parameter) {
        return switch (parameter) {
            case VOLATILITY -> base.volatility();
            case GROWTH -> base.growth();
            case RISK_FREE -> base.riskFree();
            case ALPHA -> base.price().base();
        };
    }
}
