package org.equirange.pricing.price;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.equirange.finance.loan.DayCount;
import org.equirange.finance.loan.Rating;
import org.equirange.panel.DateRange;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.Rule;

/**
 * A loan whose whole principal is owed from its start until its maturity.
 *
 * @param rating the borrower's; empty only where the range is given
 * @param groupRating that from which the borrower's is derived, if it is
 */
public record Loan(
        double principal,
        LocalDate start,
        LocalDate maturity,
        DayCount dayCount,
        Optional<Rating> rating,
        Optional<Rating> groupRating) {
    public Loan {
        if (!start.isBefore(maturity)) {
            throw new IllegalArgumentException("A loan matures after its start");
        }
    }

    /**
     * How far a comparable may be from the loan.
     *
     * @param years the term may differ by the larger of this and {@code share} of the loan's
     * @param days between its date and the loan's start
     */
    public record Tolerances(int notches, double years, double share, int days) {
        public static final Tolerances DEFAULT = new Tolerances(1, 1, 0.2, 90);

        public double ofTerm(Loan loan) {
            return Math.max(years, share * loan.term());
        }
    }

    /** In years. */
    public double term() {
        return DayCount.years(start, maturity);
    }

    /** The days of a fiscal year on which it is owed, by its day count. The start counts, and the maturity does not. */
    public long daysOwed(DateRange year) {
        LocalDate after = year.last().plusDays(1);
        return dayCount.days(
                start.isAfter(year.first()) ? start : year.first(), maturity.isBefore(after) ? maturity : after);
    }

    /** What an interest rate is multiplied by to give a fiscal year's interest. */
    public double base(DateRange year) {
        return principal * (double) daysOwed(year) / dayCount.daysInYear();
    }

    /** How many notches the borrower is below its group. */
    public int notches() {
        return groupRating
                .map(group -> rating.orElseThrow().notch() - group.notch())
                .orElse(0);
    }

    public List<Message> cautions(Rule rule, DateRange year) {
        List<Message> cautions = new ArrayList<>();
        if (daysOwed(year) == 0) {
            cautions.add(MessageCode.LOAN_NOT_OWED.with(year.label()));
        }
        if (notches() > 0
                && (rule.name().equals("germany") || rule.practice().countries().contains("DE"))) {
            cautions.add(MessageCode.GERMAN_NOTCHES.with(
                    notches() + (notches() == 1 ? " notch" : " notches"),
                    groupRating.orElseThrow().label()));
        }
        return cautions;
    }
}
