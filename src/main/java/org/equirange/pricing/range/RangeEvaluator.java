package org.equirange.pricing.range;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.equirange.finance.stats.Percentile;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/**
 * Places one tested value in the range of any set of comparables under one rule.
 *
 * @param slackBelow how far under the mean a fallback's tolerance lets the value lie
 */
record RangeEvaluator(Rule rule, double testedValue, double slackBelow, double slackAbove) {
    private static final int MIN_WITHOUT_WARNING = 6;

    /** Warns of few comparables and, if a verdict is given, of conventions that would reverse it. */
    List<Message> cautions(double[] sorted, boolean ofVerdict) {
        List<Message> cautions = new ArrayList<>();
        if (sorted.length < MIN_WITHOUT_WARNING) {
            cautions.add(MessageCode.FEW_COMPARABLES.with(sorted.length));
        }
        for (Percentile other : ofVerdict ? reversing(sorted) : List.<Percentile>of()) {
            cautions.add(
                    MessageCode.CONVENTION_REVERSES.with(other.label(), verdict(sorted.length, i -> sorted[i], other)));
        }
        return cautions;
    }

    List<Percentile> reversing(double[] sorted) {
        Verdict verdict = verdict(sorted.length, i -> sorted[i], rule.percentile());
        return Stream.of(Percentile.values())
                .filter(other -> verdict(sorted.length, i -> sorted[i], other) != verdict)
                .toList();
    }

    Optional<Range> range(double[] sorted) {
        return range(sorted.length, i -> sorted[i], rule.percentile());
    }

    Verdict verdict(int n, IntToDoubleFunction sorted, Percentile convention) {
        return range(n, sorted, convention)
                .map(range -> range.place(testedValue))
                .orElse(Verdict.NO_RANGE);
    }

    Optional<Range> range(int n, IntToDoubleFunction sorted, Percentile convention) {
        return rule.range(n, sorted, convention)
                .map(range -> rule.fallsBack(n)
                        ? new Range(n, range.lower() - slackBelow, range.median(), range.upper() + slackAbove)
                        : range);
    }
}
