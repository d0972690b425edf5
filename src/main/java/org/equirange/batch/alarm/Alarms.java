package org.equirange.batch.alarm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Figures;
import org.equirange.pricing.Outcome;
import org.equirange.read.Problem;
import org.equirange.report.folder.Manifest;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.store.panel.PanelTotal;
import org.equirange.store.runs.Alarm;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.study.Study;

/** The alarms of a run whose results are stored but not yet published. */
public record Alarms(Study study, StoredRun run) {

    /** Whether a study's default name was last used by another study file. This is known before the run begins. */
    public static List<Alarm> ofName(Study study, Optional<Run> latest) {
        Optional<String> other =
                latest.flatMap(Run::studyFile).filter(file -> study.hasDefaultName() && !isSame(file, study.file()));
        // The report begins with this, and must give away nothing of the other study.
        String message = "This study has no name of its own, and its default name, " + study.name()
                + ", was last used by a study file in another place. The two are not compared. Give each study file a name.";
        return other.isEmpty() ? List.of() : List.of(new Alarm(Alarm.Code.OTHER_STUDY_FILE, message));
    }

    /** All alarms, in the order of their codes. The manifest is that of the output folder. */
    public List<Alarm> raise(Optional<Manifest> manifest) {
        Optional<StoredRun> before =
                new Runs(run.database()).before(run.run()).map(earlier -> new StoredRun(run.database(), earlier));
        return Stream.of(
                        before.flatMap(this::shrinkage).stream(),
                        before.filter(earlier -> !run.run().unchanged()).flatMap(this::earlierYears).stream(),
                        conflicts().stream(),
                        untested().stream(),
                        manifest.flatMap(this::unknownRun).stream(),
                        run.run().alarms(Alarm.Code.OTHER_STUDY_FILE).stream(),
                        run.run().unchanged()
                                ? before.stream()
                                        .flatMap(same -> same.run().alarms(Alarm.Code.UNMATCHED_SETTING).stream())
                                : new UnmatchedSettings(study, run.panel()).find().stream())
                .flatMap(alarms -> alarms)
                .toList();
    }

    private Optional<Alarm> shrinkage(StoredRun before) {
        double limit = study.inputs().maxShrink();
        List<String> falls = new ArrayList<>();
        BiConsumer<String, ToLongFunction<StoredRun>> compare = (what, count) -> {
            double then = (double) count.applyAsLong(before);
            double now = (double) count.applyAsLong(run);
            if ((then - now) / then > limit + 1e-12) {
                falls.add(what + " fell from " + Figures.amount(then) + " to " + Figures.amount(now));
            }
        };
        compare.accept("firms", StoredRun::firms);
        compare.accept("usable rows", stored -> stored.run().rowsRead() - stored.rowsDropped());
        return alarm(
                Alarm.Code.PANEL_SHRANK,
                falls,
                "Since run " + before.run().id() + ", " + String.join(" and ", falls)
                        + ", which is more than panel.max_shrink (" + Figures.percent(limit)
                        + ") allows. Check that the input is complete.");
    }

    /** Tests are matched by firm and title. Of several for different years, the latest counts. */
    private Optional<Alarm> earlierYears(StoredRun before) {
        Map<String, Integer> then = latestYears(before);
        List<String> moved = new ArrayList<>();
        latestYears(run).forEach((test, year) -> {
            if (year < then.getOrDefault(test, year)) {
                moved.add(test + " from " + then.get(test) + " to " + year);
            }
        });
        return alarm(
                Alarm.Code.TESTED_YEAR_MOVED_BACK,
                moved,
                "Since run " + before.run().id() + ", the tested year moved back for " + RunSentences.some(moved)
                        + ". Look in problems.csv for the missing year, and check the study's years.");
    }

    private static Map<String, Integer> latestYears(StoredRun stored) {
        Map<String, Integer> years = new LinkedHashMap<>();
        stored.outcomes()
                .forEach(test -> test.year()
                        .ifPresent(year -> years.merge(
                                test.tested() + " ("
                                        + TestMethodDescriptor.of(test.method()).shortTitle(test.method()) + ")",
                                year,
                                Math::max)));
        return years;
    }

    private Optional<Alarm> conflicts() {
        Set<String> tested = run.outcomes().stream().map(Outcome::tested).collect(Collectors.toSet());
        Set<String> lost = new LinkedHashSet<>();
        if (!tested.isEmpty() && run.count(PanelTotal.Measure.PROBLEM, Problem.Code.CONFLICT.name()) > 0) {
            run.results().forEachProblem(problem -> {
                if (problem.code() == Problem.Code.CONFLICT && problem.dropped() && tested.contains(problem.firmId())) {
                    lost.add(problem.firmId() + (problem.year() == 0 ? "" : " in " + problem.year()));
                }
            });
        }
        return alarm(
                Alarm.Code.TESTED_YEAR_MOVED_BACK,
                lost,
                "Rows of a tested firm disagree and were left out: " + RunSentences.some(List.copyOf(lost))
                        + ". Remove the wrong rows, or choose between them with panel.duplicates.");
    }

    private Optional<Alarm> untested() {
        List<String> failed = run.outcomes().stream()
                .filter(Outcome::failed)
                .map(test -> test.tested() + " (test " + test.test() + ")")
                .toList();
        return alarm(
                Alarm.Code.UNTESTED,
                failed,
                "There is no result for " + RunSentences.some(failed) + ". The conclusion of each test says why.");
    }

    private Optional<Alarm> unknownRun(Manifest manifest) {
        try {
            long id = Long.parseLong(manifest.text("run_id"));
            Optional<String> key = Optional.of(manifest.text("run_key")).filter(text -> !text.isEmpty());
            if (new Runs(run.database()).knows(id, Instant.parse(manifest.text("started_at")), key)) {
                return Optional.empty();
            }
        } catch (NumberFormatException | DateTimeParseException edited) {
            return Optional.empty();
        }
        String message =
                "The output folder was written by run " + manifest.text("run_id") + " of " + manifest.text("started_at")
                        + ", which this database has never had. Check --db and the current folder. If the database was lost, restore a backup.";
        return Optional.of(new Alarm(Alarm.Code.NEW_DATABASE, message));
    }

    private static Optional<Alarm> alarm(Alarm.Code code, Collection<String> instances, String message) {
        return instances.isEmpty() ? Optional.empty() : Optional.of(new Alarm(code, message));
    }

    private static boolean isSame(String stored, Optional<Path> file) {
        try {
            return file.isPresent() && Files.isSameFile(Path.of(stored), file.get());
        } catch (IOException | InvalidPathException gone) {
            return false;
        }
    }
}
