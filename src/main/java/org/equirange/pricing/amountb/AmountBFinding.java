package org.equirange.pricing.amountb;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.equirange.pricing.Finding;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.Verdict;

/**
 * The result of an Amount B test. Intensities and returns are fractions of revenue.
 *
 * @param price empty for a firm whose expense intensity is out of scope
 */
public record AmountBFinding(
        double expenseIntensity,
        double testedValue,
        Optional<Price> price,
        OptionalDouble adjustment,
        List<Message> statement,
        List<Message> cautions)
        implements Finding {
    public AmountBFinding {
        statement = List.copyOf(statement);
        cautions = List.copyOf(cautions);
    }

    /**
     * The steps to the return on sales.
     *
     * @param crossChecked the matrix's return after the cap and the collar
     * @param band the ends of the matrix's band after the same steps as the return on sales, which is its median
     */
    public record Price(
            double assetIntensity, String factorClass, double matrixReturn, double crossChecked, Range band) {
        /** False where the cap or the collar has moved one end of the band more than the other. */
        public boolean isCentred() {
            return Math.abs(band.lower() + band.upper() - 2 * band.median()) <= PricingTables.NOISE;
        }
    }

    @Override
    public String conclusion() {
        return Message.paragraph(statement);
    }

    @Override
    public Optional<Verdict> placement() {
        return Optional.of(price.map(known -> known.band().place(testedValue)).orElse(Verdict.NO_RANGE));
    }

    @Override
    public Finding warned(List<Message> warnings) {
        List<Message> all = Stream.concat(cautions.stream(), warnings.stream()).toList();
        return new AmountBFinding(expenseIntensity, testedValue, price, adjustment, statement, all);
    }
}
