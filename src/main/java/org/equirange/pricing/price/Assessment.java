package org.equirange.pricing.price;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.panel.Conversion;
import org.equirange.pricing.Subject;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.range.Verdict;

/**
 * A price against its range. The adjustment is what the tested party gains, in the base's currency.
 *
 * @param n how many values the range rests on
 * @param verdict empty where there is a range but no price
 * @param ownRate to the tested party's currency, where that is another and the study has rates
 * @param counterpartyRate the same for the counterparty
 * @param warningsForProfits see {@link TransactionFinding#warningsForProfits}
 */
public record Assessment(
        int n,
        Optional<PriceRange> range,
        Optional<Verdict> verdict,
        OptionalDouble target,
        PriceBase base,
        OptionalDouble adjustment,
        Optional<Conversion> ownRate,
        Optional<Conversion> counterpartyRate,
        List<Message> statement,
        List<Message> cautions,
        Map<String, Message> warningsForProfits) {
    public Assessment {
        statement = List.copyOf(statement);
        cautions = List.copyOf(cautions);
        warningsForProfits = Map.copyOf(warningsForProfits);
    }

    /** A test whose values give no range. */
    public static Assessment withoutRange(int n, PriceBase base, Message cause, List<Message> cautions) {
        return new Assessment(
                n,
                Optional.empty(),
                Optional.of(Verdict.NO_RANGE),
                OptionalDouble.empty(),
                base,
                OptionalDouble.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of(cause),
                cautions,
                Map.of());
    }

    /** Places the price, and adjusts it if it is outside. {@code cautions} are those about the range's values. */
    public static Assessment of(
            PriceTerms terms, Subject subject, PriceRange range, PriceBase base, List<Message> cautions) {
        return new Assessor(terms, subject, range, base, cautions).assess();
    }
}
