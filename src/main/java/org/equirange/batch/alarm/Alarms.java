package org.equirange.batch.alarm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.read.Problem;
import org.equirange.report.diff.CausesOfChange;
import org.equirange.report.folder.Manifest;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.store.panel.PanelTotal;
import org.equirange.store.runs.Alarm;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.study.Study;
import org.equirange.study.TestMethods;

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
        Optional<StoredRun> other = before.filter(earlier -> !run.run().unchanged());
        double limit = study.inputs().maxShrink();
        return Stream.of(
                        other.flatMap(earlier -> new Shrinkage(earlier, run, limit).find()).stream(),
                        other.flatMap(this::earlierYears).stream(),
                        conflicts().stream(),
                        untested().stream(),
                        manifest.flatMap(this::unknownRun).stream(),
                        run.run().alarms(Alarm.Code.OTHER_STUDY_FILE).stream(),
                        run.run().unchanged()
                                ? before.stream()
                                        .flatMap(same -> same.run().alarms(Alarm.Code.UNMATCHED_SETTING).stream())
                                : new UnmatchedSettings(study, run.panel()).find().stream(),
                        other.stream().flatMap(earlier -> new ScaleChanges(earlier, run).find().stream()),
                        jumps().stream(),
                        other.flatMap(earlier -> new LostComparables(earlier, run).find()).stream(),
                        otherNames().stream())
                .flatMap(alarms -> alarms)
                .toList();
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
        stored.outcomes().forEach(test -> test.year().ifPresent(year -> years.merge(name(test), year, Math::max)));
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

    private Optional<Alarm> jumps() {
        if (run.count(PanelTotal.Measure.PROBLEM, Problem.Code.JUMP.name()) == 0) {
            return Optional.empty();
        }
        Map<String, Set<Integer>> years = new HashMap<>();
        int window = study.assumptions().window().years();
        for (Outcome test : run.outcomes()) {
            test.year().ifPresent(year -> {
                Period period = test.method().isCrossCheck()
                        ? Period.endingIn(year, window)
                        : test.method().period(year);
                parties(test)
                        .forEach(id -> period.years().forEach(years.computeIfAbsent(id, any -> new HashSet<>())::add));
            });
        }
        Set<String> jumps = new LinkedHashSet<>();
        if (!years.isEmpty()) {
            run.results().forEachProblem(problem -> {
                if (problem.code() == Problem.Code.JUMP
                        && years.getOrDefault(problem.firmId(), Set.of()).contains(problem.year())) {
                    jumps.add(problem.firmId() + " in " + problem.year() + " (" + problem.file() + ", line "
                            + problem.line() + ")");
                }
            });
        }
        return alarm(
                Alarm.Code.TESTED_JUMP,
                jumps,
                "A tested party's figures are out of all proportion to its other years: "
                        + RunSentences.some(List.copyOf(jumps))
                        + ". Check that all its years are in one unit; problems.csv lists each JUMP.");
    }

    private Optional<Alarm> otherNames() {
        Set<String> names = new TreeSet<>();
        run.outcomes().stream()
                .flatMap(test -> test.method() instanceof RangeMethod range
                        ? Stream.of(range.search().reviews())
                        : Stream.empty())
                .distinct()
                .flatMap(reviews -> reviews.entrySet().stream())
                .filter(decided -> !decided.getValue().name().isEmpty())
                .distinct()
                .forEach(decided -> run.panel()
                        .find(decided.getKey())
                        .filter(firm -> !decided.getValue().fits(firm))
                        .ifPresent(firm -> names.add(firm.id() + " (then "
                                + decided.getValue().name() + ", now " + firm.text(Attribute.NAME) + ")")));
        return alarm(
                Alarm.Code.NAME_CHANGED,
                names,
                "These firms have another name than their decisions record: " + RunSentences.some(List.copyOf(names))
                        + ". A decision may have moved to another company. Check each, and decide again or correct the name in the decisions file.");
    }

    /** The tested firm, and the others whose own figures enter its result. */
    static Stream<String> parties(Outcome test) {
        Stream<String> others = TestMethods.of(test.method(), CausesOfChange.class).stream()
                .flatMap(method -> method.parties(test).stream());
        return Stream.concat(Stream.of(test.tested()), others).distinct();
    }

    /** What a test is known by from run to run. */
    static String name(Outcome test) {
        return test.tested() + " (" + TestMethodDescriptor.of(test.method()).shortTitle(test.method()) + ")";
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

    static Optional<Alarm> alarm(Alarm.Code code, Collection<String> instances, String message) {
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
