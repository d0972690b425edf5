package org.equirange.web;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.app.review.ReviewCandidates;
import org.equirange.app.review.ReviewTarget;
import org.equirange.method.range.review.Candidate;
import org.equirange.method.range.review.CandidateColumn;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;

/**
 * The state of one browser tab of a review, which travels in its addresses.
 *
 * @param at the candidate on show
 * @param order the key of what the candidates are sorted by, with a minus before it for the reverse; "" for their names
 * @param undo the number of this tab's last change; 0 for none
 */
record ReviewView(
        ReviewTarget target, String at, ReviewFilter show, String words, String order, int undo, String code) {
    static final String LIKENESS = "likeness";

    static ReviewView of(ReviewTarget target) {
        return new ReviewView(target, "", ReviewFilter.ALL, "", "", 0, "");
    }

    static ReviewView of(Parameters request) {
        ReviewTarget target =
                new ReviewTarget(request.text("file"), request.number("entry").orElse(0), request.text("firm"));
        ReviewFilter show = Stream.of(ReviewFilter.values())
                .filter(filter -> filter.key().equals(request.text("show")))
                .findAny()
                .orElse(ReviewFilter.ALL);
        String order = request.all("sort").isEmpty() ? request.text("order") : request.text("sort");
        return new ReviewView(
                target,
                request.text("at"),
                show,
                request.text("words").strip(),
                order,
                request.number("undo").orElse(0),
                request.text("code"));
    }

    ReviewView after(String firm, int change) {
        return new ReviewView(target, firm, show, words, order, change, code);
    }

    String link(String firm) {
        return link("review", firm);
    }

    String link(String path, String firm) {
        String search = Pages.link(path, "file", target.study(), "entry", target.entry(), "firm", target.firm());
        return Pages.link(
                search,
                "at",
                firm,
                "show",
                show == ReviewFilter.ALL ? "" : show.key(),
                "words",
                words,
                "order",
                order,
                "undo",
                undo == 0 ? "" : undo,
                "code",
                code);
    }

    /** The name under which a field's typed text is kept. */
    String kept(String field, String firm) {
        return String.join(" ", "review", field, String.valueOf(target.entry()), target.firm(), firm);
    }

    boolean admits(Candidate candidate) {
        Firm firm = candidate.firm();
        return show.admits(candidate)
                && (words.isEmpty()
                        || Stream.of(Attribute.NAME, Attribute.DESCRIPTION, Attribute.COUNTRY, Attribute.INDUSTRY)
                                .map(firm::text)
                                .collect(joining("\n", firm.id() + "\n", ""))
                                .toLowerCase(Locale.ROOT)
                                .contains(words.toLowerCase(Locale.ROOT)));
    }

    /** Every candidate in this tab's order. Those without the figure come last, and ties stay in order of name. */
    List<Candidate> sorted(ReviewCandidates.State state) {
        List<Candidate> all = new ArrayList<>(state.standing().candidates());
        boolean reversed = order.startsWith("-");
        String key = order.substring(reversed ? 1 : 0);
        Optional<Function<Candidate, OptionalDouble>> figure = key.equals(LIKENESS)
                ? Optional.of(candidate -> OptionalDouble.of(-state.likeness().of(candidate.firm())))
                : key.isEmpty()
                        ? Optional.empty()
                        : CandidateColumn.of(state.standing(), state.isBlind()).stream()
                                .filter(column -> column.key().equals(key))
                                .findAny()
                                .map(CandidateColumn::value);
        if (figure.isPresent()) {
            Map<String, Double> values = new HashMap<>();
            all.forEach(candidate -> figure.get()
                    .apply(candidate)
                    .ifPresent(value -> values.put(candidate.firm().id(), (reversed ? -value : value) + 0.0)));
            all.sort(Comparator.comparingDouble(
                    candidate -> values.getOrDefault(candidate.firm().id(), Double.POSITIVE_INFINITY)));
            return all;
        }
        Comparator<Candidate> byText = Comparator.comparing(
                candidate -> switch (key) {
                    case "country" -> candidate.firm().text(Attribute.COUNTRY);
                    case "industry" -> candidate.firm().text(Attribute.INDUSTRY);
                    case "decision" -> ReviewScreen.status(candidate.review());
                    default -> candidate.firm().text(Attribute.NAME);
                },
                String.CASE_INSENSITIVE_ORDER);
        all.sort(reversed ? byText.reversed() : byText);
        return all;
    }
}
