package org.equirange.read.statements;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.fields.LineItem;

/**
 * Adds the totals that a statutory format does not print, where its sums show all their lines.
 *
 * @param disputed the items that two lines claim, which are not derived either
 */
record UnprintedTotals(Statement statement, Map<Field, Figure> figures, Set<LineItem> disputed) {
    private static final Pattern MAY_BE_FINANCIAL =
            Pattern.compile("(?i)finan|inter[eéê]s?[st]|zins|juros|\\brente|divid");

    void add() {
        derivePretaxProfit();
        deriveOperatingProfit();
        sumFixedAssets();
    }

    /** The HGB's income statement goes from the financial lines straight to the result after tax. */
    private void derivePretaxProfit() {
        Figure tax = figures.get(Field.TAX_EXPENSE);
        Line after = tax == null ? null : tax.terms().get(0).line().total;
        if (!figures.containsKey(Field.PRETAX_PROFIT)
                && !disputed.contains(LineItem.PRETAX_PROFIT)
                && tax != null
                && after != null
                && (after.is(LineItem.AFTER_TAX) || after.is(LineItem.NET_INCOME))
                && after.polarity != 0
                && after.parts.stream()
                        .skip(after.parts.indexOf(
                                        tax.terms().get(tax.terms().size() - 1).line())
                                + 1L)
                        .allMatch(part -> part.isZero() || part.caption.matches("(?i).*sonstige steuern.*"))) {
            figures.put(
                    Field.PRETAX_PROFIT,
                    without(
                            Field.PRETAX_PROFIT,
                            List.of(new Figure.Term(after, after.polarity)),
                            tax.terms().stream().map(Figure.Term::line).toList(),
                            "No profit before tax is printed, so it is this line before income tax."));
        }
    }

    /** Only where the sums show every line from revenue to the profit before tax. */
    private void deriveOperatingProfit() {
        Figure pretax = figures.get(Field.PRETAX_PROFIT);
        Line revenue = figures.containsKey(Field.REVENUE)
                ? requireNonNull(figures.get(Field.REVENUE)).terms().get(0).line()
                : null;
        if (figures.containsKey(Field.OPERATING_PROFIT)
                || disputed.contains(LineItem.OPERATING_PROFIT)
                || pretax == null
                || revenue == null
                || !revenue.isWithin(pretax.terms().get(0).line())) {
            return;
        }
        Predicate<Line> financial = line -> line.is(LineItem.FINANCIAL) || line.is(LineItem.INTEREST_EXPENSE);
        List<Line> inside = pretax.terms().get(0).line().allParts();
        if (inside.stream()
                .anyMatch(line -> !line.meaning.isKnown()
                        && !line.isZero()
                        && MAY_BE_FINANCIAL.matcher(line.caption).find()
                        && line.totals().noneMatch(financial))) {
            return;
        }
        List<Line> removed = inside.stream()
                .filter(line -> financial.test(line)
                        && !line.isZero()
                        && !line.isWithin(revenue)
                        && line.totals().noneMatch(financial))
                .sorted(Comparator.comparingInt(line -> line.index))
                .toList();
        String kept = inside.stream()
                .filter(line -> line.is(LineItem.OTHER_INCOME) && !line.isZero())
                .map(line -> " It includes \"" + line.name() + "\".")
                .findFirst()
                .orElse("");
        figures.put(
                Field.OPERATING_PROFIT,
                without(
                        Field.OPERATING_PROFIT,
                        pretax.terms(),
                        removed,
                        "No operating profit is printed, so it is the profit before tax"
                                + (removed.isEmpty()
                                        ? ", which has no financial line"
                                        : removed.stream()
                                                .map(line -> '"' + line.name() + '"')
                                                .collect(joining(", ", " without ", "")))
                                + "." + kept));
    }

    /** A British balance sheet prints no total of its assets, and none of its fixed assets if they are few. */
    private void sumFixedAssets() {
        List<Line> headings = statement.lines().stream()
                .filter(line ->
                        line.isHeading() && (line.is(LineItem.FIXED_ASSETS) || line.is(LineItem.CURRENT_ASSETS)))
                .toList();
        if (figures.containsKey(Field.FIXED_ASSETS)
                || figures.containsKey(Field.TOTAL_ASSETS)
                || headings.size() != 2
                || !headings.get(0).is(LineItem.FIXED_ASSETS)) {
            return;
        }
        List<Line> between = statement.lines().subList(headings.get(0).index, headings.get(1).index).stream()
                .filter(line -> line.isAmount() && !line.isZero())
                .toList();
        if (!between.isEmpty()
                && between.stream()
                        .allMatch(line ->
                                line.total != null && line.total.index > headings.get(1).index && line.polarity != 0)) {
            figures.put(
                    Field.FIXED_ASSETS,
                    new Figure(
                            Field.FIXED_ASSETS,
                            between.stream()
                                    .map(line -> new Figure.Term(line, -line.polarity))
                                    .toList(),
                            "No line is their total, so fixed_assets is all that stands under \""
                                    + headings.get(0).caption + "\"."));
        }
    }

    private static Figure without(Field field, List<Figure.Term> total, List<Line> removed, String assumption) {
        return new Figure(
                field,
                Stream.concat(total.stream(), removed.stream().map(line -> new Figure.Term(line, -line.polarity)))
                        .toList(),
                assumption);
    }
}
