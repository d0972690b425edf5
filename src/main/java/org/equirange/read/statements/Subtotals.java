package org.equirange.read.statements;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.read.fields.LineItem;
import org.jspecify.annotations.Nullable;

/**
 * Finds each subtotal as a signed sum of the lines just above it, or just below it, in every period. The lines that are
 * not yet part of a total are kept on a stack, and each new line is tried against its top. The search is bounded, so time
 * is linear in the lines.
 */
final class Subtotals {
    /** A total is tried with up to this many parts as they are printed. */
    private static final int MAX_PARTS = 400;
    /** With up to this many, the parts from some line on may all be subtracted. */
    private static final int MAX_PARTS_ONE_CHANGE = 40;
    /** With up to this many, every choice of signs is tried. An income statement under the HGB has 14 lines before its result. */
    private static final int MAX_PARTS_ANY_SIGNS = 14;

    /** The largest chance that a sum holds by accident, for a line whose caption makes it a total, and for any other. */
    private static final double CHANCE_IF_TOTAL = 0.05;

    private static final double CHANCE_OTHERWISE = 0.0005;

    private static final Set<LineItem> TOTALS = EnumSet.of(
            LineItem.CURRENT_ASSETS,
            LineItem.FIXED_ASSETS,
            LineItem.TOTAL_ASSETS,
            LineItem.NET_ASSETS,
            LineItem.CURRENT_LIABILITIES,
            LineItem.NON_CURRENT_LIABILITIES,
            LineItem.TOTAL_LIABILITIES,
            LineItem.EQUITY,
            LineItem.PARENT_EQUITY,
            LineItem.LIABILITIES_AND_EQUITY);

    private static final Set<LineItem> GRAND_TOTALS = EnumSet.of(
            LineItem.TOTAL_ASSETS, LineItem.NET_ASSETS, LineItem.TOTAL_LIABILITIES, LineItem.LIABILITIES_AND_EQUITY);

    /** Some lines with the signs under which they give a total. */
    @SuppressWarnings("ArrayRecordComponent") // Sums are never compared.
    private record Sum(List<Line> parts, int[] signs) {}

    /** A list of more lines, of which fewer than this share has a caption of the accounts, is one of firms or of other things. */
    private static final int MAX_LINES_WITHOUT_CAPTIONS = 300;

    private static final double MIN_SHARE_OF_CAPTIONS = 0.01;

    private final List<Line> lines;
    /** Whether a line may be a total although nothing in its caption says so. Trying each costs hundreds of sums. */
    private final boolean triesAll;

    private final int periods;
    /** By period, the unit to which the figures are rounded. */
    private final double[] steps;

    private final List<Statement.Misfit> misfits = new ArrayList<>();

    /** Takes the power of ten in which each period is printed. */
    Subtotals(List<Line> lines, int[] exponents) {
        this.lines = lines;
        triesAll = lines.size() <= MAX_LINES_WITHOUT_CAPTIONS
                || lines.stream().filter(Subtotals::isCaptioned).count() >= MIN_SHARE_OF_CAPTIONS * lines.size();
        periods = exponents.length;
        steps = IntStream.range(0, periods)
                .mapToDouble(period -> step(period, exponents[period]))
                .toArray();
    }

    /** Links the lines to their totals, and returns the totals that do not add up. */
    List<Statement.Misfit> link() {
        List<Line> amounts = lines.stream().filter(Line::isAmount).toList();
        stack(amounts, false, false);
        long below = placed();
        unlink();
        List<Line> upwards = new ArrayList<>(amounts);
        Collections.reverse(upwards);
        stack(upwards, true, false);
        boolean anyAbove = placed() > 0;
        stack(roots(amounts), false, false);
        // Some formats print each total above its parts, and only the results below.
        boolean above = anyAbove && placed() > below;
        unlink();
        if (above) {
            stack(upwards, true, true);
        }
        stack(roots(amounts), false, true);
        return misfits;
    }

    private static List<Line> roots(List<Line> lines) {
        return lines.stream().filter(line -> line.total == null).toList();
    }

    private long placed() {
        return lines.stream().filter(line -> line.total != null).count();
    }

    private void unlink() {
        for (Line line : lines) {
            line.total = null;
            line.sign = 1;
            line.parts = List.of();
        }
        misfits.clear();
    }

    private void stack(List<Line> order, boolean upwards, boolean allowMisfits) {
        List<Line> open = new ArrayList<>();
        for (Line line : order) {
            if (!line.isZero() && line.parts.isEmpty() && (triesAll || isCaptioned(line))) {
                List<Line> top = top(open, line, upwards);
                Sum sum = find(line, top, upwards, -1);
                if (sum == null && allowMisfits && isTotal(line)) {
                    sum = misfit(line, open, top, upwards);
                }
                if (sum != null) {
                    attach(line, sum, open);
                }
            }
            open.add(line);
        }
    }

    /** The open lines that could be parts, nearest first. Zeros tell nothing, so they are passed over. */
    private static List<Line> top(List<Line> open, Line total, boolean upwards) {
        List<Line> top = new ArrayList<>();
        int limit = isTotal(total) || upwards ? MAX_PARTS : MAX_PARTS_ONE_CHANGE;
        for (int i = open.size() - 1;
                i >= Math.max(0, open.size() - limit) && mayContain(total, open.get(i), upwards);
                i--) {
            if (!open.get(i).isZero()) {
                top.add(open.get(i));
            }
        }
        return top;
    }

    private static boolean isCaptioned(Line line) {
        return line.words.isTotal() || line.meaning.isKnown();
    }

    private static boolean isTotal(Line line) {
        return line.isCalledTotal()
                || TOTALS.contains(line.meaning.item())
                || line.meaning.item().place() == LineItem.Place.RESULT;
    }

    /** Revenue is cost of sales plus gross profit, and equity is assets less liabilities, but neither is their total. */
    private static boolean mayContain(Line total, Line part, boolean upwards) {
        LineItem whole = total.meaning.item();
        LineItem item = part.meaning.item();
        if (item.place() == LineItem.Place.RESULT) {
            // The year's profit is also a line of equity.
            return whole.isBalance() || (!upwards && whole.place() != LineItem.Place.INCOME);
        }
        // The last line of one side is the other side less the lines between, but is no total.
        if (!isTotal(total)
                && (GRAND_TOTALS.stream().anyMatch(part::is)
                        || part.parts.stream().anyMatch(inner -> inner.is(LineItem.CURRENT_ASSETS)))) {
            return false;
        }
        return switch (whole.place()) {
            case ASSETS ->
                whole == LineItem.NET_ASSETS
                        ? !upwards
                        : item.place() != LineItem.Place.CLAIMS || !TOTALS.contains(item);
            case CLAIMS -> !(item.place() == LineItem.Place.ASSETS && TOTALS.contains(item));
            case INCOME -> whole == LineItem.REVENUE || whole == LineItem.OTHER_INCOME || !part.is(LineItem.REVENUE);
            case RESULT ->
                !upwards
                        || whole == LineItem.NET_INCOME
                        || whole == LineItem.GROUP_PROFIT
                        || !part.is(LineItem.TAX_EXPENSE);
            default -> true;
        };
    }

    /** The simplest sum comes first: exact before rounded, and printed signs before others. One period may be left out. */
    private @Nullable Sum find(Line total, List<Line> top, boolean upwards, int skipped) {
        int[] checked = IntStream.range(0, periods)
                .filter(p -> p != skipped && !Double.isNaN(total.amounts[p]))
                .toArray();
        if (top.isEmpty() || IntStream.of(checked).allMatch(p -> total.amounts[p] == 0)) {
            return null;
        }
        boolean strict = !isTotal(total) || skipped >= 0;
        Search search =
                new Search(total, top, checked, strict ? CHANCE_OTHERWISE : CHANCE_IF_TOTAL, !strict && !upwards);
        for (boolean rounded : new boolean[] {false, true}) {
            Sum sum = search.withOneChange(rounded, upwards ? 0 : MAX_PARTS_ONE_CHANGE);
            if (sum == null
                    && !rounded
                    && (!strict
                            || (skipped < 0
                                    && upwards
                                    && total.meaning.isKnown()
                                    && total.meaning.item()
                                            == top.get(0).meaning.item()))) {
                sum = search.alone();
            }
            if (sum != null) {
                return sum;
            }
        }
        return isTotal(total) && !upwards ? search.withAnySigns() : null;
    }

    /** One total against the lines before it, in some periods. */
    private final class Search {
        private final Line total;
        private final List<Line> top;
        private final int[] checked;
        private final double maxChance;
        private final boolean trusted;
        private final boolean skipsPeriod;

        /** A {@code trusted} total needs no more evidence than that the lines add up as they are printed. */
        Search(Line total, List<Line> top, int[] checked, double maxChance, boolean trusted) {
            this.total = total;
            this.top = top;
            this.checked = checked;
            this.maxChance = maxChance;
            this.trusted = trusted;
            skipsPeriod = checked.length
                    < DoubleStream.of(total.amounts)
                            .filter(amount -> !Double.isNaN(amount))
                            .count();
        }

        /** The first line, or several, less all that follow; or the negative of that, as for a loss or a total of costs. */
        @Nullable
        Sum withOneChange(boolean rounded, int maxParts) {
            int p = checked[0];
            double[] nearest = new double[top.size() + 1];
            for (int count = 1; count <= top.size(); count++) {
                nearest[count] = nearest[count - 1] + value(top.get(count - 1), p);
                double slack = slack(p, count, rounded);
                for (int minus = 0; count > 1 && minus < (count <= maxParts ? count : 1); minus++) {
                    if (Math.abs(Math.abs(nearest[count] - 2 * nearest[minus]) - Math.abs(total.amounts[p])) <= slack) {
                        int[] signs = new int[count];
                        Arrays.fill(signs, 1);
                        Arrays.fill(signs, 0, minus, -1);
                        // Where one period is left out, a difference of two lines must have the same chance as their
                        // sum.
                        boolean asSum = minus == 0 || (count == 2 && skipsPeriod);
                        Sum sum = accept(signs, rounded, asSum ? count : count * count);
                        if (sum != null) {
                            return sum;
                        }
                    }
                }
            }
            return null;
        }

        @Nullable
        Sum alone() {
            return accept(new int[] {1}, false, 1);
        }

        @Nullable
        Sum withAnySigns() {
            for (int count = 3; count <= Math.min(top.size(), MAX_PARTS_ANY_SIGNS); count++) {
                int[] signs = new int[count];
                double reach = top.stream()
                        .limit(count)
                        .mapToDouble(line -> Math.abs(value(line, checked[0])))
                        .sum();
                for (boolean rounded : new boolean[] {false, true}) {
                    Sum sum = chance(count, rounded, 1 << count) > maxChance
                            ? null
                            : choose(signs, count - 1, total.amounts[checked[0]], reach, rounded);
                    if (sum != null) {
                        return sum;
                    }
                }
            }
            return null;
        }

        /** Chooses the signs from the farthest line on, while the lines that are left can still {@code reach} what is missing. */
        private @Nullable Sum choose(int[] signs, int index, double missing, double reach, boolean rounded) {
            if (Math.abs(missing) > reach + slack(checked[0], signs.length, rounded)) {
                return null;
            }
            if (index < 0) {
                return accept(signs.clone(), rounded, 1 << signs.length);
            }
            double value = value(top.get(index), checked[0]);
            for (int sign = 1; sign >= -1; sign -= 2) {
                signs[index] = sign;
                Sum sum = choose(signs, index - 1, missing - sign * value, reach - Math.abs(value), rounded);
                if (sum != null) {
                    return sum;
                }
            }
            return null;
        }

        private @Nullable Sum accept(int[] signs, boolean rounded, int tries) {
            Sum sum = new Sum(top.subList(0, signs.length), signs);
            // Where each line is printed twice, as an account and as its group, some always cancel.
            if (!isTotal(total)
                    && signs.length > 1
                    && sum.parts().stream()
                            .anyMatch(part -> IntStream.of(checked)
                                    .allMatch(p -> Math.abs(value(part, p)) == Math.abs(total.amounts[p])))) {
                return null;
            }
            boolean plain = trusted && (tries <= signs.length || signs.length == 2);
            for (int attempt = 0;
                    attempt < 2 && (plain || signs.length == 1 || chance(signs.length, rounded, tries) <= maxChance);
                    attempt++) {
                if (IntStream.of(checked)
                        .allMatch(p -> Math.abs(add(sum, p) - total.amounts[p]) <= slack(p, signs.length, rounded))) {
                    return sum;
                }
                Arrays.setAll(signs, i -> -signs[i]);
            }
            return null;
        }

        /** How likely it is that one of so many tries comes within the slack by accident. */
        private double chance(int count, boolean rounded, int tries) {
            double chance = tries;
            for (int p : checked) {
                double size = top.stream()
                        .limit(count)
                        .mapToDouble(line -> Math.abs(value(line, p)))
                        .sorted()
                        .skip(count - 2L)
                        .sum();
                chance *= Math.min(1, (steps[p] + 2 * slack(p, count, rounded)) / Math.max(size, steps[p]));
            }
            return chance;
        }

        private double slack(int period, int parts, boolean rounded) {
            return slackOf(total.amounts[period], period, rounded ? parts : 0);
        }
    }

    /** Each rounded figure is off by up to half a step. Such errors mostly cancel, so no more than three steps are allowed. */
    private double slackOf(double total, int period, int roundedParts) {
        return 1e-9 * Math.abs(total)
                + (roundedParts == 0 ? 1e-6 : 1.000001 * steps[period] * Math.min(3, (roundedParts + 1) / 2));
    }

    /** A total that adds up in all periods but one, or that has two or more lines under its own heading. */
    private @Nullable Sum misfit(Line total, List<Line> open, List<Line> top, boolean upwards) {
        // Where each period adds up under other signs, the sum that takes costs off is the likelier.
        Sum sum = IntStream.range(0, periods > 1 && periods <= MAX_PARTS_ONE_CHANGE ? periods : 0)
                .mapToObj(skipped -> find(total, top, upwards, skipped))
                .filter(Objects::nonNull)
                .min(Comparator.comparingLong(Subtotals::costsAdded))
                .orElse(null);
        if (sum == null && !upwards && total.isCalledTotal()) {
            sum = underHeading(total, open);
        }
        for (int p = 0; sum != null && p < periods; p++) {
            double added = add(sum, p);
            int period = p;
            if (Math.abs(added - total.amounts[p]) > slackOf(total.amounts[p], p, sum.signs().length)
                    && sum.parts().stream().anyMatch(part -> !Double.isNaN(part.amounts[period]))) {
                misfits.add(new Statement.Misfit(total, p, added));
            }
        }
        return sum;
    }

    private static long costsAdded(Sum sum) {
        return IntStream.range(0, sum.signs().length)
                .filter(i -> sum.parts()
                                .get(i)
                                .meaning
                                .item()
                                .field()
                                .filter(Field::isOutflow)
                                .isPresent()
                        && sum.signs()[i] * sum.parts().get(i).printedSign() > 0)
                .count();
    }

    private @Nullable Sum underHeading(Line total, List<Line> open) {
        List<Line> parts = new ArrayList<>();
        for (int i = open.size() - 1; i >= 0 && parts.size() < MAX_PARTS; i--) {
            Line part = open.get(i);
            parts.add(part);
            int first = part.allParts().stream().mapToInt(line -> line.index).reduce(part.index, Math::min);
            Line above = first == 0 ? part : lines.get(first - 1);
            if (above.isHeading()) {
                boolean same = total.words.isBare()
                        ? total.words.isTotal()
                        : above.words.words().equals(total.words.words())
                                || (above.meaning.isKnown() && above.meaning.equals(total.meaning));
                if (same && parts.size() > 1) {
                    return new Sum(
                            parts,
                            IntStream.generate(() -> 1).limit(parts.size()).toArray());
                }
                if (part.parts.isEmpty()) {
                    return null;
                }
            }
        }
        return null;
    }

    private void attach(Line total, Sum sum, List<Line> open) {
        List<Line> taken =
                open.subList(open.lastIndexOf(sum.parts().get(sum.parts().size() - 1)), open.size());
        for (int i = 0; i < sum.signs().length; i++) {
            sum.parts().get(i).sign = sum.signs()[i];
        }
        taken.forEach(part -> part.total = total);
        total.parts = taken.stream()
                .sorted(Comparator.comparingInt(part -> part.index))
                .toList();
        // A subtotal beside the last of its details may be printed for one period only.
        for (int p = 0; p < periods && total.caption.isEmpty(); p++) {
            int period = p;
            if (total.cells[p] < 0 && taken.stream().anyMatch(part -> !Double.isNaN(part.amounts[period]))) {
                total.amounts[p] = add(sum, p);
            }
        }
        taken.clear();
    }

    private static double add(Sum sum, int period) {
        double added = 0;
        for (int i = 0; i < sum.signs().length; i++) {
            added += sum.signs()[i] * value(sum.parts().get(i), period);
        }
        return added;
    }

    private static double value(Line line, int period) {
        return Double.isNaN(line.amounts[period]) ? 0 : line.amounts[period];
    }

    /**
     * The largest power of ten of which nine in ten of a period's figures are multiples. Round figures are not rounded ones, so
     * it is at most a thousandth of the largest figure, unless the table's own unit is that coarse.
     */
    private double step(int period, int printed) {
        List<Line> figures = lines.stream()
                .filter(line -> line.isAmount() && value(line, period) != 0)
                .toList();
        int[] zeros = figures.stream()
                .mapToInt(line -> -BigDecimal.valueOf(line.amounts[period])
                        .stripTrailingZeros()
                        .scale())
                .sorted()
                .toArray();
        if (zeros.length == 0) {
            return 1;
        }
        double largest = figures.stream()
                .mapToDouble(line -> Math.abs(line.amounts[period]))
                .max()
                .orElse(1);
        int usual = zeros[zeros.length / 10];

        return Math.pow(
                10, Math.max(-2, Math.min(usual, Math.max(printed, (int) Math.floor(Math.log10(largest)) - 3))));
    }
}
