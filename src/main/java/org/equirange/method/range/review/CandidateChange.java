package org.equirange.method.range.review;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.report.diff.FirmDifference;
import org.equirange.report.model.StoredRun;
import org.equirange.store.panel.InputFile;
import org.equirange.store.runs.Runs;

/** A candidate's change since the study's last run on other data. Running again on the same data keeps the marks. */
public enum CandidateChange {
    SAME(""),
    NEW("New"),
    CHANGED("Changed"),
    GONE("Not in the panel");

    private final String label;

    CandidateChange(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** By firm; empty where the study never had other data, or did not test this firm then. */
    static Map<String, CandidateChange> of(StoredRun run, String tested, Collection<Firm> candidates) {
        StoredRun earlier = onOtherData(run).orElse(null);
        if (earlier == null) {
            return Map.of();
        }
        List<Outcome> tests = earlier.outcomes().stream()
                .filter(test -> test.tested().equals(tested))
                .toList();
        if (tests.isEmpty()) {
            return Map.of();
        }
        Set<String> now = candidates.stream().map(Firm::id).collect(Collectors.toSet());
        Set<String> then = new HashSet<>();
        tests.forEach(test -> earlier.scanMatrix(test, row -> {
            if (now.contains(row.decision().firmId()) && CandidatePool.isForReview(row.decision())) {
                then.add(row.decision().firmId());
            }
            return true;
        }));
        Map<String, CandidateChange> changes = new HashMap<>();
        for (Firm firm : candidates) {
            Optional<Firm> before = then.contains(firm.id()) ? earlier.panel().find(firm.id()) : Optional.empty();
            changes.put(
                    firm.id(),
                    before.map(old -> hasChanged(old, firm) ? CHANGED : SAME).orElse(NEW));
        }
        return changes;
    }

    /** One more year of figures is no change; a restated one is. */
    private static boolean hasChanged(Firm before, Firm now) {
        return before.attributes().keySet().stream()
                        .anyMatch(attribute -> !before.text(attribute).equals(now.text(attribute)))
                || before.years().stream()
                        .anyMatch(old -> now.year(old.year())
                                .filter(year -> Field.ALL.stream()
                                        .anyMatch(field -> field != Field.MARKET_CAP
                                                && old.has(field)
                                                && (field != Field.EMPLOYEES || year.has(field))
                                                && !FirmDifference.isSame(old.get(field), year.get(field))))
                                .isPresent());
    }

    private static Optional<StoredRun> onOtherData(StoredRun run) {
        List<String> data = data(run);
        Runs runs = new Runs(run.database());
        return Stream.iterate(runs.before(run.run()), Optional::isPresent, later -> runs.before(later.orElseThrow()))
                .map(before -> new StoredRun(run.database(), before.orElseThrow()))
                .filter(before -> !data(before).equals(data))
                .findFirst();
    }

    private static List<String> data(StoredRun run) {
        return run.panelFiles().stream().map(InputFile::sha256).sorted().toList();
    }
}
