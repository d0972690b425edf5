package org.equirange.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.app.WriteReviewSheet;
import org.equirange.app.review.ReviewCandidates;
import org.equirange.app.review.ReviewTarget;
import org.equirange.support.Refusal;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** The review screen's requests. Each answers with the whole screen, of which the script swaps in the parts. */
@Controller
final class ReviewController {
    /**
     * All that one tab knows, which travels in its addresses.
     *
     * @param at the candidate on show
     * @param undo the number of this tab's last change; 0 for none
     */
    record View(ReviewTarget target, String at, ReviewFilter show, String words, int undo, String code) {
        static View of(ReviewTarget target) {
            return new View(target, "", ReviewFilter.ALL, "", 0, "");
        }

        static View of(HttpServletRequest request) {
            Function<String, String> text = name -> requireNonNullElse(request.getParameter(name), "");
            Function<String, Integer> number =
                    name -> text.apply(name).matches("\\d{1,9}") ? Integer.parseInt(text.apply(name)) : 0;
            return new View(
                    new ReviewTarget(text.apply("file"), number.apply("entry"), text.apply("firm")),
                    text.apply("at"),
                    Stream.of(ReviewFilter.values())
                            .filter(filter -> filter.key().equals(text.apply("show")))
                            .findAny()
                            .orElse(ReviewFilter.ALL),
                    text.apply("words").strip(),
                    number.apply("undo"),
                    text.apply("code"));
        }

        View after(String firm, int change) {
            return new View(target, firm, show, words, change, code);
        }

        String link(String firm) {
            return Pages.link(
                    "review",
                    "file",
                    target.study(),
                    "entry",
                    target.entry(),
                    "firm",
                    target.firm(),
                    "at",
                    firm,
                    "show",
                    show == ReviewFilter.ALL ? "" : show.key(),
                    "words",
                    words,
                    "undo",
                    undo == 0 ? "" : undo,
                    "code",
                    code);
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
        View view = View.of(request);
        return screen(view, request.getHeader(FROM_SCRIPT) == null).page();
    }

    @PostMapping("/review")
    ModelAndView act(
            HttpServletRequest request,
            @RequestParam("action") String action,
            @RequestParam(name = "seen", defaultValue = "") String seen,
            @RequestParam(name = "reason", defaultValue = "") String reason,
            @RequestParam(name = "url", defaultValue = "") String url,
            @RequestParam(name = "reviewer", defaultValue = "") String by) {
        View view = View.of(request);
        reviewer = by;
        try {
            if (action.equals("undo")) {
                ReviewCandidates.Change undone = reviews.undo(view.undo());
                return screen(view.after(undone.firm(), undone.previous()), false)
                        .page();
            }
            Optional<ReviewCandidates.Judgement> judgement = switch (action) {
                case "accept", "reject" ->
                    Optional.of(new ReviewCandidates.Judgement(action.equals("accept"), view.code(), reason, url, by));
                case "clear" -> Optional.empty();
                default -> throw Refusal.usage("Accept or reject the candidate.");
            };
            ReviewScreen screen = screen(
                    view.after(view.at(), reviews.decide(view.target(), view.at(), seen, judgement, view.undo())),
                    false);
            return (judgement.isPresent() ? screen.atNextUndecided() : screen).page();
        } catch (Refusal refusal) {
            return Pages.refused(
                            screen(view, false)
                                    .page()
                                    .addObject("reason", reason)
                                    .addObject("url", url),
                            refusal)
                    .addObject("unsaved", true);
        }
    }

    @GetMapping("/review-sheet")
    ResponseEntity<byte[]> sheet(HttpServletRequest request) {
        ReviewCandidates.State state = reviews.state(View.of(request).target(), true);
        return Pages.download(WriteReviewSheet.sheet(state.tested(), state.runId(), state.standing()));
    }

    private ReviewScreen screen(View view, boolean lookForNewerRun) {
        return new ReviewScreen(
                view, reviews.state(view.target(), lookForNewerRun), reviews.change(view.undo()), reviewer);
    }
}
