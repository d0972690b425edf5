package org.equirange.read.statements;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.read.Problem;
import org.equirange.read.fields.LineItem;
import org.equirange.read.fields.LineMeaning;
import org.equirange.read.options.PanelOptions;
import org.jspecify.annotations.Nullable;

/** Chooses the lines of one statement that give each field. Where two lines have equal claims and differ, neither is read. */
final class FieldChooser {
    /** Where a statement prints no total of these, their lines are added up. */
    private static final Set<LineItem> ADDITIVE = EnumSet.of(
            LineItem.REVENUE,
            LineItem.COGS,
            LineItem.SGA,
            LineItem.DEPRECIATION,
            LineItem.STAFF_COSTS,
            LineItem.MATERIAL_COSTS,
            LineItem.TAX_EXPENSE,
            LineItem.INVENTORY,
            LineItem.INTANGIBLES,
            LineItem.PAYABLES,
            LineItem.RECEIVABLES,
            LineItem.SHORT_TERM_DEBT,
            LineItem.LONG_TERM_DEBT,
            LineItem.DEBT,
            LineItem.TOTAL_LIABILITIES,
            LineItem.MINORITY_INTERESTS);

    private static final Set<LineItem> CURRENT = EnumSet.of(
            LineItem.CASH, LineItem.RECEIVABLES, LineItem.INVENTORY, LineItem.PAYABLES, LineItem.SHORT_TERM_DEBT);
    /** How far the parts of a balance sheet may miss its total, as in {@link AccountCheck#ASSETS}. */
    private static final double TOLERANCE = 0.05;

    final List<Problem> problems = new ArrayList<>();
    /** Net income and equity with minority interests, where the statement prints those. */
    final Map<Field, Figure> ofAllOwners = new EnumMap<>(Field.class);

    private final Statement statement;
    private final Map<Field, PanelOptions.Sign> signs;
    private final List<Line> lines;
    private final Map<Field, Figure> figures = new EnumMap<>(Field.class);
    private final Set<LineItem> disputed = EnumSet.noneOf(LineItem.class);

    FieldChooser(Statement statement, PanelOptions options, Predicate<Line> usable) {
        this.statement = statement;
        signs = options.signs();
        lines = statement.lines().stream()
                .filter(line -> !line.isHeading() && line.meaning.isKnown() && line.meaning.item() != LineItem.MEMO)
                .filter(usable)
                // A note may describe a field in words.
                .filter(line -> statement.kind() != Statement.Kind.OTHER
                        || DoubleStream.of(line.amounts).anyMatch(amount -> !Double.isNaN(amount)))
                .toList();
    }

    Map<Field, Figure> choose() {
        for (Field field : Field.ALL) {
            LineItem.of(field)
                    .filter(item -> item != LineItem.NET_INCOME && item != LineItem.EQUITY)
                    .ifPresent(item -> put(field, best(item, line -> item(line) == item)));
        }
        chooseProfitAndEquity();
        preferSales();
        new UnprintedTotals(statement, figures, disputed).add();
        dropUnless(Field.FIXED_ASSETS, Field.CURRENT_ASSETS);
        if (figures.containsKey(Field.TOTAL_LIABILITIES)
                && requireNonNull(figures.get(Field.TOTAL_LIABILITIES))
                                .terms()
                                .get(0)
                                .line()
                                .meaning
                                .fit()
                        == LineMeaning.Fit.PART
                && (!figures.containsKey(Field.TOTAL_ASSETS)
                        || !figures.containsKey(Field.EQUITY)
                        || dropUnless(Field.TOTAL_LIABILITIES, Field.EQUITY))) {
            figures.remove(Field.TOTAL_LIABILITIES);
        }
        // A total of the liabilities side, with equity, is often called just that.
        if (isSame(figures.get(Field.TOTAL_LIABILITIES), figures.get(Field.TOTAL_ASSETS))) {
            figures.remove(Field.TOTAL_LIABILITIES);
        }
        return figures;
    }

    /** Borrowings are short-term or long-term by their section. */
    private static LineItem item(Line line) {
        if (line.meaning.item() != LineItem.BORROWINGS) {
            return line.meaning.item();
        }
        return line.section == LineItem.CURRENT_LIABILITIES
                ? LineItem.SHORT_TERM_DEBT
                : line.section == LineItem.NON_CURRENT_LIABILITIES ? LineItem.LONG_TERM_DEBT : LineItem.DEBT;
    }

    private List<Line> best(LineItem item, Predicate<Line> means) {
        List<Line> all = lines.stream()
                .filter(line -> means.test(line) && line.meaning.fit() != LineMeaning.Fit.KIN && isInPlace(item, line))
                .toList();
        List<Line> filled = all.stream().anyMatch(line -> !line.isZero())
                ? all.stream()
                        .filter(line -> !line.isZero() || line.meaning.fit() == LineMeaning.Fit.ASSIGNED)
                        .toList()
                : all;
        LineMeaning.Fit fit = filled.stream()
                .map(line -> line.meaning.fit())
                .min(Comparator.naturalOrder())
                .orElse(LineMeaning.Fit.UNKNOWN);
        boolean withParts = fit == LineMeaning.Fit.EXACT && ADDITIVE.contains(item);
        Set<Line> rivals = filled.stream()
                .filter(line -> line.meaning.fit() == fit || (withParts && line.meaning.fit() == LineMeaning.Fit.PART))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (item == LineItem.RECEIVABLES || item == LineItem.PAYABLES) {
            // A total that holds other debtors beside the trade ones gives way to those.
            List.copyOf(rivals).stream()
                    .filter(total -> total.parts.stream().anyMatch(rivals::contains)
                            && total.parts.stream()
                                    .anyMatch(part -> !rivals.contains(part)
                                            && part.sign * part.printedSign() * total.printedSign() > 0))
                    .toList()
                    .forEach(rivals::remove);
        }
        List<Line> tops = rivals.stream()
                .filter(line -> line.totals().noneMatch(rivals::contains))
                .toList();
        if (tops.size() < 2) {
            return tops;
        }
        List<Line> whole =
                tops.stream().filter(line -> line.meaning.fit() == fit).toList();
        Line first = whole.get(0);
        List<Line> siblings =
                tops.stream().filter(line -> areSiblings(line, first)).toList();
        boolean restated = whole.stream().allMatch(line -> agree(line, first));
        if (ADDITIVE.contains(item)
                && fit != LineMeaning.Fit.NEAR
                && siblings.size() > 1
                && siblings.containsAll(whole)
                && !(restated && whole.size() > 1)
                && siblings.stream().noneMatch(line -> line.isCalledTotal() && line.total == null)) {
            return siblings;
        }
        if (ADDITIVE.contains(item)
                && item.isBalance()
                && fit != LineMeaning.Fit.NEAR
                && !restated
                && tops.stream().allMatch(line -> line.total != null)
                && item != LineItem.RECEIVABLES
                && item != LineItem.PAYABLES) {
            return tops;
        }
        List<Line> placed = whole.stream()
                .filter(line -> line.total != null || !line.parts.isEmpty())
                .toList();
        List<Line> totals = whole.stream().filter(line -> line.words.isTotal()).toList();
        int firstTax = lines.stream()
                .filter(line -> line.is(LineItem.TAX_EXPENSE))
                .mapToInt(line -> line.index)
                .min()
                .orElse(0);
        // Below the tax, such a line belongs to discontinued operations.
        List<Line> aboveTax = whole.stream()
                .filter(line -> item.isFlow() && line.index < firstTax)
                .toList();
        for (List<Line> choice : List.of(whole, aboveTax, placed, totals)) {
            if (!choice.isEmpty() && choice.stream().allMatch(line -> agree(line, choice.get(0)))) {
                return List.of(choice.get(0));
            }
        }
        disputed.add(item);
        problems.add(
                statement.problem(
                        first,
                        Problem.Code.CONFLICT,
                        "This line and \"" + whole.get(whole.size() - 1).name() + "\" on line "
                                + whole.get(whole.size() - 1).row.line() + " could both be " + item.key()
                                + ", and they differ, so neither is read. Name the right one under columns, or under an entity's lines."));
        return List.of();
    }

    /** Parts of one total or, where nothing adds them up, lines that stand together. */
    private static boolean areSiblings(Line line, Line other) {
        return line.total != null
                ? line.total.equals(other.total)
                : other.total == null && Math.abs(line.index - other.index) <= 4;
    }

    private static boolean agree(Line one, Line other) {
        return IntStream.range(0, one.amounts.length)
                .allMatch(p -> Double.isNaN(one.amounts[p] + other.amounts[p])
                        || Math.abs(Math.abs(one.amounts[p]) - Math.abs(other.amounts[p]))
                                <= 1e-9 * Math.abs(one.amounts[p]));
    }

    private static boolean isInPlace(LineItem item, Line line) {
        // Some captions, such as those of deferred items, stand on both sides.
        LineItem otherSide =
                item.place() == LineItem.Place.CLAIMS ? LineItem.TOTAL_ASSETS : LineItem.LIABILITIES_AND_EQUITY;
        if (item.isBalance()
                && item != LineItem.NET_ASSETS
                && line.meaning.fit() == LineMeaning.Fit.PART
                && line.totals().anyMatch(total -> total.is(otherSide))) {
            return false;
        }
        if (line.meaning.fit() == LineMeaning.Fit.ASSIGNED || line.section == LineItem.OTHER || line.section == item) {
            return true;
        }
        if (CURRENT.contains(item)) {
            return line.section
                    == (item.place() == LineItem.Place.ASSETS ? LineItem.CURRENT_ASSETS : LineItem.CURRENT_LIABILITIES);
        }
        // The year's profit within equity is no line of the income statement.
        return !item.isFlow() && !(item == LineItem.LONG_TERM_DEBT && line.section == LineItem.CURRENT_LIABILITIES);
    }

    private void put(Field field, List<Line> chosen) {
        if (chosen.isEmpty()) {
            return;
        }
        Line first = chosen.get(0);
        String assumption = chosen.size() > 1
                ? "No line is its total, so " + field.key() + " is the sum of "
                        + chosen.stream().map(line -> '"' + line.name() + '"').collect(joining(", ")) + "."
                : (first.meaning.fit() == LineMeaning.Fit.PART
                                        && field != Field.INTANGIBLES
                                        && field != Field.DEPRECIATION)
                                || (first.meaning.fit() == LineMeaning.Fit.NEAR
                                        && first.meaning.item().place() != LineItem.Place.RESULT
                                        && field != Field.EQUITY)
                        ? "This line is the nearest to " + field.key() + " that the statement has."
                        : "";
        figures.put(
                field,
                new Figure(
                        field,
                        chosen.stream()
                                .map(line -> new Figure.Term(line, sign(field, line, chosen.size() > 1)))
                                .toList(),
                        assumption));
    }

    private int sign(Field field, Line line, boolean inSum) {
        PanelOptions.Sign given = signs.get(field);
        if (given != null) {
            return given == PanelOptions.Sign.NEGATIVE ? -1 : 1;
        }
        boolean cashFlow = statement.kind() == Statement.Kind.CASH_FLOW
                || line.meaning.item().place() == LineItem.Place.CASH_FLOW;
        // Depreciation may be added back, to give EBITDA or a cash flow, and is a cost all the same.
        if (line.polarity == 0 || cashFlow || (field == Field.DEPRECIATION && !inSum)) {
            return field.isOutflow() && line.printedSign() < 0 ? -1 : 1;
        }
        // Lines that repeat each other can add up by chance, so no sum turns a positive balance into a negative one.
        if (!inSum && CURRENT.contains(line.meaning.item()) && line.printedSign() > 0) {
            return 1;
        }
        return field.isAmount() && field != Field.MARKET_CAP ? line.polarity * Signs.side(line.meaning.item()) : 1;
    }

    /** The parent's profit and equity come first.  */
    private void chooseProfitAndEquity() {
        List<Line> profit =
                best(LineItem.NET_INCOME, line -> line.is(LineItem.NET_INCOME) || line.is(LineItem.GROUP_PROFIT));
        List<Line> parentProfit = best(LineItem.NET_INCOME, line -> line.is(LineItem.PARENT_PROFIT));
        List<Line> groupEquity = best(LineItem.EQUITY, line -> line.is(LineItem.GROUP_EQUITY));
        List<Line> equity = firstOf(
                () -> best(
                        LineItem.EQUITY,
                        line -> line.is(LineItem.EQUITY) && line.meaning.fit() == LineMeaning.Fit.ASSIGNED),
                () -> best(LineItem.EQUITY, line -> line.is(LineItem.PARENT_EQUITY)),
                () -> best(LineItem.EQUITY, line -> line.is(LineItem.EQUITY)));
        boolean assigned = profit.stream().anyMatch(line -> line.meaning.fit() == LineMeaning.Fit.ASSIGNED);
        put(
                Field.NET_INCOME,
                firstOf(
                        () -> assigned ? profit : parentProfit,
                        () -> profit,
                        () -> best(LineItem.NET_INCOME, line -> line.is(LineItem.COMMON_PROFIT)),
                        () -> best(LineItem.NET_INCOME, line -> line.is(LineItem.AFTER_TAX))));
        put(
                Field.EQUITY,
                firstOf(
                        () -> equity,
                        () -> groupEquity,
                        () -> best(LineItem.EQUITY, line -> line.is(LineItem.NET_ASSETS))));

        Map.of(Field.NET_INCOME, assigned ? List.<Line>of() : profit, Field.EQUITY, groupEquity)
                .forEach((field, line) -> line.stream()
                        .findFirst()
                        .ifPresent(one -> ofAllOwners.put(
                                field,
                                new Figure(
                                        field,
                                        List.of(new Figure.Term(one, sign(field, one, false))),
                                        "This line gives " + field.key()
                                                + ", so that profit and equity both include minority interests."))));
    }

    @SafeVarargs
    private static List<Line> firstOf(Supplier<List<Line>>... choices) {
        for (Supplier<List<Line>> choice : choices) {
            List<Line> lines = choice.get();
            if (!lines.isEmpty()) {
                return lines;
            }
        }
        return List.of();
    }

    /** Some formats call sales plus other income "total revenue". */
    private void preferSales() {
        Line total = only(Field.REVENUE);
        if (total != null
                && total.meaning.fit() != LineMeaning.Fit.ASSIGNED
                && total.parts.stream().anyMatch(part -> part.is(LineItem.OTHER_INCOME) && !part.isZero())) {
            List<Line> rest = total.parts.stream()
                    .filter(part -> !part.is(LineItem.OTHER_INCOME) && !part.isZero())
                    .toList();
            put(Field.REVENUE, rest.size() == 1 && rest.get(0).is(LineItem.REVENUE) ? rest : List.of());
        }
    }

    /** Drops a figure that, with another, falls short of total assets: "Fixed assets" may be only property and plant. */
    private boolean dropUnless(Field field, Field other) {
        Figure part = figures.get(field);
        Figure rest = figures.get(other);
        Figure total = figures.get(Field.TOTAL_ASSETS);
        boolean misses = part != null
                && rest != null
                && total != null
                && part.terms().get(0).line().meaning.fit() != LineMeaning.Fit.ASSIGNED
                && IntStream.range(0, statement.periods().size())
                        .anyMatch(p -> Math.abs(total.value(p) - part.value(p) - rest.value(p))
                                > TOLERANCE * Math.abs(total.value(p)));
        if (misses) {
            problems.add(statement.problem(
                    requireNonNull(figures.remove(field)).terms().get(0).line(),
                    Problem.Code.ASSUMED,
                    "With " + other.key() + " this does not give total assets, so it is not read as " + field.key()
                            + "."));
        }
        return misses;
    }

    private boolean isSame(@Nullable Figure one, @Nullable Figure other) {
        return one != null
                && other != null
                && one.terms().size() == 1
                && agree(one.terms().get(0).line(), other.terms().get(0).line())
                && !one.terms().get(0).line().isZero();
    }

    private @Nullable Line only(Field field) {
        Figure figure = figures.get(field);
        return figure == null || figure.terms().size() > 1
                ? null
                : figure.terms().get(0).line();
    }
}
