package org.equirange.app.review;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.app.StudyChanges;
import org.equirange.app.workspace.Workspace;
import org.equirange.method.range.review.Candidate;
import org.equirange.method.range.review.CandidatePool;
import org.equirange.method.range.review.Likeness;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.Request;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.report.model.StoredRun;
import org.equirange.study.Study;
import org.equirange.study.StudyFile;
import org.equirange.support.Json;

/**
 * Reviews of the studies in a workspace. The screens and the decisions are read from their files at every step, and
 * the figures are those of the study's latest run. Only the first step needs the database.
 */
public final class ReviewCandidates {
    private static final int MAX_POOLS = 4;

    /**
     * A review as it stands.
     *
     * @param decisions the file that takes new decisions; empty if the search names none
     * @param outdated whether the study's data or valuation settings have changed since the run
     * @param isBlind whether profits and the range are to be hidden now
     */
    public record State(
            Firm tested,
            long runId,
            CandidatePool.Standing standing,
            Optional<Path> decisions,
            boolean outdated,
            Likeness.Scores likeness,
            boolean isBlind) {}

    private record Loaded(String settings, long runId, CandidatePool pool, boolean outdated) {}

    private final Workspace workspace;
    private final DecisionLog log;
    private final Map<ReviewTarget, Loaded> pools = new LinkedHashMap<>();

    public ReviewCandidates(Workspace workspace, DecisionLog log) {
        this.log = log;
        this.workspace = workspace;
    }

    /** With {@code lookForNewerRun} it asks the database, if that is free. */
    public synchronized State state(ReviewTarget target, boolean lookForNewerRun) {
        StudyFile file = workspace.studyFile(target.study());
        Study study = workspace.study(file);
        Request request = target.in(study);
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
                pool.tested(),
                loaded.runId(),
                standing,
                file.decisionsFile(target.entry()),
                loaded.outdated(),
                pool.likeness().given(standing.candidates()),
                BlindReview.isAsked(study, target.entry())
                        && standing.candidates().stream().anyMatch(Candidate::isUndecided));
    }

    /** See {@link DecisionLog#decide}. */
    public synchronized int decide(
            ReviewTarget target, Map<String, String> seen, Optional<DecisionLog.Judgement> judgement, int previous) {
        State state = state(target, false);
        List<DecisionLog.Subject> all = state.standing().candidates().stream()
                .map(one -> new DecisionLog.Subject(
                        one.firm().id(),
                        one.name(),
                        one.firm().text(Attribute.NAME),
                        one.review(),
                        one.failedScreens()))
                .toList();
        return log.decide(target, state.tested(), all, seen, judgement, previous);
    }

    private static boolean covers(CandidatePool pool, ReviewTarget target, Request request) {
        return pool.covers(methods(target, request, pool.tested()).get(0).search());
    }

    private static Loaded load(ReviewTarget target, Study study, StoredRun run) {
        Request request = study.tests().get(target.entry());
        Firm tested = target.in(run);
        CandidatePool pool = new CandidatePool(run, tested, request.year(), methods(target, request, tested));
        return new Loaded(settings(study), run.run().id(), pool, isOutdated(study, run));
    }

    private static List<RangeMethod> methods(ReviewTarget target, Request request, Firm tested) {
        List<RangeMethod> methods = CandidatePool.searching(request.methods(), tested);
        if (methods.isEmpty()
                || !(request.firms().contains(tested.id()) || request.group().isPresent())) {
            throw target.gone();
        }
        return methods;
    }

    /** All settings but the decisions, which alone can change without changing the candidates. */
    static String settings(Study study) {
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

    /** Whether the figures that a review shows would be others after a new run. */
    public static boolean isOutdated(Study study, StoredRun run) {
        Map<?, ?> then = Json.parseObject(run.run().settings());
        Map<?, ?> now = Json.parseObject(Json.line(study.settings()));
        return Stream.of("panel", "entities", "market", "valuation")
                        .anyMatch(key -> !Objects.equals(then.get(key), now.get(key)))
                || !StudyChanges.of(study, run).files().isEmpty();
    }
}
