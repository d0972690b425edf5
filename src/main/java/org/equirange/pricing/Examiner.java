package org.equirange.pricing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.risk.CrossChecks;
import org.equirange.pricing.search.Decision;

/** The test runner. It carries out any number of tests in one pass over the panel, or two if a test needs a survey. One test's failure never stops another. */
public final class Examiner {
    private final Firms panel;
    private final Valuer valuer;

    public Examiner(Firms panel, Valuer valuer) {
        this.panel = panel;
        this.valuer = valuer;
    }

    /** Receives the accept/reject matrix as it is made, so that it need not fit in memory. */
    public interface Matrix {
        void add(int test, String tested, Decision decision);
    }

    private record Pending(
            int test,
            String tested,
            OptionalInt year,
            Method method,
            String currency,
            Examination examination,
            Supplier<List<Message>> notes) {
        void offer(Firm candidate, Matrix matrix) {
            examination.offer(candidate).ifPresent(decision -> matrix.add(test, tested, decision));
        }
    }

    public List<Outcome> examine(List<Request> requests, Matrix matrix) {
        List<Pending> tests = new ArrayList<>();
        CrossChecks checks = new CrossChecks(panel, valuer);
        requests.forEach(request -> start(request, tests, checks));
        List<Pending> surveying = tests.stream()
                .filter(test -> test.examination().survey().isPresent())
                .toList();
        List<Consumer<Firm>> surveys = surveying.stream()
                .flatMap(test -> test.examination().survey().stream())
                .toList();
        if (!surveys.isEmpty()) {
            scanFor(surveying, firm -> surveys.forEach(survey -> survey.accept(firm)));
        }
        List<Pending> scanning =
                tests.stream().filter(test -> test.examination().scansPanel()).toList();
        Consumer<Firm> offer = firm -> scanning.forEach(test -> test.offer(firm, matrix));
        if (checks.isAsked()) {
            panel.scan(offer.andThen(checks::offer));
        } else if (!scanning.isEmpty()) {
            scanFor(scanning, offer);
        }
        List<Outcome> outcomes = new ArrayList<>();
        for (Pending test : tests) {
            for (String id : test.examination().named()) {
                panel.find(id)
                        .ifPresentOrElse(
                                firm -> test.offer(firm, matrix),
                                () -> matrix.add(test.test(), test.tested(), Decision.absent(id)));
            }
            Finding finding = test.examination().finish();
            outcomes.add(new Outcome(
                    test.test(),
                    test.tested(),
                    test.year(),
                    test.method(),
                    finding,
                    finding.amountsIn().orElse(test.currency()),
                    test.notes().get()));
            test.examination().deferredDecisions(decision -> matrix.add(test.test(), test.tested(), decision));
        }
        return warnedOfEachOther(outcomes);
    }

    /** A changed price also changes the profit of its entity, and of any segment of it, in that year. */
    private List<Outcome> warnedOfEachOther(List<Outcome> outcomes) {
        Map<List<Object>, Set<Message>> warnings = new HashMap<>();
        for (Outcome test : outcomes) {
            test.finding()
                    .warningsForProfits()
                    .forEach((party, warning) -> warnings.computeIfAbsent(
                                    List.of(entityOf(party), test.year()), key -> new LinkedHashSet<>())
                            .add(warning));
        }
        return warnings.isEmpty()
                ? outcomes
                : outcomes.stream()
                        .map(test -> test.warned(List.copyOf(
                                warnings.getOrDefault(List.of(entityOf(test.tested()), test.year()), Set.of()))))
                        .toList();
    }

    private String entityOf(String party) {
        return party.contains("/") ? panel.find(party).map(Firm::entityId).orElse(party) : party;
    }

    /** Passes over the panel, and loads only the firms that one of these tests needs in full. */
    private void scanFor(List<Pending> tests, Consumer<Firm> each) {
        List<Predicate<Firm>> needs = tests.stream()
                .flatMap(test -> test.examination().needsInFull().stream())
                .toList();
        if (needs.size() < tests.size()) {
            panel.scan(each);
            return;
        }
        panel.scan(
                outline -> {
                    for (Predicate<Firm> need : needs) {
                        if (need.test(outline)) {
                            return true;
                        }
                    }
                    return false;
                },
                each);
    }

    private void start(Request request, List<Pending> tests, CrossChecks checks) {
        Set<String> firms = new LinkedHashSet<>(request.firms());
        // Segments stand in for their firm, or its profit would be adjusted twice.
        request.group().stream()
                .flatMap(group -> panel.membersOf(group).stream())
                .filter(id -> panel.find(id)
                        .filter(firm -> !firm.segmentIds().isEmpty())
                        .isEmpty())
                .forEach(firms::add);
        if (firms.isEmpty()) {
            String group = request.group().orElse("");
            Examination failed = failed("No firm of the panel has the group " + group + ".");
            for (Method asked : request.methods()) {
                Method method = asked.forTested(Optional.empty());
                tests.add(new Pending(tests.size() + 1, group, request.year(), method, "", failed, List::of));
            }
        }
        for (String id : firms) {
            Optional<Firm> firm = panel.find(id);
            request.methods()
                    .forEach(method -> tests.add(
                            start(tests.size() + 1, id, firm, request.year(), method.forTested(firm), checks)));
        }
    }

    private Pending start(
            int number, String id, Optional<Firm> found, OptionalInt asked, Method method, CrossChecks checks) {
        Supplier<List<Message>> notes = List::of;
        OptionalInt year = asked;
        Examination examination;
        try {
            Firm firm = found.orElseThrow(() -> new Untestable(TestedParty.absence(id, panel)));
            year = asked.isPresent() ? asked : method.defaultYear(firm);
            year = year.isPresent() || valuer.assumptions().year().isPresent()
                    ? year
                    : TestedParty.latestReported(firm, panel);
            year = year.isPresent() ? year : valuer.assumptions().yearOf(firm);
            Firm tested = year.isPresent() ? method.asTested(firm, year.getAsInt()) : firm;
            if (year.isEmpty() || tested.year(year.getAsInt()).isEmpty()) {
                throw new Untestable(firm.defect()
                        .orElse(id + " has no figures" + (year.isPresent() ? " for " + year.getAsInt() : "") + "."
                                + TestedParty.lack(firm, year, panel)));
            }
            Subject subject = new Subject(tested, year.getAsInt(), panel, valuer);
            examination = method.examine(subject);
            notes = method.isCrossCheck() ? checks.ask(method, subject) : notes;
        } catch (Untestable e) {
            examination = failed(e.reason());
        }
        String currency = found.map(firm -> firm.text(Attribute.CURRENCY)).orElse("");
        return new Pending(number, id, year, method, currency, examination, notes);
    }

    private static Examination failed(String reason) {
        return () -> new Finding.Failure(reason);
    }
}
