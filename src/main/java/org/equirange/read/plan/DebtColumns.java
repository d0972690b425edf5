package org.equirange.read.plan;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.Problem;

/** Tells a firm without long-term debt from an extract that leaves that column out. */
public final class DebtColumns {
    private DebtColumns() {}

    /**
     * Whether a table has short-term debt, and neither it nor a table that completes it has any column for long-term debt.
     * A statement or a whole filing lists all that a firm owes, so it lacks nothing.
     */
    public static boolean lackLongTerm(TablePlan table, PanelPlan panel) {
        return has(table, Field.SHORT_TERM_DEBT)
                && !has(table, Field.LONG_TERM_DEBT)
                && !isWhole(table)
                && panel.tables().stream()
                        .noneMatch(other -> !isWhole(other)
                                && has(other, Field.LONG_TERM_DEBT)
                                && !has(other, Field.SHORT_TERM_DEBT));
    }

    /** A year's non-current liabilities, as given or as its totals imply them; NaN where they are not known. */
    public static double nonCurrent(ToDoubleFunction<Field> year) {
        double current = year.applyAsDouble(Field.CURRENT_LIABILITIES);
        return DoubleStream.of(
                        year.applyAsDouble(Field.NON_CURRENT_LIABILITIES),
                        year.applyAsDouble(Field.TOTAL_LIABILITIES) - current,
                        year.applyAsDouble(Field.TOTAL_ASSETS) - year.applyAsDouble(Field.EQUITY) - current)
                .filter(figure -> !Double.isNaN(figure))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** One note for each table whose short-term debt may be refused as the whole debt. */
    public static List<Problem> notes(PanelPlan panel) {
        long fields = panel.tables().stream()
                .mapToLong(table -> table.formulas().fields())
                .reduce(0, (a, b) -> a | b);
        boolean known = !Double.isNaN(nonCurrent(field -> (fields & field.bit()) == 0 ? Double.NaN : 0));
        String message =
                "There is no column for long-term debt. So where a firm has non-current liabilities, this is not"
                        + " taken for its whole debt, which stays unknown. Export long-term debt too or, if this is the whole, name it with panel.columns.debt.";
        return panel.tables().stream()
                .filter(table -> known && !has(table, Field.DEBT) && lackLongTerm(table, panel))
                .map(table ->
                        table.table().note(table.header(Field.SHORT_TERM_DEBT), Problem.Code.NOT_DERIVED, message))
                .toList();
    }

    private static boolean isWhole(TablePlan table) {
        return table.table().layout().statement().isPresent()
                || table.table().grid().holdsWholeFilings();
    }

    /** An empty column counts too: it says that the firms have none. */
    private static boolean has(TablePlan table, Field field) {
        return Stream.concat(table.table().layout().columns().stream(), table.facts().stream())
                .flatMap(column -> column.meaning().terms().stream())
                .anyMatch(term -> term.formula().field() == field);
    }
}
