package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.app.WriteReviewSheet;
import org.equirange.app.review.ReviewCandidates;
import org.equirange.app.review.ReviewCandidates.Judgement;
import org.equirange.app.review.ReviewTarget;
import org.equirange.support.Refusal;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.ModelAndView;

/** The review screen's requests. Each answers with the whole screen, of which the script swaps in the parts. */
@Controller
final class ReviewController {
    /**
     * The state of one browser tab, which travels in its addresses.
     *
     * @param at the candidate on show
     * @param undo the number of this tab's last change; 0 for none
     */
    record View(ReviewTarget target, String at, ReviewFilter show, String words, int undo, String code) {
        static View of(ReviewTarget target) {
            return new View(target, "", ReviewFilter.ALL, "", 0, "");
        }

        static View of(Form form) {
            ReviewTarget target = new ReviewTarget(form.text("file"), form.number("entry"), form.text("firm"));
            ReviewFilter show = Stream.of(ReviewFilter.values())
                    .filter(filter -> filter.key().equals(form.text("show")))
                    .findAny()
                    .orElse(ReviewFilter.ALL);
            String words = form.text("words").strip();
            return new View(target, form.text("at"), show, words, form.number("undo"), form.text("code"));
        }

        View after(String firm, int change) {
            return new View(target, firm, show, words, change, code);
        }

        String link(String firm) {
            return link("review", firm);
        }

        String link(String path, String firm) {
            String search = Pages.link(path, "file", target.study(), "entry", target.entry(), "firm", target.firm());
            String filter = show == ReviewFilter.ALL ? "" : show.key();
            return Pages.link(
                    search, "at", firm, "show", filter, "words", words, "undo", undo == 0 ? "" : undo, "code", code);
        }
    }

    /** The script marks its own requests, which need no look at the database. */
    private static final String FROM_SCRIPT = "X-Requested-With";

    private final ReviewCandidates reviews;
    private volatile String reviewer = "";

    ReviewController(ReviewCandidates reviews) {
        this.reviews = reviews;
    }

    @GetMapping("/review")
    ModelAndView show(HttpServletRequest request) {
        return screen(View.of(new Form(request)), request.getHeader(FROM_SCRIPT) == null)
                .page();
    }

    @PostMapping("/review")
    ModelAndView act(HttpServletRequest request) {
        Form form = new Form(request);
        View view = View.of(form);
        String action = form.required("action");
        reviewer = form.text("reviewer");
        try {
            if (action.equals("undo")) {
                ReviewCandidates.Change undone = reviews.undo(view.undo());
                return screen(view.after(undone.firm(), undone.previous()), false)
                        .page();
            }
            if (!List.of("accept", "reject", "clear").contains(action)) {
                throw Refusal.usage("Accept or reject the candidate.");
            }
            Judgement typed = new Judgement(
                    action.equals("accept"), view.code(), form.text("reason"), form.text("url"), form.text("reviewer"));
            Optional<Judgement> judgement = action.equals("clear") ? Optional.empty() : Optional.of(typed);
            int change = reviews.decide(view.target(), view.at(), form.text("seen"), judgement, view.undo());
            ReviewScreen screen = screen(view.after(view.at(), change), false);
            return (judgement.isPresent() ? screen.atNextUndecided() : screen).page();
        } catch (Refusal refusal) {
            return form.refused(screen(view, false).page(), refusal, "reason", "url");
        }
    }

    @GetMapping("/review-sheet")
    ResponseEntity<byte[]> sheet(HttpServletRequest request) {
        ReviewCandidates.State state = reviews.state(View.of(new Form(request)).target(), true);
        return Pages.download(WriteReviewSheet.sheet(state.tested(), state.runId(), state.standing()));
    }

    private ReviewScreen screen(View view, boolean lookForNewerRun) {
        return new ReviewScreen(
                view, reviews.state(view.target(), lookForNewerRun), reviews.change(view.undo()), reviewer);
    }
}
