package org.equirange.web;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.equirange.app.review.DecisionWriter;
import org.equirange.method.range.review.Likeness;
import org.equirange.panel.Figures;
import org.equirange.pricing.search.Review;
import org.springframework.web.servlet.ModelAndView;

/**
 * A review as a table that can be sorted, and in which several candidates are decided at once.
 *
 * @param from the place of the first row, from 0
 * @param ticked the values of the boxes that were ticked before the table was sorted or turned
 */
record ReviewTable(ReviewView view, int from, Set<String> ticked) {
    private static final int MAX_ROWS = 100;

    /** A column of candidates of some type. A click on its label sorts by its key. */
    record Column<T>(String key, String label, String style, Function<T, List<Likeness.Piece>> text) {
        static <T> Column<T> plain(String key, String label, boolean numeric, Function<T, String> text) {
            return new Column<>(
                    key,
                    label,
                    numeric ? "n" : "",
                    candidate -> List.of(new Likeness.Piece(text.apply(candidate), false)));
        }
    }

    /** What the first and the last cell of a row show. {@code href} may be "". */
    record Who(String id, String name, String href, String change, Optional<Review> review) {}

    /** {@code sort} is the order that a click asks for, and {@code direction} the value of aria-sort. */
    record Head(String label, String sort, String direction, String style) {}

    record Cell(String style, List<Likeness.Piece> description) {}

    record Row(String box, boolean ticked, Who who, List<Cell> cells, String status, String why) {}

    /** A box holds the version of its candidate's decision, and its identifier. */
    static Map<String, String> seen(Collection<String> boxes) {
        Map<String, String> seen = new LinkedHashMap<>();
        boxes.stream()
                .map(box -> box.split(":", 2))
                .filter(box -> box.length == 2)
                .forEach(box -> seen.put(box[1], box[0]));
        return seen;
    }

    static ReviewTable of(Parameters request, ReviewView view) {
        int from = request.number("page")
                .orElse(request.all("sort").isEmpty() ? request.number("from").orElse(0) : 0);
        return new ReviewTable(view, from, Set.copyOf(request.all("ticked")));
    }

    /** Takes the candidates in their order, and the label of the column of their names. */
    <T> ModelAndView fill(
            ModelAndView page, List<T> shown, String label, Function<T, Who> who, List<Column<T>> columns) {
        int first = Math.max(0, Math.min(from, (shown.size() - 1) / MAX_ROWS * MAX_ROWS));
        int end = Math.min(shown.size(), first + MAX_ROWS);
        List<Head> heads = new ArrayList<>(List.of(head("name", label, "")));
        columns.forEach(column -> heads.add(head(column.key(), column.label(), column.style())));
        heads.add(head("decision", "Decision", ""));
        List<Row> rows = shown.subList(first, end).stream()
                .map(candidate -> row(
                        who.apply(candidate),
                        columns.stream()
                                .map(column ->
                                        new Cell(column.style(), column.text().apply(candidate)))
                                .toList()))
                .toList();
        Set<String> elsewhere = new TreeSet<>(ticked);
        rows.forEach(row -> elsewhere.remove(row.box()));
        return page.addObject("heads", heads)
                .addObject("rows", rows)
                .addObject("elsewhere", elsewhere)
                .addObject(
                        "elsewhereCount", elsewhere.isEmpty() ? "" : Figures.count(elsewhere.size(), "more candidate"))
                .addObject("from", first)
                .addObject(
                        "position",
                        shown.isEmpty()
                                ? "No candidate to show"
                                : (first + 1) + " to " + end + " of " + Figures.amount(shown.size()))
                .addObject("previous", first == 0 ? "" : String.valueOf(Math.max(0, first - MAX_ROWS)))
                .addObject("next", end == shown.size() ? "" : String.valueOf(end));
    }

    private Head head(String key, String label, String style) {
        String order = view.order().isEmpty() ? "name" : view.order();
        return new Head(
                label,
                order.equals(key) ? "-" + key : key,
                order.equals(key) ? "ascending" : order.equals("-" + key) ? "descending" : "",
                style);
    }

    private Row row(Who who, List<Cell> cells) {
        String box = DecisionWriter.version(who.review()) + ":" + who.id();
        return new Row(
                box,
                ticked.contains(box),
                who,
                cells,
                ReviewScreen.status(who.review()),
                who.review()
                        .filter(review -> !review.accepted())
                        .map(Review::reason)
                        .orElse(""));
    }
}
