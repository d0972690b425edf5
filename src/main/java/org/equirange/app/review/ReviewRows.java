package org.equirange.app.review;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.app.workspace.Workspace;
import org.equirange.method.price.RowReview;
import org.equirange.panel.Firm;
import org.equirange.pricing.Method;
import org.equirange.pricing.Request;
import org.equirange.study.Study;

/** Reviews of the rows of a table of comparable prices, royalties or loans. The last one is held, so that a decision reads no table again. */
public final class ReviewRows {
    /** A review as it stands. */
    public record State(Firm tested, List<String> headers, RowReview.Standing standing) {}

    private record Loaded(ReviewTarget target, String settings, Firm tested, RowReview review) {}

    private final Workspace workspace;
    private final DecisionLog log;
    private Optional<Loaded> last = Optional.empty();

    public ReviewRows(Workspace workspace, DecisionLog log) {
        this.workspace = workspace;
        this.log = log;
    }

    /** With {@code afresh} it takes the tested party from the latest run again. */
    public synchronized State state(ReviewTarget target, boolean afresh) {
        Study study = workspace.study(workspace.studyFile(target.study()));
        Request request = target.in(study);
        Method method =
                request.methods().stream().filter(RowReview::covers).findFirst().orElseThrow(target::gone);
        String settings = ReviewCandidates.settings(study);
        Loaded loaded = last.filter(held -> !afresh
                        && held.target().equals(target)
                        && held.settings().equals(settings))
                .orElseGet(() -> workspace.withLatestRun(
                        study,
                        run -> new Loaded(
                                target,
                                settings,
                                target.in(run),
                                RowReview.of(run, method, target.in(run), request.year()))));
        last = Optional.of(loaded);
        return new State(
                loaded.tested(), loaded.review().headers(), loaded.review().examine(RowReview.decisionsOf(method)));
    }

    /** See {@link DecisionLog#decide}. */
    public synchronized int decide(
            ReviewTarget target, Map<String, String> seen, Optional<DecisionLog.Judgement> judgement, int previous) {
        State state = state(target, false);
        List<DecisionLog.Subject> all = state.standing().candidates().stream()
                .map(row -> new DecisionLog.Subject(
                        row.id(), row.id(), "", row.decision().review(), row.failedScreens()))
                .toList();
        return log.decide(target, state.tested(), all, seen, judgement, previous);
    }
}
