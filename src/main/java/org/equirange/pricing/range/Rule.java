package org.equirange.pricing.range;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.equirange.finance.stats.Percentile;
import org.equirange.panel.Figures;
import org.equirange.panel.Keyed;

/**
 * A country's way to draw the range and to adjust a firm outside it.
 *
 * @param lower the percentile at which the range starts, as a fraction; 0 is the minimum
 * @param targetFromTestedYear whether the target comes from the comparables' tested year alone, not their averages
 * @param singleYear whether only the tested year is compared
 * @param fallback what applies with fewer than {@code minComparables}
 * @param checked how far the rule's text was checked against this definition
 * @param practice the rest of what the country prescribes
 */
public record Rule(
        String name,
        double lower,
        double upper,
        Percentile percentile,
        Target target,
        boolean targetFromTestedYear,
        boolean singleYear,
        int minComparables,
        Optional<Tolerance> fallback,
        String source,
        String checked,
        Practice practice) {
    /** No rule draws a range through fewer comparables. */
    public static final int FEWEST = 2;

    public Rule {
        if (Double.isNaN(lower + upper) || lower < 0 || lower > upper || upper > 1 || minComparables < FEWEST) {
            throw new IllegalArgumentException("A rule needs 0 <= lower <= upper <= 1 and at least two comparables");
        }
    }

    public Rule(
            String name,
            double lower,
            double upper,
            Percentile percentile,
            Target target,
            boolean targetFromTestedYear,
            boolean singleYear,
            int minComparables,
            Optional<Tolerance> fallback,
            String source,
            String checked) {
        this(
                name,
                lower,
                upper,
                percentile,
                target,
                targetFromTestedYear,
                singleYear,
                minComparables,
                fallback,
                source,
                checked,
                new Practice(name, List.of(), RangeMethod.TestedOn.PERIOD, RangeMethod.DEFAULT_YEARS, false));
    }

    /**
     * Where a rule applies, and the defaults that it gives a test.
     *
     * @param title its name in a sentence, such as "Indian"
     * @param countries the two-letter codes for which {@code by-country} picks it
     * @param medianTrigger whether a result under the median is outside the range
     */
    public record Practice(
            String title, List<String> countries, RangeMethod.TestedOn testedOn, int years, boolean medianTrigger) {
        public Practice {
            countries = List.copyOf(countries);
        }
    }

    /** The point to which a firm outside the range is adjusted. */
    public enum Target implements Keyed {
        MEDIAN,
        MEAN,
        MIDPOINT,
        LOWER,
        UPPER,
        /** The end of the range that the firm is nearer to. */
        NEAREST;

        /** Whether it is an end of the range, which never comes from the tested year alone. */
        public boolean isEnd() {
            return this == LOWER || this == UPPER || this == NEAREST;
        }
    }

    /** The comparables' mean, give or take a fraction of the actual price. */
    public record Tolerance(double usual, double wholesale) {}

    /** The fewest comparables that give a range, by the fallback if need be. */
    public int fewest() {
        return fallback.isPresent() ? FEWEST : minComparables;
    }

    public boolean fallsBack(int n) {
        return n >= FEWEST && n < minComparables && fallback.isPresent();
    }

    /** The range of ascending values; under the fallback both ends are the mean, before any tolerance. */
    public Optional<Range> range(double[] sorted) {
        return range(sorted.length, i -> sorted[i], percentile);
    }

    Optional<Range> range(int n, IntToDoubleFunction sorted, Percentile convention) {
        if (fallsBack(n)) {
            double mean = mean(n, sorted);
            return Optional.of(new Range(n, mean, Percentile.TYPE_2.of(n, sorted, 0.5), mean));
        }
        return n < minComparables
                ? Optional.empty()
                : Optional.of(new Range(
                        n,
                        convention.of(n, sorted, lower),
                        Percentile.TYPE_2.of(n, sorted, 0.5),
                        convention.of(n, sorted, upper),
                        practice.medianTrigger()));
    }

    /** The target that applies to a range of {@code n} comparables. */
    public Target targetFor(int n) {
        return fallsBack(n) ? Target.MEAN : target;
    }

    /** A target's value among one or more ascending values. */
    public double locate(Target point, double[] sorted) {
        return switch (point) {
            case MEDIAN -> Percentile.median(sorted);
            case MEAN -> mean(sorted.length, i -> sorted[i]);
            case MIDPOINT -> (percentile.of(sorted, lower) + percentile.of(sorted, upper)) / 2;
            case LOWER -> percentile.of(sorted, lower);
            case UPPER -> percentile.of(sorted, upper);
            case NEAREST -> throw new IllegalArgumentException("The nearer end depends on the tested value");
        };
    }

    /** How the range of {@code n} comparables is drawn, in words. */
    public String convention(int n) {
        if (fallsBack(n)) {
            return "the mean with a tolerance, as there are under " + minComparables + " comparables";
        }
        return lower == 0 && upper == 1
                ? "minimum to maximum"
                : "percentiles " + Figures.number(lower * 100) + " to " + Figures.number(upper * 100) + ", "
                        + percentile.label();
    }

    private static double mean(int n, IntToDoubleFunction values) {
        return IntStream.range(0, n).mapToDouble(values).sum() / n;
    }
}
