package org.equirange.pricing.price;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.equirange.panel.Conversion;
import org.equirange.pricing.Finding;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.range.Verdict;
import org.equirange.pricing.search.FunnelStep;

/** The finding of any test of a transaction's price. */
public interface TransactionFinding extends Finding {
    Assessment assessment();

    /** The steps to the values that the range rests on. */
    List<FunnelStep> funnel();

    @Override
    default String conclusion() {
        return Message.paragraph(statement());
    }

    @Override
    default List<Message> statement() {
        return assessment().statement();
    }

    @Override
    default List<Message> cautions() {
        return assessment().cautions();
    }

    @Override
    default OptionalDouble adjustment() {
        return assessment().adjustment();
    }

    @Override
    default Optional<Verdict> placement() {
        return assessment().verdict();
    }

    @Override
    default Optional<String> amountsIn() {
        return Optional.of(assessment().base().currency());
    }

    @Override
    default List<Conversion> conversions() {
        return Stream.concat(assessment().ownRate().stream(), assessment().counterpartyRate().stream())
                .distinct()
                .toList();
    }

    @Override
    default Map<String, Message> warningsForProfits() {
        return assessment().warningsForProfits();
    }
}
