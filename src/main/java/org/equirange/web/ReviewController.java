package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.equirange.app.WriteReviewSheet;
import org.equirange.app.edit.Drafts;
import org.equirange.app.review.DecisionLog;
import org.equirange.app.review.DecisionLog.Judgement;
import org.equirange.app.review.ReviewCandidates;
import org.equirange.app.review.ReviewRows;
import org.equirange.app.review.Reviewable;
import org.equirange.app.workspace.StudyRuns;
import org.equirange.app.workspace.Workspace;
import org.equirange.panel.Figures;
import org.equirange.study.StudyFile;
import org.equirange.support.Refusal;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** The review's requests: its searches, one candidate at a time, and the table of all. */
@Controller
final class ReviewController {
    /** The script marks its own requests, which need no look at the database. */
    private static final String FROM_SCRIPT = "X-Requested-With";

    record Search(String href, String table, String name, String subject, String decisions) {}

    private final Workspace workspace;
    private final ReviewCandidates reviews;
    private final ReviewRows rows;
    private final DecisionLog log;
    private final StudyRuns runs;
    private final Drafts drafts;
    private volatile String reviewer = "";

    ReviewController(
            Workspace workspace,
            ReviewCandidates reviews,
            ReviewRows rows,
            DecisionLog log,
            StudyRuns runs,
            Drafts drafts) {
        this.workspace = workspace;
        this.reviews = reviews;
        this.rows = rows;
        this.log = log;
        this.runs = runs;
        this.drafts = drafts;
    }

    @GetMapping("/reviews")
    ModelAndView searches(@RequestParam("file") String study) {
        ModelAndView page = Step.REVIEW
                .page("reviews", "Review", study)
                .addObject("testsLink", Step.TESTS.link(study))
                .addObject("then", Step.REVIEW.link(study));
        if (workspace
                .studyIfBegun(workspace.studyFile(study))
                .filter(known -> !known.tests().isEmpty())
                .isEmpty()) {
            return page;
        }
        if (runs.lacksFigures(study)) {
            return page.addObject("needsRun", true);
        }
        List<Search> searches = Reviewable.all(workspace, study).stream()
                .map(search -> {
                    ReviewView view = ReviewView.of(search.target());
                    return new Search(
                            view.link(search.ofRows() ? "rows" : "review", ""),
                            search.ofRows() ? "" : view.link("candidates", ""),
                            search.name(),
                            search.subject(),
                            Figures.count(search.decisions(), "decision"));
                })
                .toList();
        return page.addObject("searches", searches).addObject("hasSearches", !searches.isEmpty());
    }

    /** Answers with the whole screen, of which the script swaps in the parts. */
    @GetMapping("/review")
    ModelAndView show(HttpServletRequest servlet) {
        ReviewView view = ReviewView.of(new Parameters(servlet));
        return orRunFirst(
                view,
                "review",
                () -> screen(view, servlet.getHeader(FROM_SCRIPT) == null).page());
    }

    @PostMapping("/review")
    ModelAndView act(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        ReviewView view = ReviewView.of(request);
        try {
            ReviewView after = decide(request, view, Map.of(view.at(), request.text("seen")), false);
            ReviewScreen screen = screen(after, false);
            return (List.of("accept", "reject").contains(request.text("action")) ? screen.atNextOpen() : screen).page();
        } catch (Refusal refusal) {
            return refused(screen(view, false).page(), refusal, request);
        }
    }

    /** The table of a search's companies, or of the rows of a test's own table. */
    @GetMapping("/{route:candidates|rows}")
    ModelAndView table(HttpServletRequest servlet, @PathVariable("route") String route) {
        Parameters request = new Parameters(servlet);
        ReviewView view = ReviewView.of(request);
        ModelAndView page = orRunFirst(view, route, () -> table(request, view, route));
        // Sorting sends the whole form, and must not empty it.
        Stream.of("reason", "reviewer")
                .filter(name -> !request.all(name).isEmpty())
                .forEach(name -> page.addObject(name, request.text(name)));
        return page;
    }

    @PostMapping("/{route:candidates|rows}")
    ModelAndView decideSeveral(HttpServletRequest servlet, @PathVariable("route") String route) {
        Parameters request = new Parameters(servlet);
        ReviewView view = ReviewView.of(request);
        try {
            ReviewView after = decide(request, view, ReviewTable.seen(request.all("ticked")), route.equals("rows"));
            return Pages.redirect(Pages.link(after.link(route, ""), "from", request.text("from")));
        } catch (Refusal refusal) {
            return refused(table(request, view, route), refusal, request);
        }
    }

    @GetMapping("/review-sheet")
    ResponseEntity<byte[]> sheet(HttpServletRequest servlet) {
        ReviewCandidates.State state =
                reviews.state(ReviewView.of(new Parameters(servlet)).target(), true);
        return Pages.download(WriteReviewSheet.sheet(state.tested(), state.runId(), state.standing()));
    }

    /** Offers a run where a review is refused for want of one. */
    private ModelAndView orRunFirst(ReviewView view, String route, Supplier<ModelAndView> review) {
        try {
            return review.get();
        } catch (Refusal refusal) {
            if (refusal.kind() == Refusal.Fault.USAGE
                    && runs.lacksFigures(view.target().study())) {
                return searches(view.target().study()).addObject("then", view.link(route, ""));
            }
            throw refusal;
        }
    }

    /** Carries out a request's action on some firms, and returns the view after it. */
    private ReviewView decide(Parameters request, ReviewView view, Map<String, String> seen, boolean ofRows) {
        String action = request.required("action");
        reviewer = request.text("reviewer");
        if (action.equals("undo")) {
            DecisionLog.Change undone = log.undo(view.undo());
            return view.after(undone.candidates().get(0).id(), undone.previous());
        }
        if (!List.of("accept", "reject", "clear").contains(action) || seen.isEmpty()) {
            throw Refusal.usage(seen.isEmpty() ? "Tick the candidates first." : "Accept or reject the candidate.");
        }
        Judgement typed = new Judgement(
                action.equals("accept"), view.code(), request.text("reason"), request.text("url"), reviewer);
        Optional<Judgement> judgement = Optional.of(typed).filter(any -> !action.equals("clear"));
        int change = ofRows
                ? rows.decide(view.target(), seen, judgement, view.undo())
                : reviews.decide(view.target(), seen, judgement, view.undo());
        drafts.forget(
                workspace.studyFile(view.target().study()),
                view.kept("reason", view.at()),
                view.kept("url", view.at()));
        return view.after(view.at(), change);
    }

    private static ModelAndView refused(ModelAndView page, Refusal refusal, Parameters request) {
        return Pages.refused(page, refusal)
                .addObject("reason", request.text("reason"))
                .addObject("url", request.text("url"))
                .addObject("unsaved", true);
    }

    /** A table's first request looks at the database. Those that sort it or follow a decision do not. */
    private ModelAndView table(Parameters request, ReviewView view, String route) {
        ReviewTable table = ReviewTable.of(request, view);
        boolean isFirst = request.all("from").isEmpty();
        if (!route.equals("rows")) {
            return new CandidateTable(screen(view, isFirst)).page(table);
        }
        String kept = view.kept("reason", "");
        return new RowTable(view, rows.state(view.target(), isFirst))
                .page(table)
                .addObject(
                        "reason",
                        drafts.keptText(workspace.studyFile(view.target().study()), kept))
                .addObject("reasonKept", kept)
                .addObject("reviewer", reviewer)
                .addObject(
                        "saved",
                        log.change(view.undo()).map(ReviewScreen::saved).orElse(""));
    }

    private ReviewScreen screen(ReviewView view, boolean lookForNewerRun) {
        StudyFile study = workspace.studyFile(view.target().study());
        return new ReviewScreen(
                view,
                reviews.state(view.target(), lookForNewerRun),
                log.change(view.undo()),
                reviewer,
                name -> drafts.keptText(study, name));
    }
}
