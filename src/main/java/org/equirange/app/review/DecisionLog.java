package org.equirange.app.review;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.equirange.app.PartyNames;
import org.equirange.app.workspace.Workspace;
import org.equirange.method.range.review.ReviewCodes;
import org.equirange.method.range.settings.DecisionFile;
import org.equirange.panel.Firm;
import org.equirange.pricing.search.Review;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** Saves the decisions of any review, and remembers each change so that it can be undone. */
public final class DecisionLog {
    private static final int MAX_CHANGES = 10_000;

    /** What a reviewer says of a candidate. */
    public record Judgement(boolean accepted, String code, String reason, String url, String reviewer) {}

    /** A saved change, with the number of the one before it in the same tab. */
    public record Change(ReviewTarget target, List<Decided> candidates, int previous) {}

    /** One candidate of a change. */
    public record Decided(String id, String name, Optional<Review> before, Optional<Review> after) {}

    /**
     * A company or a row that can be decided on.
     *
     * @param recordedName what its decision is to record, so that it is known again
     */
    record Subject(String id, String name, String recordedName, Optional<Review> review, List<String> failedScreens) {}

    private final Workspace workspace;
    private final SortedMap<Integer, Change> changes = new TreeMap<>();

    public DecisionLog(Workspace workspace) {
        this.workspace = workspace;
    }

    /**
     * Saves one decision on some candidates or, without one, takes theirs back. An accept overrides the screens that a candidate
     * fails now.
     *
     * @param seen for each candidate, the {@link DecisionWriter#version} of the decision that the reviewer was shown
     * @return the change's number
     */
    synchronized int decide(
            ReviewTarget target,
            Firm tested,
            List<Subject> all,
            Map<String, String> seen,
            Optional<Judgement> judgement,
            int previous) {
        Map<String, Subject> byId = new HashMap<>();
        all.forEach(subject -> byId.putIfAbsent(subject.id(), subject));
        List<Subject> chosen = new ArrayList<>();
        seen.forEach((id, version) -> {
            Subject subject = Optional.ofNullable(byId.get(id))
                    .orElseThrow(() -> Refusal.usage(id + " is no longer a candidate of this search."));
            if (!DecisionWriter.version(subject.review()).equals(version)) {
                throw DecisionWriter.changed(subject.name());
            }
            chosen.add(subject);
        });
        Path file = file(target).orElseGet(() -> addFile(target, tested));
        // Where a search names several files, the decision on show may come from an earlier one.
        Set<String> inFile = DecisionFile.read(file).keySet();
        Function<Subject, Optional<Review>> before =
                subject -> subject.review().filter(any -> inFile.contains(subject.id()));
        Map<String, Review> after = DecisionWriter.write(
                file,
                chosen.stream()
                        .map(subject -> new DecisionWriter.Edit(
                                subject.id(),
                                DecisionWriter.version(before.apply(subject)),
                                judgement.map(given -> review(given, subject))))
                        .toList());
        int number = changes.isEmpty() ? 1 : changes.lastKey() + 1;
        changes.put(
                number,
                new Change(
                        target,
                        chosen.stream()
                                .map(subject -> new Decided(
                                        subject.id(),
                                        subject.name(),
                                        before.apply(subject),
                                        Optional.ofNullable(after.get(subject.id()))))
                                .toList(),
                        previous));
        changes.remove(number - MAX_CHANGES);
        return number;
    }

    public synchronized Optional<Change> change(int number) {
        return Optional.ofNullable(changes.get(number));
    }

    /** Puts back what a change replaced, unless one of its decisions has been changed again since. */
    public synchronized Change undo(int number) {
        Change change = change(number).orElseThrow(() -> Refusal.usage("There is nothing to undo."));
        Path file = file(change.target()).orElseThrow(() -> change.target().gone());
        DecisionWriter.write(
                file,
                change.candidates().stream()
                        .map(one ->
                                new DecisionWriter.Edit(one.id(), DecisionWriter.version(one.after()), one.before()))
                        .toList());
        return change;
    }

    private Optional<Path> file(ReviewTarget target) {
        StudyFile study = workspace.studyFile(target.study());
        if (target.entry()
                >= new StudyEditor(study).items(SettingPath.of("tests")).size()) {
            throw target.gone();
        }
        return study.decisionsFile(target.entry()).map(workspace::inside);
    }

    private Path addFile(ReviewTarget target, Firm tested) {
        StudyFile file = workspace.studyFile(target.study());
        Path decisions = workspace.createBeside(
                file.path(), "decisions-" + PartyNames.of(tested) + ".csv", DecisionWriter.EMPTY_FILE);
        workspace.save(
                file.withDecisions(target.entry(), String.valueOf(decisions.getFileName())), Workspace.version(file));
        return decisions;
    }

    private static Review review(Judgement given, Subject subject) {
        String code = given.accepted() ? ReviewCodes.ACCEPT : given.code();
        if (code.isBlank() && given.reason().isBlank()) {
            throw Refusal.usage("Choose or write a reason for the rejection.");
        }
        return new Review(
                given.accepted(),
                given.reason().isBlank() ? code : given.reason().strip(),
                Optional.of(given.accepted() ? subject.failedScreens() : List.of()),
                code,
                given.reviewer().strip(),
                LocalDate.now(ZoneId.systemDefault()).toString(),
                given.url().strip(),
                subject.recordedName());
    }
}
