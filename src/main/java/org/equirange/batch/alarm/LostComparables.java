package org.equirange.batch.alarm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.equirange.method.price.PriceTest;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.price.PriceFinding;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.StoredRun;
import org.equirange.store.runs.Alarm;

/** Looks for tests that have lost a third of their comparables, although they ask the same of the same years. */
record LostComparables(StoredRun before, StoredRun after) {
    /** Settings that name tonight's files, that no search depends on, or that each test's own method holds. */
    private static final Pattern NO_CAUSE = Pattern.compile(
            "(?s)(?:tests|searches|rules|documentation|output)\\..*|panel\\.max_shrink"
                    + "|market\\.(?:returns|prices|yields|exchange_rates)|.*\\.(?:files|accounts)(?:\\.\\d+(?:\\.file)?)?");

    Optional<Alarm> find() {
        if (!settings(before).equals(settings(after))) {
            return Optional.empty();
        }
        Map<List<Object>, Integer> earlier = new HashMap<>();
        before.outcomes().forEach(test -> question(test).ifPresent(asked -> earlier.put(asked, comparables(test))));
        List<String> lost = new ArrayList<>();
        for (Outcome test : after.outcomes()) {
            int then = question(test).map(earlier::get).orElse(0);
            if (then > 0 && 3L * (then - comparables(test)) >= then) {
                lost.add(Alarms.name(test) + " from " + then + " to " + comparables(test));
            }
        }
        return Alarms.alarm(
                Alarm.Code.COMPARABLES_LOST,
                lost,
                "Since run " + before.run().id()
                        + ", with the same settings and decisions, the number of comparables fell for "
                        + RunSentences.some(lost)
                        + ". Check that the input is complete; comparables.csv says why each was rejected.");
    }

    /** All that decides which firms or rows a test accepts. A new year has other firms, as they file at their own pace. */
    private static Optional<List<Object>> question(Outcome test) {
        if (test.method() instanceof PriceTest method && test.finding() instanceof PriceFinding) {
            return method.comparables()
                    .map(query -> List.of(
                            Alarms.name(test),
                            query.table().name(),
                            query.selection(),
                            method.loan(),
                            test.currency()));
        }
        return test.method() instanceof RangeMethod method && test.finding() instanceof RangeFinding found
                ? Optional.of(List.of(
                        Alarms.name(test), method.search(), method.workingCapital(), found.period(), found.lag()))
                : Optional.empty();
    }

    private static int comparables(Outcome test) {
        return test.finding() instanceof PriceFinding found
                ? found.assessment().n()
                : ((RangeFinding) test.finding()).n();
    }

    private static Map<String, String> settings(StoredRun run) {
        Map<String, String> settings = new HashMap<>(run.settings());
        settings.keySet().removeIf(NO_CAUSE.asMatchPredicate());
        return settings;
    }
}
