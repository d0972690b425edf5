package org.equirange.pricing.range;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.pricing.Finding;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.search.FunnelStep;

/**
 * The result of a range test.
 *
 * @param n how many comparables were accepted
 * @param unadjusted the range before comparables were moved for working capital or risk, where they were
 * @param target the value to which an outside firm's tested year is brought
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
        List<Message> cautions)
        implements Finding {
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
                warnings.stream().map(MessageCode.TEXT::with).toList());
    }

    /** One year of the period on its own. */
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
}
