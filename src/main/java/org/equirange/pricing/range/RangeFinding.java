package org.equirange.pricing.range;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.equirange.panel.Conversion;
import org.equirange.pricing.Finding;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.outlook.TrueUp;
import org.equirange.pricing.search.FunnelStep;

/**
 * The result of a range test.
 *
 * @param n how many comparables were accepted
 * @param unadjusted the range before comparables were adjusted for working capital or risk, where they were
 * @param target the value to which an outside firm's tested year is brought
 * @param comparables empty for a given range, and for a run of database format 3
 * @param counterpartyRate what turns the adjustment into the counterparty's currency, where that is another
 */
public record RangeFinding(
        Period period,
        int n,
        double testedValue,
        Optional<Range> range,
        Optional<Range> unadjusted,
        OptionalDouble target,
        OptionalDouble adjustment,
        Optional<Firmness> firmness,
        List<Year> years,
        List<FunnelStep> funnel,
        List<Message> statement,
        List<Message> cautions,
        Optional<Comparables> comparables,
        OptionalDouble adjustmentBeforeTax,
        Optional<TrueUp> trueUp,
        Optional<Conversion> counterpartyRate)
        implements Finding {
    public RangeFinding {
        // Earlier releases did not store it.
        counterpartyRate = requireNonNullElse(counterpartyRate, Optional.empty());
    }

    public RangeFinding(
            Period period,
            int n,
            double testedValue,
            Optional<Range> range,
            Optional<Range> unadjusted,
            OptionalDouble target,
            OptionalDouble adjustment,
            Optional<Firmness> firmness,
            List<Year> years,
            List<FunnelStep> funnel,
            List<Message> statement,
            List<Message> cautions,
            Optional<Comparables> comparables,
            OptionalDouble adjustmentBeforeTax,
            Optional<TrueUp> trueUp) {
        this(
                period,
                n,
                testedValue,
                range,
                unadjusted,
                target,
                adjustment,
                firmness,
                years,
                funnel,
                statement,
                cautions,
                comparables,
                adjustmentBeforeTax,
                trueUp,
                Optional.empty());
    }

    public RangeFinding(
            Period period,
            int n,
            double testedValue,
            Optional<Range> range,
            Optional<Range> unadjusted,
            OptionalDouble target,
            OptionalDouble adjustment,
            Optional<Firmness> firmness,
            List<Year> years,
            List<FunnelStep> funnel,
            String conclusion,
            List<String> warnings) {
        this(
                period,
                n,
                testedValue,
                range,
                unadjusted,
                target,
                adjustment,
                firmness,
                years,
                funnel,
                List.of(MessageCode.TEXT.with(conclusion)),
                warnings.stream().map(MessageCode.TEXT::with).toList(),
                Optional.empty(),
                OptionalDouble.empty(),
                Optional.empty());
    }

    /**
     * The comparables' side of a test.
     *
     * @param period their period, which pairs with the tested firm's by position
     * @param used the first and the last year that any accepted comparable has
     * @param unreviewed how many firms got through the screens without a reviewer's decision
     * @param riskMatch empty unless they were matched on risk
     * @param markup what turned their returns on equity into mark-ups, in a contract mark-up
     */
    public record Comparables(
            Period period,
            Optional<Period> used,
            long unreviewed,
            Optional<RiskMatch> riskMatch,
            Optional<EquityMarkup.Basis> markup) {}

    /** One year of the tested firm's period on its own, with the comparables' year that pairs with it. */
    public record Year(int year, int n, Optional<Range> range, Optional<Double> testedValue) {}

    public Verdict verdict() {
        return range.map(known -> known.place(testedValue)).orElse(Verdict.NO_RANGE);
    }

    @Override
    public Optional<Verdict> placement() {
        return Optional.of(verdict());
    }

    @Override
    public String conclusion() {
        return Message.paragraph(statement);
    }

    /** The cautions in words. */
    public List<String> warnings() {
        return cautions.stream().map(Message::text).toList();
    }

    /** The tested firm's years, among those that its method judges, that have a value. */
    public YearsUsed testedYears(Period judged) {
        return YearsUsed.of(
                judged,
                years.stream()
                        .filter(year -> year.testedValue().isPresent())
                        .map(Year::year)
                        .toList());
    }

    /** The comparables' own years that any of them has a value for. */
    public YearsUsed comparablesYears() {
        return comparablesYears(period, lag(), years);
    }

    static YearsUsed comparablesYears(Period tested, int lag, List<Year> years) {
        return YearsUsed.of(
                tested.plus(-lag),
                years.stream()
                        .filter(year -> year.n() > 0)
                        .map(year -> year.year() - lag)
                        .toList());
    }

    /** How many years the comparables' period ends before the tested firm's. */
    public int lag() {
        return comparables.map(known -> period.last() - known.period().last()).orElse(0);
    }

    /** The opposite of the adjustment before tax, which the other party to the transaction takes (26 CFR 1.482-1(g)(2)). */
    public OptionalDouble counterpartyAdjustment() {
        return (adjustmentBeforeTax.isPresent() ? adjustmentBeforeTax : adjustment)
                .stream().map(amount -> 0 - amount).findAny();
    }

    /** {@link #counterpartyAdjustment} in the counterparty's currency, where that is another and has a rate. */
    public OptionalDouble convertedCounterpartyAdjustment() {
        return counterpartyRate.stream()
                .flatMapToDouble(rate -> counterpartyAdjustment().stream().map(rate::apply))
                .findAny();
    }

    @Override
    public List<Conversion> conversions() {
        return counterpartyRate.stream().toList();
    }

    public Optional<RiskMatch> riskMatch() {
        return comparables.flatMap(Comparables::riskMatch);
    }

    public Optional<EquityMarkup.Basis> markup() {
        return comparables.flatMap(Comparables::markup);
    }

    @Override
    public Finding warned(List<Message> warnings) {
        List<Message> all = Stream.concat(cautions.stream(), warnings.stream()).toList();
        return new RangeFinding(
                period,
                n,
                testedValue,
                range,
                unadjusted,
                target,
                adjustment,
                firmness,
                years,
                funnel,
                statement,
                all,
                comparables,
                adjustmentBeforeTax,
                trueUp,
                counterpartyRate);
    }
}
