package org.equirange.pricing;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.range.Verdict;

/**
 * A test's result: one firm under one method, numbered from 1 in the order asked.
 *
 * @param currency that of the finding's amounts; "" where the panel does not say
 * @param crossCheck for a cross-check, the source of its α and how it judges independent firms
 */
public record Outcome(
        int test,
        String tested,
        OptionalInt year,
        Method method,
        Finding finding,
        String currency,
        List<Message> crossCheck) {
    public Outcome(int test, String tested, OptionalInt year, Method method, Finding finding, String currency) {
        this(test, tested, year, method, finding, currency, List.of());
    }

    public Outcome(int test, String tested, OptionalInt year, Method method, Finding finding) {
        this(test, tested, year, method, finding, "");
    }

    /** Empty for a method that places no firm in a range. */
    public Optional<Verdict> verdict() {
        return finding.placement().or(() -> method.givesVerdict() ? Optional.of(Verdict.NO_RANGE) : Optional.empty());
    }

    public boolean isOutside() {
        return verdict().filter(Verdict::isOutside).isPresent();
    }

    /** Whether the test could not be carried out, or found no range. */
    public boolean failed() {
        return finding instanceof Finding.Failure || verdict().equals(Optional.of(Verdict.NO_RANGE));
    }

    Outcome warned(List<Message> warnings) {
        return warnings.isEmpty()
                ? this
                : new Outcome(test, tested, year, method, finding.warned(warnings), currency, crossCheck);
    }
}
