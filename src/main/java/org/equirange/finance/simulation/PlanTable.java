package org.equirange.finance.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.BadInput;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.InputTable;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.panel.Keyed;

/** Makes a {@link Plan} of a table with one row for each line. */
final class PlanTable {
    static final List<Input> COLUMNS = List.of(
            new Input("line", Kind.WORD, "the line's name"),
            new Input("distribution", Kind.WORD, "fixed, normal, lognormal, triangular, uniform, event or history"),
            new Input("effect", Kind.WORD, "income or cost; an event is a cost and all else income, unless given"),
            new Input("mean", Kind.AMOUNT, "fixed, normal, lognormal; for an event, the loss when it happens"),
            new Input("sd", Kind.AMOUNT, "normal, lognormal; for an event, it makes the loss lognormal"),
            new Input("min", Kind.AMOUNT, "triangular, uniform"),
            new Input("mode", Kind.AMOUNT, "triangular"),
            new Input("max", Kind.AMOUNT, "triangular, uniform"),
            new Input("probability", Kind.RATE, "of an event, in a year"),
            new Input("history", Kind.NUMBERS, "past amounts to resample"),
            new Input("growth", Kind.RATE, "after the first year", "0"),
            new Input("autocorrelation", Kind.NUMBER, "with the year before", "0"),
            new Input("correlations", Kind.WORD, "with lines above it, as sales:0.6; wages:-0.2"));

    private static final int MAX_LINES = 500;

    private enum Shape implements Keyed {
        FIXED,
        NORMAL,
        LOGNORMAL,
        TRIANGULAR,
        UNIFORM,
        EVENT,
        HISTORY;

        List<String> parameters() {
            return switch (this) {
                case FIXED -> List.of("mean");
                case NORMAL, LOGNORMAL -> List.of("mean", "sd");
                case TRIANGULAR -> List.of("min", "mode", "max");
                case UNIFORM -> List.of("min", "max");
                case EVENT -> List.of("probability", "mean", "sd");
                case HISTORY -> List.of("history");
            };
        }
    }

    private enum Effect implements Keyed {
        INCOME,
        COST
    }

    private PlanTable() {}

    static Plan read(InputTable table) {
        int size = table.entries().size();
        if (size == 0 || size > MAX_LINES) {
            throw new BadInput(table.name() + " must have from 1 to " + MAX_LINES + " lines.");
        }
        double[][] correlations = new double[size][size];
        List<String> names = new ArrayList<>();
        List<Plan.Item> items = table.read(COLUMNS, row -> {
            Plan.Item item = item(row);
            if (names.contains(item.name())) {
                throw new BadInput("There is already a line " + item.name() + ".");
            }
            correlate(row, names, correlations);
            names.add(item.name());
            return item;
        });
        return new Plan(items, correlations);
    }

    /** Warns of each cell that its line's distribution does not read, such as a probability beside a normal line. */
    static void warnOfUnusedCells(InputTable table, Results results) {
        for (Arguments row : table.read(COLUMNS, cells -> cells)) {
            Shape shape = row.choice("distribution", List.of(Shape.values()));
            Stream.of(Shape.values())
                    .flatMap(any -> any.parameters().stream())
                    .distinct()
                    .filter(column -> row.has(column) && !shape.parameters().contains(column))
                    .forEach(column -> results.warn("The " + column + " of the line " + row.text("line")
                            + " is not used, as its distribution is " + shape.key()
                            + ". Empty the cell, or choose another distribution."));
        }
    }

    private static Plan.Item item(Arguments row) {
        Shape shape = row.choice("distribution", List.of(Shape.values()));
        Marginal amount = switch (shape) {
            case FIXED -> Marginal.normal(row.number("mean"), 0);
            case NORMAL -> Marginal.normal(row.number("mean"), row.number("sd"));
            case LOGNORMAL -> Marginal.lognormal(row.number("mean"), row.number("sd"));
            case TRIANGULAR -> Marginal.triangular(row.number("min"), row.number("mode"), row.number("max"));
            case UNIFORM -> Marginal.uniform(row.number("min"), row.number("max"));
            case EVENT ->
                Marginal.event(
                        row.number("probability"),
                        Marginal.lognormal(
                                row.number("mean"), row.optional("sd").orElse(0)));
            case HISTORY -> Marginal.history(row.numbers("history"));
        };
        boolean cost = row.has("effect")
                ? row.choice("effect", List.of(Effect.values())) == Effect.COST
                : shape == Shape.EVENT;
        return new Plan.Item(
                row.text("line"), cost ? -1 : 1, amount, row.number("growth"), row.number("autocorrelation"));
    }

    private static void correlate(Arguments row, List<String> above, double[][] correlations) {
        int own = above.size();
        correlations[own][own] = 1;
        for (String pair : row.has("correlations") ? row.text("correlations").split(";", -1) : new String[0]) {
            int colon = pair.lastIndexOf(':');
            int other = colon < 0 ? -1 : above.indexOf(pair.substring(0, colon).strip());
            if (other < 0) {
                throw new BadInput("correlations: \"" + pair.strip() + "\" must name a line above, as in sales:0.6.");
            }
            double correlation =
                    Arguments.parse("correlations", pair.substring(colon + 1).strip(), Kind.NUMBER);
            correlations[own][other] = OutOfDomain.within(correlation, -1, 1, "correlation");
            correlations[other][own] = correlation;
        }
    }
}
