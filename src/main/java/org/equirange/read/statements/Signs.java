package org.equirange.read.statements;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.fields.LineItem;

/** Finds whether each line is printed as credit less debit or the other way round. The sums tie the lines of a total together. */
final class Signs {
    /** Lines that are positive in any real accounts, from the surest on. */
    private static final List<LineItem> ANCHORS = List.of(
            LineItem.REVENUE,
            LineItem.TOTAL_ASSETS,
            LineItem.CURRENT_ASSETS,
            LineItem.CURRENT_LIABILITIES,
            LineItem.TOTAL_LIABILITIES,
            LineItem.FIXED_ASSETS,
            LineItem.INVENTORY,
            LineItem.RECEIVABLES,
            LineItem.PAYABLES,
            LineItem.LIABILITIES_AND_EQUITY,
            LineItem.COGS,
            LineItem.TOTAL_COSTS,
            LineItem.OPERATING_EXPENSES,
            LineItem.STAFF_COSTS,
            LineItem.MATERIAL_COSTS,
            LineItem.SGA);

    private static final Pattern ONLY_A_LOSS = Pattern.compile(
            "(?i)(?!.*(profit|income|earnings|result|gain|surplus|berschuss|gewinn)).*(loss|deficit|fehlbetrag|verlust).*");

    private Signs() {}

    static void find(List<Line> lines) {
        List<Line> roots = lines.stream()
                .filter(line -> line.isAmount() && line.total == null)
                .toList();
        roots.forEach(Signs::fromAnchor);
        // Where the costs are printed with a minus, every line has its own sign.
        boolean signed = lines.stream()
                .anyMatch(line -> line.meaning.item().place() == LineItem.Place.INCOME
                        && side(line.meaning.item()) < 0
                        && ANCHORS.contains(line.meaning.item())
                        && line.polarity > 0);
        for (Line root : roots) {
            if (root.polarity == 0) {
                spread(root, withoutAnchor(root, lines, signed));
            }
        }
    }

    /** 1 for an item that is a credit, and −1 for a debit. */
    static int side(LineItem item) {
        return switch (item.place()) {
            case ASSETS -> -1;
            case INCOME -> item == LineItem.REVENUE || item == LineItem.OTHER_INCOME ? 1 : -1;
            default -> item.field().filter(Field::isOutflow).isPresent() ? -1 : 1;
        };
    }

    private static void fromAnchor(Line root) {
        spread(root, 1);
        int polarity = Stream.concat(Stream.of(root), root.allParts().stream())
                .filter(line -> ANCHORS.contains(line.meaning.item())
                        && line.is(line.meaning.item())
                        && line.printedSign() != 0)
                .min(Comparator.comparingInt((Line line) -> ANCHORS.indexOf(line.meaning.item()))
                        .thenComparing(line -> line.meaning.fit())
                        .thenComparing(line -> line.parts.isEmpty()))
                .map(anchor -> anchor.polarity * anchor.printedSign() * side(anchor.meaning.item()))
                .orElse(0);
        spread(root, polarity);
    }

    private static int withoutAnchor(Line root, List<Line> lines, boolean signed) {
        LineItem item = root.meaning.item();
        if (!root.meaning.isKnown() || item == LineItem.OTHER || item == LineItem.FINANCIAL) {
            return signed && root.section == LineItem.OTHER ? 1 : 0;
        } else if (item.place() == LineItem.Place.RESULT) {
            return ONLY_A_LOSS.matcher(root.caption).matches()
                            && DoubleStream.of(root.amounts).noneMatch(amount -> amount < 0)
                    ? -1
                    : 1;
        } else if (item == LineItem.TAX_EXPENSE) {
            return ofTax(root, lines, signed);
        }
        boolean mayBeNegative = !item.field().filter(Field::isOutflow).isPresent()
                && !Set.of(
                                LineItem.SHORT_TERM_DEBT,
                                LineItem.LONG_TERM_DEBT,
                                LineItem.BORROWINGS,
                                LineItem.NON_CURRENT_LIABILITIES,
                                LineItem.PAYABLES)
                        .contains(item);
        return side(item) * (mayBeNegative || root.printedSign() == 0 ? 1 : root.printedSign());
    }

    /** Tax may be a credit, so its own sign says nothing. The profits before and after it do, even where they do not quite add up. */
    private static int ofTax(Line tax, List<Line> lines, boolean signed) {
        Optional<Line> before =
                lines.stream().filter(line -> line.is(LineItem.PRETAX_PROFIT)).findFirst();
        Optional<Line> after = lines.stream()
                .filter(line ->
                        line.is(LineItem.AFTER_TAX) || line.is(LineItem.NET_INCOME) || line.is(LineItem.GROUP_PROFIT))
                .findFirst();
        double agreement = before.isEmpty() || after.isEmpty()
                ? 0
                : IntStream.range(0, tax.amounts.length)
                        .mapToDouble(p -> (after.get().amounts[p] - before.get().amounts[p]) * tax.amounts[p])
                        .filter(product -> !Double.isNaN(product))
                        .sum();
        boolean positiveCosts = lines.stream()
                .anyMatch(line ->
                        line.meaning.item().place() == LineItem.Place.INCOME && line.polarity < 0 && !line.equals(tax));
        return agreement != 0
                ? (int) Math.signum(agreement)
                : signed || (!positiveCosts && tax.printedSign() < 0) ? 1 : -1;
    }

    private static void spread(Line root, int polarity) {
        root.polarity = polarity;
        root.allParts().forEach(part -> part.polarity = requireNonNull(part.total).polarity * part.sign);
    }
}
