package org.equirange.web;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.app.review.ReviewRows;
import org.equirange.document.Strings;
import org.equirange.document.TableCell;
import org.equirange.method.price.RowReview;
import org.equirange.panel.Figures;
import org.equirange.report.model.RangeFigures;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Vocabulary;
import org.springframework.web.servlet.ModelAndView;

/** The review of a table of comparable prices, royalties or loans, with the user's own columns. */
record RowTable(ReviewView view, ReviewRows.State state) {
    private static final int MAX_COLUMNS = 12;
    private static final int MAX_CELL = 120;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?%?");
    private static final String PRICE = "price";

    ModelAndView page(ReviewTable table) {
        ReportedTest test = state.standing().test();
        RangeFigures figures = test.figures().orElseThrow();
        List<RowReview.Candidate> all = state.standing().candidates();
        List<ReviewTable.Column<RowReview.Candidate>> columns = new ArrayList<>();
        columns.add(ReviewTable.Column.plain(
                PRICE,
                "Read as",
                true,
                row -> TableCell.of(row.decision().value(), figures.indicator()::show)
                        .text()));
        IntStream.range(0, state.headers().size())
                .filter(i -> all.stream()
                        .limit(1000)
                        .anyMatch(row -> !row.cells().get(i).isEmpty()
                                && !row.cells().get(i).equals(row.id())))
                .limit(MAX_COLUMNS)
                .forEach(i -> columns.add(ReviewTable.Column.plain(
                        String.valueOf(i),
                        state.headers().get(i).isEmpty()
                                ? "Column " + (i + 1)
                                : state.headers().get(i),
                        false,
                        row -> Strings.clip(row.cells().get(i), MAX_CELL))));
        Function<ReviewFilter, Long> count = filter -> all.stream()
                .filter(row -> filter.admits(row.decision().review()))
                .count();
        long left = count.apply(ReviewFilter.UNDECIDED);
        ModelAndView page = Step.REVIEW
                .page(
                        "candidates",
                        test.subject() + ": " + Vocabulary.tidyName(state.tested()),
                        view.target().study())
                .addObject("route", "rows")
                .addObject("accepts", true)
                .addObject("view", view)
                .addObject(
                        "filters",
                        Stream.of(
                                        ReviewFilter.ALL,
                                        ReviewFilter.UNDECIDED,
                                        ReviewFilter.ACCEPTED,
                                        ReviewFilter.REJECTED)
                                .map(filter -> new Pages.Choice(filter.key(), filter.label(), filter == view.show()))
                                .toList())
                .addObject(
                        "codes",
                        RowReview.REJECT_CODES.stream()
                                .map(code -> new Pages.Choice(code, code, code.equals(view.code())))
                                .toList())
                .addObject("left", left == 0 ? "None" : Figures.amount((double) left))
                .addObject(
                        "tally",
                        count.apply(ReviewFilter.ACCEPTED) + " accepted, " + count.apply(ReviewFilter.REJECTED)
                                + " rejected")
                .addObject("ends", figures.range().isPresent() ? figures.ends() : "none");
        return table.fill(
                page,
                shown(),
                "Row",
                row -> new ReviewTable.Who(
                        row.id(), row.id(), "", "", row.decision().review()),
                columns);
    }

    private List<RowReview.Candidate> shown() {
        String words = view.words().toLowerCase(Locale.ROOT);
        String key = view.order().replaceFirst("^-", "");
        int column = key.matches("\\d{1,5}")
                ? Integer.parseInt(key)
                : state.headers().size();
        Comparator<RowReview.Candidate> order = key.equals(PRICE)
                ? Comparator.comparingDouble(row -> row.decision().value().orElse(Double.POSITIVE_INFINITY))
                : Comparator.comparing(
                        row -> column < state.headers().size()
                                ? row.cells().get(column)
                                : key.equals("decision")
                                        ? ReviewScreen.status(row.decision().review())
                                        : row.id(),
                        RowTable::compare);
        return state.standing().candidates().stream()
                .filter(row -> view.show().admits(row.decision().review()))
                .filter(row -> words.isEmpty()
                        || String.join("\n", row.cells())
                                .toLowerCase(Locale.ROOT)
                                .contains(words))
                .sorted(view.order().startsWith("-") ? order.reversed() : order)
                .toList();
    }

    /** Plain numbers go by their size, and before any text. */
    private static int compare(String one, String other) {
        ToDoubleFunction<String> size =
                cell -> cell.length() < 20 && NUMBER.matcher(cell).matches()
                        ? Double.parseDouble(cell.replace("%", ""))
                        : Double.POSITIVE_INFINITY;
        return Comparator.comparingDouble(size)
                .thenComparing(String.CASE_INSENSITIVE_ORDER)
                .compare(one, other);
    }
}
