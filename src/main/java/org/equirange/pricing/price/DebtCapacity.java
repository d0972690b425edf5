package org.equirange.pricing.price;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.equirange.finance.stats.Doubles;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Keyed;
import org.equirange.pricing.Affiliates;
import org.equirange.pricing.Subject;
import org.equirange.pricing.range.Range;

/**
 * A borrower's ratios beside its industry's, as evidence of whether it could have borrowed (OECD Guidelines, chapter X).
 *
 * @param industry "" where the borrower has none
 */
public record DebtCapacity(String borrower, String industry, List<Comparison> ratios) {
    private static final int FEWEST_PEERS = 5;

    public DebtCapacity {
        ratios = List.copyOf(ratios);
    }

    /** A ratio exists only where its denominator is positive. */
    public enum CreditRatio implements Keyed {
        DEBT_TO_EBITDA,
        /** Operating profit / interest expense. */
        INTEREST_COVER;

        public OptionalDouble of(Firm firm, int year) {
            ToDoubleFunction<Field> figure = field -> firm.figure(field, year).orElse(Double.NaN);
            double profit = figure.applyAsDouble(Field.OPERATING_PROFIT);
            double above = this == DEBT_TO_EBITDA ? figure.applyAsDouble(Field.DEBT) : profit;
            double below = this == DEBT_TO_EBITDA
                    ? firm.figure(Field.EBITDA, year).orElse(profit + figure.applyAsDouble(Field.DEPRECIATION))
                    : figure.applyAsDouble(Field.INTEREST_EXPENSE);
            return below > 0 && !Double.isNaN(above) ? OptionalDouble.of(above / below) : OptionalDouble.empty();
        }
    }

    /**
     * One ratio.
     *
     * @param quartiles of the independent firms of the industry; empty with fewer than five
     */
    public record Comparison(CreditRatio ratio, OptionalDouble own, Optional<Range> quartiles) {}

    /** Gathers the ratios of a borrower's industry in one pass over the panel. */
    public static final class Survey {
        private final Firm borrower;
        private final int year;
        private final int digits;
        private final String industry;
        private final Set<String> related;
        private final Map<CreditRatio, Doubles> peers = new EnumMap<>(CreditRatio.class);

        public Survey(Firm borrower, Subject subject) {
            this.borrower = borrower;
            year = subject.year();
            digits = subject.valuer().assumptions().industryDigits();
            industry = borrower.industryGroup(digits);
            related = new HashSet<>(Affiliates.relatedTo(borrower, subject.panel()));
            Collections.addAll(
                    related,
                    borrower.id(),
                    borrower.text(Attribute.GROUP),
                    subject.firm().entityId());
            related.remove("");
            Stream.of(CreditRatio.values()).forEach(ratio -> peers.put(ratio, new Doubles()));
        }

        public boolean needsPanel() {
            return !industry.isEmpty();
        }

        /** Needs only a firm's outline. */
        public boolean isPeer(Firm firm) {
            return firm.industryGroup(digits).equals(industry)
                    && !firm.isSegment()
                    && !related.contains(firm.id())
                    && !related.contains(firm.text(Attribute.GROUP));
        }

        public void offer(Firm firm) {
            if (isPeer(firm)) {
                peers.forEach((ratio, values) -> ratio.of(firm, year).ifPresent(values::add));
            }
        }

        public DebtCapacity finish() {
            List<Comparison> ratios = new ArrayList<>();
            peers.forEach((ratio, values) -> {
                double[] sorted = values.sorted();
                ratios.add(new Comparison(
                        ratio,
                        ratio.of(borrower, year),
                        sorted.length < FEWEST_PEERS
                                ? Optional.empty()
                                : Optional.of(Range.ofQuartiles(sorted.length, i -> sorted[i]))));
            });
            return new DebtCapacity(borrower.id(), industry, ratios);
        }
    }
}
