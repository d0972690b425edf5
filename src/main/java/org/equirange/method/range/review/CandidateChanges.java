package org.equirange.method.range.review;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.search.Review;
import org.equirange.report.diff.FirmDifference;
import org.equirange.report.model.StoredRun;
import org.equirange.store.panel.InputFile;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;

/**
 * How candidates have changed since the study's last pinned run or, without one, its last run on other data. Running again on
 * the same data keeps the marks.
 *
 * @param byFirm empty where the study never had other data, or did not test this firm then
 * @param since the day of the first run on the new data
 */
record CandidateChanges(Map<String, CandidateChange> byFirm, LocalDate since) {
    private static final CandidateChanges NONE = new CandidateChanges(Map.of(), LocalDate.MIN);

    static CandidateChanges of(StoredRun run, String tested, Collection<Firm> candidates) {
        Runs runs = new Runs(run.database());
        List<String> data = data(run);
        Optional<StoredRun> pinned = runs.pinnedBefore(run.run())
                .map(before -> new StoredRun(run.database(), before))
                .filter(before -> !data(before).equals(data));
        Predicate<StoredRun> isOld = before -> pinned.map(old -> data(before).equals(data(old)))
                .orElseGet(() -> !data(before).equals(data));
        Run first = run.run();
        for (Optional<Run> before = runs.before(first); before.isPresent(); before = runs.before(first)) {
            StoredRun earlier = new StoredRun(run.database(), before.get());
            if (isOld.test(earlier)) {
                return between(
                        earlier, tested, candidates, LocalDate.ofInstant(first.startedAt(), ZoneId.systemDefault()));
            }
            first = before.get();
        }
        return NONE;
    }

    CandidateChange of(Firm firm) {
        return byFirm.getOrDefault(firm.id(), CandidateChange.SAME);
    }

    /** Whether a decision was made before its firm changed. One without a date that can be read counts as old. */
    boolean outdates(Firm firm, Review review) {
        return of(firm) == CandidateChange.CHANGED
                && !(review.date().matches("\\d{4}-\\d\\d-\\d\\d")
                        && review.date().compareTo(since.toString()) >= 0);
    }

    private static CandidateChanges between(
            StoredRun earlier, String tested, Collection<Firm> candidates, LocalDate since) {
        List<Outcome> tests = earlier.outcomes().stream()
                .filter(test -> test.tested().equals(tested))
                .toList();
        if (tests.isEmpty()) {
            return NONE;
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
                    before.map(old -> hasChanged(old, firm) ? CandidateChange.CHANGED : CandidateChange.SAME)
                            .orElse(CandidateChange.NEW));
        }
        return new CandidateChanges(changes, since);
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

    private static List<String> data(StoredRun run) {
        return run.panelFiles().stream().map(InputFile::sha256).sorted().toList();
    }
}
