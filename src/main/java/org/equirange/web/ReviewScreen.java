package org.equirange.web;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.app.review.DecisionWriter;
import org.equirange.app.review.ReviewCandidates;
import org.equirange.app.review.ReviewTarget;
import org.equirange.document.Content;
import org.equirange.document.HtmlRenderer;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.method.range.localfile.Criteria;
import org.equirange.method.range.review.Candidate;
import org.equirange.method.range.review.ReviewCodes;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Review;
import org.equirange.report.model.Audience;
import org.equirange.report.model.RangeFigures;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Vocabulary;
import org.equirange.web.Pages.Choice;
import org.equirange.web.ReviewController.View;
import org.springframework.web.servlet.ModelAndView;

/** What the review screen shows: the list, one candidate, and the range. */
record ReviewScreen(
        View view, ReviewCandidates.State state, Optional<ReviewCandidates.Change> lastChange, String reviewer) {
    /** The list shows this many around the candidate, so that a long one costs no more to draw. */
    private static final int MAX_LISTED = 120;

    private static final int MAX_YEARS = 5;

    record Line(String href, String name, String status, boolean current, String change) {}

    record Card(
            String id,
            String name,
            String facts,
            String description,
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

    ReviewScreen atNextUndecided() {
        List<Candidate> all = new ArrayList<>(state.standing().candidates());
        Collections.rotate(
                all,
                -1
                        - all.stream()
                                .map(candidate -> candidate.firm().id())
                                .toList()
                                .indexOf(view.at()));
        return all.stream()
                .filter(candidate -> isShown(candidate) && ReviewFilter.UNDECIDED.admits(candidate))
                .findFirst()
                .map(next -> new ReviewScreen(view.after(next.firm().id(), view.undo()), state, lastChange, reviewer))
                .orElse(this);
    }

    ModelAndView page() {
        List<Candidate> all = state.standing().candidates();
        List<Candidate> shown = all.stream()
                .filter(candidate -> isShown(candidate) || candidate.firm().id().equals(view.at()))
                .toList();
        int at = IntStream.range(0, shown.size())
                .filter(i -> view.at().isEmpty()
                        ? ReviewFilter.UNDECIDED.admits(shown.get(i))
                        : shown.get(i).firm().id().equals(view.at()))
                .findFirst()
                .orElse(0);
        int from = Math.max(0, Math.min(at - MAX_LISTED / 2, shown.size() - MAX_LISTED));
        int to = Math.min(shown.size(), from + MAX_LISTED);
        IntFunction<String> link = i ->
                i < 0 || i >= shown.size() ? "" : view.link(shown.get(i).firm().id());
        Function<ReviewFilter, Long> count =
                filter -> all.stream().filter(filter::admits).count();
        Optional<Candidate> current = shown.isEmpty() ? Optional.empty() : Optional.of(shown.get(at));
        Optional<Review> review = current.flatMap(Candidate::review);
        String code = review.map(Review::code)
                .filter(ReviewCodes.REJECT::contains)
                .orElse(ReviewCodes.REJECT.contains(view.code()) ? view.code() : ReviewCodes.REJECT.get(0));
        ReviewTarget target = view.target();
        long left = count.apply(ReviewFilter.UNDECIDED);
        return StudyController.page("review", "Candidates for " + Vocabulary.tidyName(state.tested()), target.study())
                .addObject("view", view)
                .addObject("here", link.apply(at).isEmpty() ? view.link("") : link.apply(at))
                .addObject(
                        "filters",
                        Stream.of(ReviewFilter.values())
                                .map(filter -> new Choice(filter.key(), filter.label(), filter == view.show()))
                                .toList())
                .addObject(
                        "lines",
                        IntStream.range(from, to)
                                .mapToObj(i -> new Line(
                                        link.apply(i),
                                        shown.get(i).name(),
                                        status(shown.get(i)),
                                        i == at,
                                        shown.get(i).change().label()))
                                .toList())
                .addObject("earlier", link.apply(from - 1))
                .addObject("later", link.apply(to))
                .addObject("previous", link.apply(at - 1))
                .addObject("next", link.apply(at + 1))
                .addObject("position", (at + 1) + " of " + shown.size())
                .addObject("card", current.map(this::card).stream().toList())
                .addObject(
                        "codes",
                        IntStream.range(0, ReviewCodes.REJECT.size())
                                .mapToObj(i -> new Code(
                                        i + 1,
                                        ReviewCodes.REJECT.get(i),
                                        ReviewCodes.REJECT.get(i).equals(code)))
                                .toList())
                .addObject(
                        "reason",
                        review.filter(known -> !known.reason().equals(known.code()))
                                .map(Review::reason)
                                .orElse(""))
                .addObject("url", review.map(Review::url).orElse(""))
                .addObject("reviewer", reviewer)
                .addObject("unsaved", false)
                .addObject(
                        "saved",
                        lastChange
                                .map(change -> "Saved: " + change.name() + " "
                                        + change.after()
                                                .map(after -> after.accepted() ? "accepted" : "rejected")
                                                .orElse("undecided")
                                        + ".")
                                .orElse(""))
                .addObject("left", left == 0 ? "None" : Figures.amount((double) left))
                .addObject("total", all.size())
                .addObject("decidedCount", all.size() - left)
                .addObject(
                        "tally",
                        count.apply(ReviewFilter.ACCEPTED) + " accepted, " + count.apply(ReviewFilter.REJECTED)
                                + " rejected")
                .addObject(
                        "ranges",
                        state.standing().tests().stream().map(this::result).toList())
                .addObject(
                        "undecidedCount",
                        state.standing()
                                        .tests()
                                        .get(0)
                                        .method(RangeMethod.class)
                                        .search()
                                        .reviewRequired()
                                ? "Undecided candidates are left out of the range."
                                : "Undecided candidates count in the range.")
                .addObject(
                        "source",
                        "Figures of run " + state.runId() + ". "
                                + state.decisions()
                                        .map(file -> "Decisions are saved in " + file.getFileName() + ".")
                                        .orElse("Your first decision adds a decisions file to the study."))
                .addObject("outdated", state.outdated())
                .addObject("sheetLink", View.of(target).link("review-sheet", ""));
    }

    private boolean isShown(Candidate candidate) {
        Firm firm = candidate.firm();
        return view.show().admits(candidate)
                && String.join(
                                "\n",
                                firm.id(),
                                firm.text(Attribute.NAME),
                                firm.text(Attribute.DESCRIPTION),
                                firm.text(Attribute.COUNTRY),
                                firm.text(Attribute.INDUSTRY))
                        .toLowerCase(Locale.ROOT)
                        .contains(view.words().toLowerCase(Locale.ROOT));
    }

    private static String status(Candidate candidate) {
        return candidate
                .review()
                .map(review -> review.accepted() ? "Accepted" : "Rejected")
                .orElse("Undecided");
    }

    private Card card(Candidate candidate) {
        Firm firm = candidate.firm();
        Decision decision = candidate.decision();
        MessageCode ground = decision.ground().code();
        boolean obvious = ground == MessageCode.REVIEWED
                || ground == MessageCode.PASSED
                || ground == MessageCode.NAMED
                || ground == MessageCode.UNREVIEWED;
        return new Card(
                firm.id(),
                candidate.name(),
                Stream.concat(
                                Stream.of(firm.id()),
                                Stream.of(
                                                Attribute.COUNTRY,
                                                Attribute.INDUSTRY,
                                                Attribute.INDEPENDENCE,
                                                Attribute.CONSOLIDATION)
                                        .filter(attribute ->
                                                !firm.text(attribute).isEmpty())
                                        .map(attribute ->
                                                Strings.capital(attribute.key()) + " " + firm.text(attribute)))
                        .collect(joining(" · ")),
                firm.text(Attribute.DESCRIPTION),
                firm.text(Attribute.WEBSITE),
                candidate.link().orElse(""),
                candidate.change().label(),
                status(candidate),
                candidate
                        .review()
                        .map(review -> Stream.of(review.code(), review.reason(), review.reviewer(), review.date())
                                .filter(part -> !part.isEmpty())
                                .distinct()
                                .collect(joining(" · ")))
                        .orElse(""),
                obvious
                        ? ""
                        : (decision.accepted() ? "" : "It is not in the range. ")
                                + (ground == MessageCode.OVERRIDDEN
                                        ? "It is accepted despite a screen: " + Criteria.failure(decision.ground())
                                        : Criteria.ground(decision.ground()))
                                + ".",
                DecisionWriter.version(candidate.review()),
                HtmlRenderer.fragment(figures(firm), ""),
                decision.accepted()
                        ? "It counts in the range with "
                                + state.standing()
                                        .tests()
                                        .get(0)
                                        .figures()
                                        .orElseThrow()
                                        .indicator()
                                        .show(decision.value().orElseThrow())
                                + (decision.unadjusted().isPresent() ? ", after adjustment." : ".")
                        : "");
    }

    private Content figures(Firm firm) {
        Period period = state.standing().period();
        Indicator indicator = state.standing().indicator();
        List<Integer> years = IntStream.rangeClosed(
                        period.last() - Math.max(3, Math.min(MAX_YEARS, period.length())) + 1, period.last())
                .boxed()
                .toList();
        Table table = new Table(
                "",
                Stream.concat(
                                Stream.of(
                                        firm.text(Attribute.CURRENCY).isEmpty()
                                                ? "Year"
                                                : "In " + firm.text(Attribute.CURRENCY)),
                                years.stream().map(String::valueOf))
                        .toArray(String[]::new));
        BiFunction<String, Function<Integer, TableCell>, Object[]> row = (label, cell) -> Stream.concat(
                        Stream.of(TableCell.words(Strings.capital(label))),
                        years.stream().map(cell))
                .toArray();
        Stream.of(
                        Field.REVENUE,
                        indicator.formula().map(Indicator.Formula::profit).orElse(Field.NET_INCOME),
                        Field.TOTAL_ASSETS,
                        Field.EMPLOYEES)
                .filter(field ->
                        years.stream().anyMatch(year -> firm.figure(field, year).isPresent()))
                .forEach(field -> table.row(row.apply(
                        Vocabulary.field(field), year -> TableCell.of(firm.figure(field, year), Figures::amount))));
        indicator
                .formula()
                .ifPresent(formula -> table.marked(
                        Table.Emphasis.TOTAL,
                        row.apply(
                                Vocabulary.indicator(indicator),
                                year -> TableCell.of(formula.ratio(firm, year).map(Ratio::value), indicator::show))));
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
