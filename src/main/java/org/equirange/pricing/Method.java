package org.equirange.pricing;

import java.util.Optional;
import java.util.OptionalInt;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;

/** A test method: a way to test a firm, with its settings. A run stores it whole, so make it a record of plain values. */
public interface Method {
    /** The name under which users ask for it, such as {@code range}. */
    String key();

    /**
     * Starts on one firm and year.
     *
     * @throws Untestable where the firm lacks what the method needs
     */
    Examination examine(Subject subject);

    /** Whether its findings have a verdict. A test that fails then has {@code NO_RANGE}. */
    default boolean givesVerdict() {
        return false;
    }

    /** The method that applies to one firm, for a setting that depends on it. The firm is empty if the panel lacks it. */
    default Method forTested(Optional<Firm> firm) {
        return this;
    }

    /** The year to test where the study names none; empty for the firm's valuation year. */
    default OptionalInt defaultYear(Firm firm) {
        return OptionalInt.empty();
    }

    /** The tested firm's years on which the result for a year rests, apart from a cross-check's valuation window. */
    default Period period(int year) {
        return Period.endingIn(year, 1);
    }

    /** The firm as it is tested in a year, for a method that brings figures of its own. */
    default Firm asTested(Firm firm, int year) {
        return firm;
    }

    /** Whether its result needs the valuation of the panel, and not only the firms' figures. */
    default boolean needsValuation() {
        return isCrossCheck();
    }

    /** Whether the method rests on Lutz's price of risk, and so is reported apart from the verdicts. */
    default boolean isCrossCheck() {
        return false;
    }
}
