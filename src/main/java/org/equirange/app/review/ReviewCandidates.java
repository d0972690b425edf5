package org.equirange.app.review;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.app.PartyNames;
import org.equirange.app.workspace.Workspace;
import org.equirange.method.range.review.Candidate;
import org.equirange.method.range.review.CandidatePool;
import org.equirange.method.range.review.ReviewCodes;
import org.equirange.method.range.settings.DecisionFile;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.Request;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.Review;
import org.equirange.report.model.StoredRun;
import org.equirange.study.Study;
import org.equirange.study.StudyFile;
import org.equirange.support.Json;
import org.equirange.support.Refusal;

/**
 * Reviews of the studies in a workspace. The screens and the decisions are read from their files at every step, and
 * the figures are those of the study's latest run. Only the first step needs the database.
 */
public final class ReviewCandidates {
    private static final int MAX_POOLS = 4;
    private static final int MAX_CHANGES = 10_000;

    /**
     * A review as it stands.
     *
     * @param decisions the file that takes new decisions; empty if the search names none
     * @param outdated whether the study's data or valuation settings have changed since the run
     */
    public record State(
            Firm tested, long runId, CandidatePool.Standing standing, Optional<Path> decisions, boolean outdated) {}

    /** What a reviewer says of a firm. */
    public record Judgement(boolean accepted, String code, String reason, String url, String reviewer) {}

    /** A saved change, with the number of the one before it in the same tab. */
    public record Change(
            ReviewTarget target,
            String firm,
            String name,
            Optional<Review> before,
            Optional<Review> after,
            int previous) {}

    private record Loaded(String settings, long runId, CandidatePool pool, boolean outdated) {}

    private final Workspace workspace;
    private final Map<ReviewTarget, Loaded> pools = new LinkedHashMap<>();
    private final SortedMap<Integer, Change> changes = new TreeMap<>();

    public ReviewCandidates(Workspace workspace) {
        this.workspace = workspace;
    }

    /** With {@code lookForNewerRun} it asks the database, if that is free. */
    public synchronized State state(ReviewTarget target, boolean lookForNewerRun) {
        StudyFile file = workspace.studyFile(target.study());
        Study study = workspace.study(file);
        if (target.entry() < 0 || target.entry() >= study.tests().size()) {
            throw gone(target);
        }
        Request request = study.tests().get(target.entry());
        String settings = settings(study);
        Loaded loaded = pools.get(target);
        if (loaded == null || !loaded.settings().equals(settings) || !covers(loaded.pool(), target, request)) {
            loaded = workspace.withLatestRun(study, run -> load(target, study, run));
        } else if (lookForNewerRun) {
            Loaded held = loaded;
            Function<StoredRun, Loaded> refresh = run -> run.run().id() == held.runId()
                    ? new Loaded(settings, held.runId(), held.pool(), isOutdated(study, run))
                    : load(target, study, run);
            loaded = workspace
                    .ifDatabaseIsFree(() -> workspace.withLatestRun(study, refresh))
                    .orElse(held);
        }
        pools.remove(target);
        pools.put(target, loaded);
        if (pools.size() > MAX_POOLS) {
            pools.remove(pools.keySet().iterator().next());
        }
        CandidatePool pool = loaded.pool();
        CandidatePool.Standing standing = pool.examine(methods(target, request, pool.tested()));
        return new State(
                pool.tested(), loaded.runId(), standing, file.decisionsFile(target.entry()), loaded.outdated());
    }

    /**
     * Saves a decision or, without one, takes the firm's back. An accept overrides the screens that the firm fails now.
     *
     * @param seen the {@link DecisionWriter#version} of the decision that the reviewer was shown
     * @return the change's number
     */
    public synchronized int decide(
            ReviewTarget target, String firm, String seen, Optional<Judgement> judgement, int previous) {
        State state = state(target, false);
        Candidate candidate = state.standing().candidates().stream()
                .filter(shown -> shown.firm().id().equals(firm))
                .findAny()
                .orElseThrow(() -> Refusal.usage(firm + " is no longer a candidate of this search."));
        if (!DecisionWriter.version(candidate.review()).equals(seen)) {
            throw DecisionWriter.changed(firm);
        }
        Path file = state.decisions().orElseGet(() -> addDecisionsFile(target, state.tested()));
        // Where a search names several files, the decision on show may come from an earlier one.
        Map<String, Review> inFile = DecisionFile.read(file);
        Optional<Review> before = inFile.containsKey(firm) ? candidate.review() : Optional.empty();
        String expected = inFile.containsKey(firm) ? seen : DecisionWriter.version(before);
        Optional<Review> after =
                DecisionWriter.write(file, firm, expected, judgement.map(given -> review(given, candidate)));
        int number = changes.isEmpty() ? 1 : changes.lastKey() + 1;
        changes.put(number, new Change(target, firm, candidate.name(), before, after, previous));
        changes.remove(number - MAX_CHANGES);
        return number;
    }

    public synchronized Optional<Change> change(int number) {
        return Optional.ofNullable(changes.get(number));
    }

    /** Puts back what a change replaced, unless the firm's decision has been changed again since. */
    public synchronized Change undo(int number) {
        Change change = change(number).orElseThrow(() -> Refusal.usage("There is nothing to undo."));
        Path file = state(change.target(), false).decisions().orElseThrow(() -> gone(change.target()));
        DecisionWriter.write(file, change.firm(), DecisionWriter.version(change.after()), change.before());
        return change;
    }

    private static boolean covers(CandidatePool pool, ReviewTarget target, Request request) {
        return pool.covers(methods(target, request, pool.tested()).get(0).search());
    }

    private static Review review(Judgement given, Candidate candidate) {
        String code = given.accepted() ? ReviewCodes.ACCEPT : given.code();
        if (code.isBlank() && given.reason().isBlank()) {
            throw Refusal.usage("Choose or write a reason for the rejection.");
        }
        return new Review(
                given.accepted(),
                given.reason().isBlank() ? code : given.reason().strip(),
                Optional.of(given.accepted() ? candidate.failedScreens() : List.of()),
                code,
                given.reviewer().strip(),
                LocalDate.now(ZoneId.systemDefault()).toString(),
                given.url().strip(),
                candidate.firm().text(Attribute.NAME));
    }

    private Path addDecisionsFile(ReviewTarget target, Firm tested) {
        StudyFile file = workspace.studyFile(target.study());
        Path decisions = workspace.createBeside(
                file.path(), "decisions-" + PartyNames.of(tested) + ".csv", DecisionWriter.EMPTY_FILE);
        workspace.save(
                file.withDecisions(target.entry(), String.valueOf(decisions.getFileName())), Workspace.version(file));
        return decisions;
    }

    private static Loaded load(ReviewTarget target, Study study, StoredRun run) {
        Request request = study.tests().get(target.entry());
        Firm tested = run.panel()
                .find(target.firm())
                .orElseThrow(
                        () -> Refusal.usage("The latest run has no firm " + target.firm() + ". Run the study again."));
        CandidatePool pool = new CandidatePool(run, tested, request.year(), methods(target, request, tested));
        return new Loaded(settings(study), run.run().id(), pool, isOutdated(study, run));
    }

    private static List<RangeMethod> methods(ReviewTarget target, Request request, Firm tested) {
        List<RangeMethod> methods = CandidatePool.searching(request.methods(), tested);
        if (methods.isEmpty()
                || !(request.firms().contains(tested.id()) || request.group().isPresent())) {
            throw gone(target);
        }
        return methods;
    }

    private static Refusal gone(ReviewTarget target) {
        return Refusal.usage(
                target.study() + " no longer has this search for " + target.firm() + ". Open the study again.");
    }

    /** All settings but the decisions, which alone can change without changing the candidates. */
    private static String settings(Study study) {
        return Json.line(withoutDecisions(study.settings()));
    }

    private static Object withoutDecisions(Object setting) {
        if (setting instanceof Map<?, ?> section) {
            return section.entrySet().stream()
                    .filter(member -> !member.getKey().equals("decisions"))
                    .map(member -> List.of(member.getKey(), withoutDecisions(member.getValue())))
                    .toList();
        }
        return setting instanceof List<?> list
                ? list.stream().map(ReviewCandidates::withoutDecisions).toList()
                : setting;
    }

    private static boolean isOutdated(Study study, StoredRun run) {
        Map<?, ?> then = Json.parseObject(run.run().settings());
        Map<?, ?> now = Json.parseObject(Json.line(study.settings()));
        return Stream.of("panel", "market", "valuation").anyMatch(key -> !Objects.equals(then.get(key), now.get(key)))
                || Workspace.dataChanged(study, run);
    }
}
