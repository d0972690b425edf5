package org.equirange.pricing.range;

import java.util.Optional;
import java.util.OptionalInt;
import org.equirange.panel.Firm;
import org.equirange.panel.Keyed;
import org.equirange.pricing.Examination;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Method;
import org.equirange.pricing.Subject;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.indicator.WorkingCapital;
import org.equirange.pricing.search.Search;

/**
 * Compares a firm's indicator with the range of its comparables.
 *
 * @param years how many years end with the tested one, unless the rule looks at that year alone
 * @param wholesale whether a fallback's wholesale tolerance applies
 * @param testedOn whether the tested firm's average, or its tested year alone, is placed in the range
 * @param seed for the bootstrap
 */
public record RangeMethod(
        Indicator indicator,
        Rule rule,
        int years,
        Averaging averaging,
        Side controlled,
        Search search,
        Optional<WorkingCapital> workingCapital,
        boolean wholesale,
        TestedOn testedOn,
        long seed,
        RangeOptions options)
        implements Method {
    public static final String KEY = "range";
    public static final int DEFAULT_YEARS = 3;

    /** Which figure of the tested firm is judged. */
    public enum TestedOn implements Keyed {
        PERIOD,
        YEAR
    }

    public RangeMethod {
        if (years < 1 || (workingCapital.isPresent() && !indicator.isBeforeInterest())) {
            throw new IllegalArgumentException("A test needs a year, and working capital an indicator before interest");
        }
        if ((search.risk().isPresent() && indicator.formula().isEmpty())
                || (options.markup().isPresent()
                        && (indicator != Indicator.NET_COST_PLUS || workingCapital.isPresent()))) {
            throw new IllegalArgumentException(
                    "Matching on risk needs an indicator of the accounts, and a contract mark-up the plain net cost-plus");
        }
    }

    public RangeMethod(
            Indicator indicator,
            Rule rule,
            int years,
            Averaging averaging,
            Side controlled,
            Search search,
            Optional<WorkingCapital> workingCapital,
            boolean wholesale,
            TestedOn testedOn,
            long seed) {
        this(
                indicator,
                rule,
                years,
                averaging,
                controlled,
                search,
                workingCapital,
                wholesale,
                testedOn,
                seed,
                RangeOptions.NONE);
    }

    /** The rule's years, pooled, with the indicator's usual controlled side. */
    public static RangeMethod of(Indicator indicator, Rule rule, Search search) {
        return new RangeMethod(
                indicator,
                rule,
                rule.practice().years(),
                Averaging.POOLED,
                indicator.usualSide(),
                search,
                Optional.empty(),
                false,
                rule.practice().testedOn(),
                1);
    }

    @Override
    public Period period(int year) {
        return Period.endingIn(year, rule.singleYear() || indicator.formula().isEmpty() ? 1 : years);
    }

    @Override
    public String key() {
        return options.markup().isPresent() ? EquityMarkup.KEY : KEY;
    }

    /** The indicator that is read off the comparables. */
    public Indicator comparablesIndicator() {
        return options.markup().isPresent() ? Indicator.RETURN_ON_EQUITY : indicator;
    }

    @Override
    public boolean isCrossCheck() {
        return indicator == Indicator.RISK_ADJUSTED_ROE || indicator.formula().isEmpty();
    }

    @Override
    public Examination examine(Subject subject) {
        if (options.given().isEmpty()) {
            return new RangeExamination(this, subject);
        }
        Finding finding = new RangeConclusion(
                        this, subject, new IndicatorCalculator(this, subject, period(subject.year())))
                .ofGiven(options.given().get());
        return () -> finding;
    }

    @Override
    public boolean givesVerdict() {
        return true;
    }

    @Override
    public OptionalInt defaultYear(Firm firm) {
        return options.outlook().isPresent()
                ? OptionalInt.of(options.outlook().get().year(firm))
                : OptionalInt.empty();
    }

    @Override
    public Firm asTested(Firm firm, int year) {
        return options.outlook()
                .map(outlook -> outlook.of(firm, year).wholeYear(indicator))
                .orElse(firm);
    }

    /** The tested firm's years whose average is placed in the range. */
    public Period judged(int year) {
        return testedOn == TestedOn.YEAR ? Period.endingIn(year, 1) : period(year);
    }

    /** How the range of {@code n} comparables is drawn, in words. */
    public String convention(int n) {
        return options.given().isPresent() ? "as given" : rule.convention(n);
    }

    /** The same test with another search. */
    public RangeMethod with(Search other) {
        return new RangeMethod(
                indicator,
                rule,
                years,
                averaging,
                controlled,
                other,
                workingCapital,
                wholesale,
                testedOn,
                seed,
                options);
    }
}
