package org.equirange.report.model;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.store.results.MatrixRow;

/**
 * One test as a report has it.
 *
 * @param matrix the head of its accept/reject matrix; empty unless the test is shown in detail
 * @param wholeMatrix whether that head is all of it
 */
public record ReportedTest(Outcome outcome, boolean detailed, List<MatrixRow> matrix, boolean wholeMatrix) {
    public int number() {
        return outcome.test();
    }

    public String tested() {
        return outcome.tested();
    }

    /** The tested year, or 0 for a firm that has none. */
    public int year() {
        return outcome.year().orElse(0);
    }

    public TestMethodDescriptor descriptor() {
        return TestMethodDescriptor.of(outcome.method());
    }

    /** The national rule that the test applies. */
    public Optional<Rule> rule() {
        return descriptor().rule(outcome.method());
    }

    /** The method's settings, for the code of that method. */
    public <M extends Method> M method(Class<M> type) {
        return type.cast(outcome.method());
    }

    /** The finding of a test that is known to have one of this type. */
    public <F extends Finding> F found(Class<F> type) {
        return type.cast(outcome.finding());
    }

    /** The finding, if it is of this type. */
    public <F extends Finding> Optional<F> finding(Class<F> type) {
        return Optional.of(outcome.finding()).filter(type::isInstance).map(type::cast);
    }

    public Optional<RangeFigures> figures() {
        return descriptor().figures(outcome);
    }

    public Optional<Double> adjustment() {
        return outcome.finding().adjustment().stream().boxed().findAny();
    }

    /** The verdict as the CSV files have it; "" for a method without one. */
    public String verdict() {
        return outcome.verdict().map(Verdict::name).orElse("");
    }

    /** How many comparables were accepted. */
    public int n() {
        return figures().flatMap(RangeFigures::n).orElse(0.0).intValue();
    }

    /** The accepted comparables that were read, in ascending order of value. */
    public List<Decision> accepted() {
        return beforeMatching().stream().filter(Decision::accepted).toList();
    }

    public boolean hasAllComparables() {
        return accepted().size() == n();
    }

    /** The decisions that were read, in the matrix's order. */
    public List<Decision> decisions() {
        return matrix.stream().map(MatrixRow::decision).toList();
    }

    public List<FunnelStep> funnel() {
        return descriptor().funnel(outcome);
    }

    public String subject() {
        return descriptor().title(outcome.method()) + (isCrossCheck() ? " (cross-check)" : "");
    }

    public String conclusion(Audience audience) {
        return words(audience, outcome.finding().statement()) + Vocabulary.currencyNote(outcome);
    }

    public String warnings(Audience audience) {
        return words(audience, outcome.finding().cautions());
    }

    /** Sentences as one paragraph. On the page, the test's rule goes by its title. */
    public String words(Audience audience, List<Message> messages) {
        String title = rule().map(rule -> rule.practice().title()).orElse("");
        return messages.stream()
                .map(message -> audience == Audience.TERMINAL
                        ? message.text()
                        : message.text((placeholder, argument) -> placeholder.equals("rule") && !title.isEmpty()
                                ? title
                                : Vocabulary.argument(message, placeholder)))
                .collect(joining(" "));
    }

    public boolean isCrossCheck() {
        return outcome.method().isCrossCheck();
    }

    /** For a cross-check, the source of its α and how it judges independent firms; else "". */
    public String crossCheck(Audience audience) {
        return words(audience, outcome.crossCheck());
    }

    /** The word for a change in profit, which a cross-check does not call for. */
    public String adjustmentLabel() {
        return isCrossCheck() ? "Difference" : "Adjustment";
    }

    /** The comparables that were read, with those that matching on risk then removed, in ascending order of value. */
    public List<Decision> beforeMatching() {
        return decisions().stream()
                .filter(Decision::countsBeforeMatching)
                .sorted(Comparator.comparingDouble(decision -> decision.value().orElseThrow()))
                .toList();
    }

    /** False for a test that could not be carried out. */
    public boolean hasFinding() {
        return !(outcome.finding() instanceof Finding.Failure);
    }
}
