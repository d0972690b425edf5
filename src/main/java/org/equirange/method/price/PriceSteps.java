package org.equirange.method.price;

import static org.equirange.document.xlsx.Formula.BLANK;
import static org.equirange.document.xlsx.Formula.ZERO;
import static org.equirange.document.xlsx.Formula.when;
import static org.equirange.report.model.Sentences.phrase;

import java.util.List;
import java.util.function.Function;
import org.equirange.document.Strings;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.panel.Conversion;
import org.equirange.pricing.price.Assessment;
import org.equirange.pricing.price.PriceRange;
import org.equirange.pricing.price.PriceSide;
import org.equirange.pricing.price.PriceTerms;
import org.equirange.pricing.price.TransactionFinding;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.Working;

/** One transaction on the workbook's sheet of steps, from its values to its range, verdict and adjustment. */
public final class PriceSteps {
    private static final Working.Heading HEADING = new Working.Heading(
            "Transactions",
            "Prices, royalties, loans and transfers",
            "Each test reads its values from the Prices or the Values sheet. x(k) is the k-th smallest of them. The ends are inside the range, and the adjustment is what the tested party gains.");

    /** {@code mean} is blank for a given range. */
    private record Ends(Formula n, Formula lower, Formula median, Formula upper, Formula mean) {}

    private final StudyWorkbook workbook;
    private final Working steps;
    private final PriceTerms terms;
    private final Assessment found;
    private final Style style;
    private final Formula price;
    private final boolean fromMedian;

    /** Begins the test's steps. */
    public PriceSteps(StudyWorkbook workbook, ReportedTest test) {
        this.workbook = workbook;
        steps = workbook.working(HEADING);
        terms = TransactionDescriptor.terms(test.outcome());
        found = test.found(TransactionFinding.class).assessment();
        style = LiveResult.style(terms.metric());
        fromMedian = terms.rule().practice().medianTrigger()
                && !test.descriptor().isRangeGiven(test.outcome().method());
        steps.begin(
                test, test.descriptor().rangeRow(test.outcome()).orElseThrow().source());
        price = terms.price().isEmpty()
                ? BLANK
                : given(
                        Strings.capital(terms.metric().noun()) + " charged",
                        terms.price().getAsDouble(),
                        "The tested party " + terms.side().orElseThrow().key() + " it");
    }

    /** Where a method adds the steps to its base. */
    Working working() {
        return steps;
    }

    public LiveResult ofGiven(Formula base) {
        Range range = terms.given().orElseThrow();
        Ends ends = new Ends(
                BLANK,
                given("Lower end of the range", range.lower(), ""),
                given("Median", range.median(), ""),
                given("Upper end of the range", range.upper(), ""),
                BLANK);
        return conclude(
                ends, point -> locate(point, ends), PriceRange.given(terms).target(), base);
    }

    /** From a lowest to a highest value, which may be the same one. There is no range if they cross. */
    public LiveResult between(Formula lowest, Formula highest, Formula base) {
        Formula crossed = LiveResult.place(lowest, highest, highest).is(Verdict.ABOVE.name());
        Formula lower = steps.step("Lower end of the range", when(crossed, BLANK, lowest), style);
        Formula mean = steps.step("Mean", when(crossed, BLANK, lowest.mean(highest)), style);
        Formula upper = steps.step("Upper end of the range", when(crossed, BLANK, highest), style);
        Ends ends = new Ends(Formula.of(found.n()), lower, mean, upper, mean);
        return conclude(ends, point -> locate(point, ends), Rule.Target.MEAN, base);
    }

    /** The rule's range of these cells, of which a blank one does not count. */
    public LiveResult drawn(List<Formula> cells, Formula base) {
        Rule rule = terms.rule();
        CellRange values = new CellRange(cells);
        Formula n =
                steps.step("Values counted, n", values.count(), Style.WHOLE, "The rule needs " + rule.fewest() + ".");
        Formula lower = steps.percentile("Lower", rule.percentile(), rule.lower(), values, n, style);
        Formula upper = steps.percentile("Upper", rule.percentile(), rule.upper(), values, n, style);
        Formula few = n.below(Formula.of(rule.minComparables()));
        String how = "The percentile";
        if (rule.fallback().isPresent()) {
            Formula slack = steps.given("Tolerance", terms.tolerance(), Style.GIVEN_PERCENT, "A share of the price")
                    .times(price.orZero().abs());
            lower = when(few, values.average().minus(slack), lower);
            upper = when(few, values.average().plus(slack), upper);
            how += ", or with under " + rule.minComparables() + " values their mean with the tolerance";
        }
        Formula none = n.below(Formula.of(rule.fewest()));
        Ends ends = new Ends(
                n,
                steps.step("Lower end of the range", when(none, BLANK, lower), style, how),
                steps.step("Median", when(none, BLANK, values.median()), style),
                steps.step("Upper end of the range", when(none, BLANK, upper), style, how),
                values.average());
        boolean fallsBack = rule.fallback().isPresent() && terms.target().isEmpty();
        return conclude(
                ends,
                point -> fallsBack ? when(few, ends.mean(), locate(point, ends)) : locate(point, ends),
                rule.target(),
                base);
    }

    private Formula locate(Rule.Target point, Ends ends) {
        return switch (point) {
            case MEDIAN -> ends.median();
            case MEAN -> ends.mean();
            case MIDPOINT -> ends.lower().mean(ends.upper());
            case LOWER -> ends.lower();
            case UPPER -> ends.upper();
            case NEAREST -> price.max(inside(ends, PriceSide.RECEIVES)).min(inside(ends, PriceSide.PAYS));
        };
    }

    /** The lowest price that a party may receive, or the highest that it may pay. */
    private Formula inside(Ends ends, PriceSide side) {
        Formula end = side == PriceSide.PAYS ? ends.upper() : ends.lower();
        return fromMedian && terms.is(side)
                ? when(ends.n().below(Formula.of(terms.rule().minComparables())), end, ends.median())
                : end;
    }

    private LiveResult conclude(Ends ends, Function<Rule.Target, Formula> locate, Rule.Target usual, Formula base) {
        if (terms.price().isEmpty()) {
            return new LiveResult(ends.n(), ends.lower(), ends.median(), ends.upper(), BLANK, BLANK, BLANK);
        }
        Formula lacking = ends.lower().is(BLANK);
        Formula place = LiveResult.place(price, inside(ends, PriceSide.RECEIVES), inside(ends, PriceSide.PAYS));
        Formula verdict = steps.step(
                "Verdict",
                when(lacking, Formula.of(Verdict.NO_RANGE.name()), place),
                Style.WORD,
                fromMedian ? "A price past the median is outside, on the side that lowers the party's profit." : "");
        Rule.Target point = terms.target().orElse(usual);
        Formula target = terms.targetValue().isPresent()
                ? given("Target", terms.targetValue().getAsDouble(), "Given in the study")
                : steps.step(
                        "Target",
                        when(lacking, BLANK, locate.apply(point)),
                        style,
                        Strings.capital(phrase("target." + point.key())));
        boolean pays = terms.is(PriceSide.PAYS);
        Formula gain = base.equals(BLANK) ? BLANK : (pays ? price.minus(target) : target.minus(price)).times(base);
        Formula adjustment = steps.step(
                "Adjustment",
                when(lacking, BLANK, when(verdict.is(Verdict.WITHIN.name()), ZERO, gain)),
                Style.AMOUNT,
                "Outside the range, " + (pays ? "(price − target)" : "(target − price)") + " × base");
        found.ownRate().ifPresent(rate -> convert(adjustment.orZero(), rate));
        if (!terms.counterparty().isEmpty()) {
            Formula opposite = steps.step(
                    "Adjustment of the counterparty",
                    ZERO.minus(adjustment.orZero()),
                    Style.AMOUNT,
                    terms.counterparty() + " takes the opposite amount");
            found.counterpartyRate().ifPresent(rate -> convert(opposite, rate));
        }
        return new LiveResult(ends.n(), ends.lower(), ends.median(), ends.upper(), price, verdict, adjustment);
    }

    private void convert(Formula amount, Conversion rate) {
        steps.step(
                "The same in " + rate.to(),
                amount.times(workbook.rates().of(rate)),
                Style.AMOUNT,
                "At the rate on the Rates sheet");
    }

    private Formula given(String label, double value, String how) {
        return steps.given(label, value, LiveResult.givenStyle(terms.metric()), how);
    }
}
