package org.equirange.web;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.app.review.DecisionLog;
import org.equirange.app.review.DecisionWriter;
import org.equirange.app.review.ReviewCandidates;
import org.equirange.document.Content;
import org.equirange.document.HtmlRenderer;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.method.range.localfile.Criteria;
import org.equirange.method.range.review.Candidate;
import org.equirange.method.range.review.Likeness;
import org.equirange.method.range.review.ReviewCodes;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.panel.Names;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.CommonCurrency;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Review;
import org.equirange.report.model.Audience;
import org.equirange.report.model.RangeFigures;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Vocabulary;
import org.equirange.web.Pages.Choice;
import org.springframework.web.servlet.ModelAndView;

/**
 * What the review screen shows: the list, one candidate, and the range.
 *
 * @param typed gives the text that was begun in a field, by the name under which it is kept
 */
record ReviewScreen(
        ReviewView view,
        ReviewCandidates.State state,
        Optional<DecisionLog.Change> lastChange,
        String reviewer,
        UnaryOperator<String> typed) {
    /** The list shows this many around the candidate, so that a long one costs no more to draw. */
    private static final int MAX_LISTED = 120;

    private static final int MAX_YEARS = 5;

    record Line(String href, String name, String status, boolean current, String change) {}

    record Card(
            String id,
            String name,
            String facts,
            boolean hasDescription,
            List<Likeness.Piece> description,
            String website,
            String link,
            String change,
            String status,
            String decided,
            String remark,
            String seen,
            String figures,
            String value) {}

    record Code(int key, String label, boolean chosen) {}

    record Result(
            String subject,
            String ends,
            String detail,
            String verdict,
            boolean outside,
            String adjustment,
            String chart,
            String caution) {}

    /** Likeness changes with each decision, so in that order the next is the first that is open. */
    ReviewScreen atNextOpen() {
        List<Candidate> all = view.sorted(state);
        List<String> ids = all.stream().map(candidate -> candidate.firm().id()).toList();
        Collections.rotate(all, view.order().equals(ReviewView.LIKENESS) ? 0 : -1 - ids.indexOf(view.at()));
        return all.stream()
                .filter(candidate -> view.admits(candidate) && candidate.isOpen())
                .findFirst()
                .map(next ->
                        new ReviewScreen(view.after(next.firm().id(), view.undo()), state, lastChange, reviewer, typed))
                .orElse(this);
    }

    ModelAndView page() {
        List<Candidate> shown = view.sorted(state).stream()
                .filter(candidate ->
                        view.admits(candidate) || candidate.firm().id().equals(view.at()))
                .toList();
        int at = IntStream.range(0, shown.size())
                .filter(i -> view.at().isEmpty()
                        ? shown.get(i).isOpen()
                        : shown.get(i).firm().id().equals(view.at()))
                .findFirst()
                .orElse(0);
        int from = Math.max(0, Math.min(at - MAX_LISTED / 2, shown.size() - MAX_LISTED));
        int to = Math.min(shown.size(), from + MAX_LISTED);
        IntFunction<String> link = i ->
                i < 0 || i >= shown.size() ? "" : view.link(shown.get(i).firm().id());
        Optional<Candidate> current = shown.isEmpty() ? Optional.empty() : Optional.of(shown.get(at));
        Map<String, List<Candidate>> namesakes = shown.stream().collect(groupingBy(Candidate::name));
        List<Line> lines = new ArrayList<>();
        for (int i = from; i < to; i++) {
            Candidate one = shown.get(i);
            lines.add(new Line(
                    link.apply(i),
                    one.name()
                            + (namesakes.getOrDefault(one.name(), List.of()).size() > 1
                                    ? " (" + one.firm().id() + ")"
                                    : ""),
                    status(one.review()),
                    i == at,
                    one.change().label()));
        }
        Map<String, String> orders = new LinkedHashMap<>(Map.of("", "By name"));
        orders.put(ReviewView.LIKENESS, "Most alike first");
        orders.putIfAbsent(view.order(), "As in the table");
        return frame("review", current)
                .addObject("here", link.apply(at).isEmpty() ? view.link("") : link.apply(at))
                .addObject("orders", Pages.choices(orders, view.order()))
                .addObject("lines", lines)
                .addObject("earlier", link.apply(from - 1))
                .addObject("later", link.apply(to))
                .addObject("previous", link.apply(at - 1))
                .addObject("next", link.apply(at + 1))
                .addObject("position", (at + 1) + " of " + shown.size())
                .addObject("card", current.map(this::card).stream().toList())
                .addObject("otherView", view.link("candidates", ""));
    }

    /** What the card and the table share: the filter, the fields of a decision, the progress and the ranges. */
    ModelAndView frame(String template, Optional<Candidate> current) {
        List<Candidate> all = state.standing().candidates();
        Function<ReviewFilter, Long> count =
                filter -> all.stream().filter(filter::admits).count();
        Optional<Review> review = current.flatMap(Candidate::review);
        String code = review.map(Review::code)
                .filter(ReviewCodes.REJECT::contains)
                .orElse(ReviewCodes.REJECT.contains(view.code()) ? view.code() : ReviewCodes.REJECT.get(0));
        List<Code> codes = new ArrayList<>();
        ReviewCodes.REJECT.forEach(label -> codes.add(new Code(codes.size() + 1, label, label.equals(code))));
        String firm = current.map(candidate -> candidate.firm().id()).orElse("");
        BiFunction<String, Optional<String>, String> text =
                (field, saved) -> Optional.of(typed.apply(view.kept(field, firm)))
                        .filter(begun -> !begun.isEmpty())
                        .or(() -> saved)
                        .orElse("");
        long left = count.apply(ReviewFilter.OPEN);
        List<ReportedTest> tests = state.standing().tests();
        List<Result> ranges =
                state.isBlind() ? List.of() : tests.stream().map(this::result).toList();
        String undecided = tests.get(0).method(RangeMethod.class).search().reviewRequired()
                ? "Undecided candidates are left out of the range."
                : "Undecided candidates count in the range.";
        String destination = state.decisions()
                .map(file -> "Decisions are saved in " + file.getFileName() + ".")
                .orElse("Your first decision adds a decisions file to the study.");
        return Step.REVIEW
                .page(
                        template,
                        "Candidates for " + Vocabulary.tidyName(state.tested()),
                        view.target().study())
                .addObject("view", view)
                .addObject(
                        "filters",
                        Stream.of(ReviewFilter.values())
                                .map(filter -> new Choice(filter.key(), filter.label(), filter == view.show()))
                                .toList())
                .addObject("codes", codes)
                .addObject(
                        "reason",
                        text.apply(
                                "reason",
                                review.filter(known -> !known.reason().equals(known.code()))
                                        .map(Review::reason)))
                .addObject("reasonKept", view.kept("reason", firm))
                .addObject("url", text.apply("url", review.map(Review::url)))
                .addObject("urlKept", view.kept("url", firm))
                .addObject("reviewer", reviewer)
                .addObject("unsaved", false)
                .addObject("saved", lastChange.map(ReviewScreen::saved).orElse(""))
                .addObject("left", left == 0 ? "None" : Figures.amount((double) left))
                .addObject("finished", left == 0)
                .addObject("total", all.size())
                .addObject("decidedCount", all.size() - left)
                .addObject(
                        "tally",
                        count.apply(ReviewFilter.ACCEPTED) + " accepted, " + count.apply(ReviewFilter.REJECTED)
                                + " rejected")
                .addObject("blind", state.isBlind())
                .addObject("ranges", ranges)
                .addObject(
                        "ends",
                        state.isBlind()
                                ? "hidden, since the review is blind"
                                : ranges.get(0).ends())
                .addObject("undecidedCount", undecided)
                .addObject("source", "Figures of run " + state.runId() + ". " + destination)
                .addObject("outdated", state.outdated())
                .addObject("then", view.link(""))
                .addObject("sheetLink", ReviewView.of(view.target()).link("review-sheet", ""));
    }

    /** A description, with its matching words marked while the order is by likeness. */
    List<Likeness.Piece> pieces(Firm firm, String description) {
        return view.order().equals(ReviewView.LIKENESS)
                ? state.likeness().marked(firm, description)
                : List.of(new Likeness.Piece(description, false));
    }

    static String saved(DecisionLog.Change change) {
        DecisionLog.Decided first = change.candidates().get(0);
        return "Saved: "
                + (change.candidates().size() == 1
                        ? first.name()
                        : Figures.count(change.candidates().size(), "candidate"))
                + " " + status(first.after()).toLowerCase(Locale.ROOT) + ".";
    }

    static String status(Optional<Review> review) {
        return review.map(known -> known.accepted() ? "Accepted" : "Rejected").orElse("Undecided");
    }

    private Card card(Candidate candidate) {
        Firm firm = candidate.firm();
        Decision decision = candidate.decision();
        String facts = Stream.of(Attribute.COUNTRY, Attribute.INDUSTRY, Attribute.INDEPENDENCE, Attribute.CONSOLIDATION)
                .filter(attribute -> !firm.text(attribute).isEmpty())
                .map(attribute -> " · " + Strings.capital(attribute.key()) + " " + firm.text(attribute)
                        + (attribute == Attribute.INDUSTRY
                                        && !firm.text(Attribute.INDUSTRY_LABEL).isEmpty()
                                ? " (" + firm.text(Attribute.INDUSTRY_LABEL) + ")"
                                : ""))
                .collect(joining());
        String decided = candidate.review().stream()
                .flatMap(review -> Stream.of(review.code(), review.reason(), review.reviewer(), review.date()))
                .filter(part -> !part.isEmpty())
                .distinct()
                .collect(joining(" · "));
        return new Card(
                firm.id(),
                candidate.name(),
                firm.id() + facts,
                !firm.text(Attribute.DESCRIPTION).isEmpty(),
                pieces(firm, firm.text(Attribute.DESCRIPTION)),
                firm.text(Attribute.WEBSITE),
                candidate.link().orElse(""),
                candidate.change().label(),
                status(candidate.review()),
                decided,
                (candidate
                                        .formerName()
                                        .map(old -> "This decision was made on " + old
                                                + ". Check that it is the same company, and decide again. ")
                                        .orElse(
                                                candidate.isOutdated()
                                                        ? "Its figures or its description have changed since this decision. Decide again. "
                                                        : "")
                                + namesake(firm)
                                + remark(decision))
                        .strip(),
                DecisionWriter.version(candidate.review()),
                HtmlRenderer.fragment(figures(firm), ""),
                decision.accepted() && !state.isBlind() ? value(decision) : "");
    }

    /** A vendor may list the client itself under a slightly different name. */
    private String namesake(Firm firm) {
        List<String> words = Stream.of(firm, state.tested())
                .map(one -> Names.key(Vocabulary.name(one).split("[\\s,]", 2)[0]))
                .toList();
        return words.get(0).length() > 3 && words.get(0).equals(words.get(1))
                ? "Its name begins like the tested party's. Check that it is independent of the client. "
                : "";
    }

    /** Why the search leaves a candidate where it is, unless that is obvious. */
    private static String remark(Decision decision) {
        String place = decision.accepted() ? "" : "It is not in the range. ";
        return switch (decision.ground().code()) {
            case REVIEWED, PASSED, NAMED, UNREVIEWED -> "";
            case OVERRIDDEN -> place + "It is accepted despite a screen: " + Criteria.failure(decision.ground()) + ".";
            default -> place + Criteria.ground(decision.ground()) + ".";
        };
    }

    private String value(Decision comparable) {
        RangeFigures figures = state.standing().tests().get(0).figures().orElseThrow();
        return "It counts in the range with "
                + figures.indicator().show(comparable.value().orElseThrow())
                + (comparable.unadjusted().isPresent() ? ", after adjustment." : ".");
    }

    private Content figures(Firm firm) {
        Period period = state.standing().period();
        Indicator indicator = state.standing().indicator();
        List<Integer> years = IntStream.rangeClosed(
                        period.last() - Math.max(3, Math.min(MAX_YEARS, period.length())) + 1, period.last())
                .boxed()
                .toList();
        String currency = firm.text(Attribute.CURRENCY);
        Table table = new Table(
                "",
                currency.isEmpty() ? "Year" : "In " + currency,
                years.stream().map(String::valueOf));
        Field profit = indicator.formula().map(Indicator.Formula::profit).orElse(Field.NET_INCOME);
        for (Field field : List.of(Field.REVENUE, profit, Field.TOTAL_ASSETS, Field.EMPLOYEES)) {
            if (!(state.isBlind() && field == profit)
                    && years.stream().anyMatch(year -> firm.figure(field, year).isPresent())) {
                Stream<TableCell> cells =
                        years.stream().map(year -> TableCell.of(firm.figure(field, year), Figures::amount));
                table.row(Strings.capital(Vocabulary.field(field)), cells);
                CommonCurrency common = state.standing().currency();
                if (common.converts(firm) && (field == Field.REVENUE || field == Field.TOTAL_ASSETS)) {
                    boolean whole = common.yearWithoutRate(
                                    firm, field, years.stream().mapToInt(year -> year))
                            .isEmpty();
                    table.row(
                            "The same in " + common.code() + (whole ? "" : ", where " + currency + " has a rate"),
                            years.stream()
                                    .map(year -> TableCell.of(common.figure(firm, field, year), Figures::amount)));
                }
            }
        }
        indicator.formula().filter(any -> !state.isBlind()).ifPresent(formula -> {
            Stream<TableCell> cells = years.stream()
                    .map(year -> TableCell.of(formula.ratio(firm, year).map(Ratio::value), indicator::show));
            table.total(Strings.capital(Vocabulary.indicator(indicator)), cells);
        });
        return new Content().table(table);
    }

    /** Only the first test has a chart. Warnings are left to the run. */
    private Result result(ReportedTest test) {
        RangeFigures figures = test.figures().orElseThrow();
        Content chart = new Content();
        test.descriptor().picture(test).filter(any -> test.number() == 1).ifPresent(chart::chart);
        return new Result(
                test.subject(),
                figures.range().isPresent() ? figures.ends() : "No range",
                figures.range()
                        .map(range -> "Median " + figures.indicator().show(range.median()) + ", "
                                + Figures.count(test.n(), "comparable"))
                        .orElse(""),
                figures.range().isEmpty() || test.outcome().method().isCrossCheck()
                        ? ""
                        : Vocabulary.verdict(test.outcome().verdict().orElseThrow()),
                test.outcome().isOutside(),
                test.adjustment().orElse(0.0) == 0 || test.outcome().method().isCrossCheck()
                        ? ""
                        : "Adjustment " + Vocabulary.adjustment(test.outcome()),
                HtmlRenderer.fragment(chart, ""),
                figures.range().isPresent() ? "" : test.conclusion(Audience.PAGE));
    }
}
