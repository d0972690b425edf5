package org.equirange.pricing.range;

import java.util.OptionalDouble;
import org.equirange.pricing.Subject;
import org.equirange.pricing.Untestable;

/**
 * Makes a range test of the net cost-plus mark-up a contract mark-up: each comparable gives the mark-up at which the
 * tested firm would earn that comparable's return on equity.
 *
 * @param equity K; empty for the tested year's book equity
 * @param interest the yearly interest expense; empty for the tested year's
 */
public record EquityMarkup(OptionalDouble equity, OptionalDouble interest) {
    /** The test method's name, which it shares with the mark-up from Lutz's price of risk. */
    public static final String KEY = "contract-markup";

    /** The tested firm's figures that turn a return into a mark-up. Amounts are in money. */
    public record Basis(double equity, double taxRate, double interest, double costs) {
        /** (q K / (1 − τ) + interest) / costs. */
        public double markup(double returnOnEquity) {
            return (returnOnEquity * equity / (1 - taxRate) + interest) / costs;
        }

        /** The inverse of {@link #markup}. */
        public double returnOnEquity(double markup) {
            return (markup * costs - interest) * (1 - taxRate) / equity;
        }
    }

    Basis of(Subject subject, double costs) {
        return new Basis(
                Untestable.equity(subject.firm(), subject.year(), equity),
                subject.valuation().rates().taxRate(),
                Untestable.interest(subject.firm(), subject.year(), interest),
                costs);
    }
}
