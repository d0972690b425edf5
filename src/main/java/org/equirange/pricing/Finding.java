package org.equirange.pricing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.panel.Conversion;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.Verdict;

/** A test's result. A run stores it whole, so make it a record of plain values. */
public interface Finding {
    /** The finding in a sentence or two, for people. */
    String conclusion();

    /** The change in the tested year's profit that the finding calls for, in money. */
    OptionalDouble adjustment();

    /** For an adjustment of profit after tax, the change before tax that gives it. */
    default OptionalDouble adjustmentBeforeTax() {
        return OptionalDouble.empty();
    }

    /** The conclusion as codes. */
    default List<Message> statement() {
        return List.of(MessageCode.TEXT.with(conclusion()));
    }

    /** What a reader should know before relying on the finding. */
    default List<Message> cautions() {
        return List.of();
    }

    /** The exchange rates behind the finding's amounts, which the local file cites. */
    default List<Conversion> conversions() {
        return List.of();
    }

    /** The currency of the finding's amounts, where that need not be the tested firm's. */
    default Optional<String> amountsIn() {
        return Optional.empty();
    }

    /** The warning that the tests of profit of each party, by its identifier, must carry because of this finding. */
    default Map<String, Message> warningsForProfits() {
        return Map.of();
    }

    /** For a test of profit, this finding with those warnings of other tests. Any other finding ignores them. */
    default Finding warned(List<Message> warnings) {
        return this;
    }

    /** Where the firm lies, if the method places it in a range. */
    default Optional<Verdict> placement() {
        return Optional.empty();
    }

    /** A test that could not be carried out, with the cause. */
    record Failure(String conclusion) implements Finding {
        @Override
        public OptionalDouble adjustment() {
            return OptionalDouble.empty();
        }
    }
}
