package org.equirange.pricing;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Firm;
import org.equirange.pricing.search.Decision;

/** Carries out any number of tests in at most one pass over the panel. One test's failure never stops another. */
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

    private record Pending(int test, String tested, OptionalInt year, Method method, Examination examination) {
        void offer(Firm candidate, Matrix matrix) {
            examination.offer(candidate).ifPresent(decision -> matrix.add(test, tested, decision));
        }
    }

    public List<Outcome> examine(List<Request> requests, Matrix matrix) {
        List<Pending> tests = new ArrayList<>();
        requests.forEach(request -> start(request, tests));
        List<Pending> scanning =
                tests.stream().filter(test -> test.examination().scansPanel()).toList();
        if (!scanning.isEmpty()) {
            panel.scan(firm -> scanning.forEach(test -> test.offer(firm, matrix)));
        }
        List<Outcome> outcomes = new ArrayList<>();
        for (Pending test : tests) {
            for (String id : test.examination().named()) {
                panel.find(id)
                        .ifPresentOrElse(
                                firm -> test.offer(firm, matrix),
                                () -> matrix.add(test.test(), test.tested(), Decision.absent(id)));
            }
            outcomes.add(new Outcome(
                    test.test(),
                    test.tested(),
                    test.year(),
                    test.method(),
                    test.examination().finish()));
        }
        return outcomes;
    }

    private void start(Request request, List<Pending> tests) {
        Set<String> firms = new LinkedHashSet<>(request.firms());
        request.group().ifPresent(group -> firms.addAll(panel.membersOf(group)));
        if (firms.isEmpty()) {
            String group = request.group().orElse("");
            request.methods()
                    .forEach(method -> tests.add(new Pending(
                            tests.size() + 1,
                            group,
                            request.year(),
                            method,
                            failed("No firm of the panel has the group " + group + "."))));
        }
        for (String id : firms) {
            Optional<Firm> firm = panel.find(id);
            OptionalInt year = request.year().isPresent() || firm.isEmpty()
                    ? request.year()
                    : valuer.value(firm.get()).year();
            request.methods()
                    .forEach(method ->
                            tests.add(new Pending(tests.size() + 1, id, year, method, start(id, firm, year, method))));
        }
    }

    private Examination start(String id, Optional<Firm> firm, OptionalInt year, Method method) {
        if (firm.isEmpty()) {
            return failed("The tested firm " + id + " is not in the panel; valuations.csv lists the identifiers.");
        }
        if (year.isEmpty() || firm.get().year(year.getAsInt()).isEmpty()) {
            return failed(firm.get()
                    .defect()
                    .orElse(id + " has no figures" + (year.isPresent() ? " for " + year.getAsInt() : "") + "."));
        }
        try {
            return method.examine(new Subject(firm.get(), year.getAsInt(), panel, valuer));
        } catch (Untestable e) {
            return failed(e.reason());
        }
    }

    private static Examination failed(String reason) {
        return () -> new Finding.Failure(reason);
    }
}
