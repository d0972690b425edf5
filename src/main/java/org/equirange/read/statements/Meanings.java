package org.equirange.read.statements;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.read.fields.Captions;
import org.equirange.read.fields.Formula;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.LineItem;
import org.equirange.read.fields.LineMeaning;

/** Gives each line of a statement its meaning: from its caption and its heading, and then from its place in the sums. */
final class Meanings {
    private static final Set<LineItem> SECTIONS = EnumSet.of(
            LineItem.CURRENT_ASSETS,
            LineItem.FIXED_ASSETS,
            LineItem.CURRENT_LIABILITIES,
            LineItem.NON_CURRENT_LIABILITIES,
            LineItem.EQUITY);
    private static final Set<LineItem> PROFITS_AFTER_TAX = EnumSet.of(
            LineItem.AFTER_TAX,
            LineItem.NET_INCOME,
            LineItem.GROUP_PROFIT,
            LineItem.PARENT_PROFIT,
            LineItem.COMMON_PROFIT);

    private final List<Line> lines;
    private final Captions captions;

    Meanings(List<Line> lines, Captions captions) {
        this.lines = lines;
        this.captions = captions;
    }

    /** In a statement of one kind, a caption can mean only that kind's items. */
    void fromCaptions(Statement.Kind kind) {
        Line heading = null;
        String above = "";
        boolean memo = false;
        boolean inBalances = kind == Statement.Kind.BALANCE;
        for (Line line : lines) {
            boolean balances = inBalances;
            Predicate<LineItem> usual =
                    item -> item.place() == LineItem.Place.ANY || (balances ? item.isBalance() : item.isFlow());
            Predicate<LineItem> any = item -> item.place() != LineItem.Place.TITLE
                    && (kind == Statement.Kind.MIXED || kind == Statement.Kind.OTHER || usual.test(item));
            LineMeaning meaning = captions.meaning(line.words, usual);
            meaning = meaning.isKnown() ? meaning : captions.meaning(line.words, any);
            if (heading != null && !line.isHeading() && !line.isCalledTotal()) {
                meaning = underHeading(line, meaning, heading, any);
            }
            meaning = byDictionary(line, isRatio(line) ? LineMeaning.exactly(LineItem.MEMO) : meaning, kind);
            // What stands under "Per share" is no amount, whatever it is called.
            if (line.isHeading() && meaning.isKnown()) {
                memo = meaning.item() == LineItem.MEMO && !line.words.words().matches("(of which|thereof|davon|dont) ");
            } else {
                memo &= !meaning.item().isBalance();
            }
            line.meaning = memo && meaning.fit() != LineMeaning.Fit.ASSIGNED && meaning.item() != LineItem.EMPLOYEES
                    ? LineMeaning.exactly(LineItem.MEMO)
                    : meaning;
            line.heading = above;
            above = line.isHeading() ? line.caption : above;
            heading = line.isHeading() ? line : line.isCalledTotal() ? null : heading;
            if ((kind == Statement.Kind.MIXED || kind == Statement.Kind.OTHER)
                    && meaning.item().isFlowOrBalance()) {
                inBalances = meaning.item().isBalance();
            }
        }
    }

    /** "Debt / equity" divides one item by another, which "Profit / loss" does not. */
    private boolean isRatio(Line line) {
        List<LineItem> sides = Stream.of(line.caption.split("/", 3))
                .filter(side -> side.length() < line.caption.length())
                .map(side -> captions.meaning(captions.parse(side), LineItem::isFlowOrBalance)
                        .item())
                .filter(item -> item != LineItem.OTHER && item != LineItem.MEMO)
                .toList();
        return sides.size() == 2
                && sides.get(0) != sides.get(1)
                && (sides.get(1).isBalance() || sides.get(1) == LineItem.REVENUE);
    }

    /** "Trade" under "Receivables:" is read with its heading, and so is "Owners of the parent" under "Profit attributable to:". */
    private LineMeaning underHeading(Line line, LineMeaning own, Line heading, Predicate<LineItem> among) {
        if (own.isKnown()
                || line.index - heading.index > 6
                || line.words.words().startsWith("other ")) {
            return own;
        }
        if (heading.is(LineItem.INVENTORY)
                && line.index == heading.index + 1
                && line.index + 1 < lines.size()
                && captions.meaning(lines.get(line.index + 1).words, among)
                        .equals(new LineMeaning(LineItem.INVENTORY, LineMeaning.Fit.PART))) {
            return new LineMeaning(LineItem.INVENTORY, LineMeaning.Fit.PART);
        }
        String stem = heading.words.words().matches("attributable to |attributable ")
                ? "profit attributable to "
                : heading.words.words();
        Stream<String> stems = heading.is(LineItem.RECEIVABLES) || heading.is(LineItem.PAYABLES)
                ? Stream.of(heading.meaning.item().key() + " ", stem)
                : Stream.of(stem);
        LineMeaning joined = captions.meaning(
                new Captions.Caption(
                        stems.map(start -> start + line.words.words()).toList(), false, false),
                among);
        boolean telling = Set.of(LineItem.RECEIVABLES, LineItem.PAYABLES).contains(joined.item())
                || (joined.item() == LineItem.PARENT_PROFIT
                        && stem.endsWith(" to ")
                        && line.index - heading.index <= 2);
        return telling ? joined : own;
    }

    /** A whole caption that a profile lists counts where no pattern matches. One that the user assigned always counts. */
    private static LineMeaning byDictionary(Line line, LineMeaning byPattern, Statement.Kind kind) {
        Header header = line.header;
        LineItem item =
                header == null ? null : header.field().flatMap(LineItem::of).orElse(null);
        if (header == null || item == null) {
            return byPattern;
        }
        if (header.meaning().isAssigned()) {
            return new LineMeaning(item, LineMeaning.Fit.ASSIGNED);
        }
        Formula formula = header.meaning().terms().get(0).formula();
        boolean misplaced = kind == Statement.Kind.BALANCE
                ? item.isFlow()
                : kind != Statement.Kind.MIXED && kind != Statement.Kind.OTHER && item.isBalance();
        boolean decided = byPattern.isKnown()
                && byPattern.item() != LineItem.OTHER
                && !(kind == Statement.Kind.CASH_FLOW && item.place() == LineItem.Place.CASH_FLOW);
        return decided || misplaced || formula.is(Formula.Trait.SUM) || formula.is(Formula.Trait.PARTIAL)
                ? byPattern
                : new LineMeaning(item, formula.is(Formula.Trait.NEAR) ? LineMeaning.Fit.NEAR : LineMeaning.Fit.EXACT);
    }

    void fromSums() {
        nameBareTotals();
        lines.stream().filter(line -> !line.parts.isEmpty()).forEach(this::nameByParts);
        findSections();
    }

    /** A bare "Total" takes the meaning of the heading over its first line, unless a like heading stands among its lines. */
    private void nameBareTotals() {
        int[] first = IntStream.range(0, lines.size()).toArray();
        BitSet closed = new BitSet();
        for (Line total : lines) {
            total.parts.forEach(part -> first[total.index] = Math.min(first[total.index], first[part.index]));
            for (int i = first[total.index] - 1;
                    first[total.index] < total.index
                            && i >= 0
                            && (!lines.get(i).isAmount() || lines.get(i).isZero());
                    i--) {
                Line heading = lines.get(i);
                if (!heading.isHeading() || closed.get(i) || hasRival(heading, total, closed)) {
                    continue;
                }
                boolean isOwn = total.words.isBare()
                        || heading.meaning.equals(total.meaning)
                        || heading.words.words().equals(total.words.words());
                if (isOwn
                        && total.words.isBare()
                        && heading.meaning.isKnown()
                        && heading.meaning.item() != LineItem.MEMO) {
                    total.meaning = heading.meaning;
                }
                if (isOwn || (total.isCalledTotal() && !heading.meaning.isKnown() && !total.meaning.isKnown())) {
                    closed.set(i);
                    total.heading = heading.caption;
                }
                break;
            }
        }
    }

    private boolean hasRival(Line heading, Line total, BitSet closed) {
        return lines.subList(heading.index + 1, Math.min(total.index, heading.index + 500)).stream()
                .anyMatch(inner -> inner.isHeading()
                        && !closed.get(inner.index)
                        && inner.meaning.isKnown()
                        && depth(inner) <= depth(heading));
    }

    private static int depth(Line heading) {
        return switch (heading.meaning.item()) {
            case TOTAL_ASSETS, LIABILITIES_AND_EQUITY -> 0;
            case TOTAL_LIABILITIES, TOTAL_COSTS -> heading.meaning.fit() == LineMeaning.Fit.PART ? 2 : 1;
            case REVENUE, OPERATING_EXPENSES -> 1;
            case OTHER, MEMO -> 4;
            default -> SECTIONS.contains(heading.meaning.item()) ? 2 : 3;
        };
    }

    private void nameByParts(Line total) {
        List<Line> parts = total.parts.stream().filter(part -> !part.isZero()).toList();
        Predicate<LineItem> has = item -> parts.stream().anyMatch(part -> part.is(item));
        boolean open = !total.meaning.isKnown();
        if (open && parts.size() == 2 && has.test(LineItem.REVENUE) && has.test(LineItem.COGS)) {
            total.meaning = LineMeaning.exactly(LineItem.GROSS_PROFIT);
        } else if (open && parts.size() == 2 && has.test(LineItem.PRETAX_PROFIT) && has.test(LineItem.TAX_EXPENSE)) {
            total.meaning = LineMeaning.exactly(LineItem.AFTER_TAX);
        } else if (PROFITS_AFTER_TAX.contains(total.meaning.item())
                && parts.size() == 2
                && parts.get(1).is(LineItem.TAX_EXPENSE)
                && (!parts.get(0).meaning.isKnown() || parts.get(0).is(LineItem.NET_INCOME))
                && !parts.get(0).parts.isEmpty()) {
            parts.get(0).meaning = LineMeaning.exactly(LineItem.PRETAX_PROFIT);
        } else if (has.test(LineItem.MINORITY_PROFIT) && (open || PROFITS_AFTER_TAX.contains(total.meaning.item()))) {
            splitProfit(total, parts);
        } else if (has.test(LineItem.MINORITY_INTERESTS)
                && (open || total.is(LineItem.EQUITY))
                && parts.stream().noneMatch(Meanings::isLiabilities)) {
            total.meaning = LineMeaning.exactly(LineItem.GROUP_EQUITY);
            parts.stream()
                    .filter(part -> parts.size() == 2 && !part.is(LineItem.MINORITY_INTERESTS))
                    .forEach(part -> part.meaning = LineMeaning.exactly(LineItem.PARENT_EQUITY));
        } else if (total.is(LineItem.TOTAL_LIABILITIES)
                && parts.stream()
                        .anyMatch(part -> Set.of(LineItem.EQUITY, LineItem.GROUP_EQUITY, LineItem.PARENT_EQUITY)
                                .contains(part.meaning.item()))) {
            total.meaning = LineMeaning.exactly(LineItem.LIABILITIES_AND_EQUITY);
        } else if (total.is(LineItem.OPERATING_EXPENSES)
                && total.allParts().stream()
                        .anyMatch(part -> part.is(LineItem.COGS) || part.is(LineItem.MATERIAL_COSTS))) {
            total.meaning = LineMeaning.exactly(LineItem.TOTAL_COSTS);
        }
    }

    private static boolean isLiabilities(Line line) {
        return line.meaning.item().place() == LineItem.Place.CLAIMS
                && !Set.of(LineItem.EQUITY, LineItem.PARENT_EQUITY, LineItem.MINORITY_INTERESTS)
                        .contains(line.meaning.item());
    }

    /** Either the minority's share is taken off the group's profit, or the two shares are added to give it. */
    private static void splitProfit(Line total, List<Line> parts) {
        boolean takenOff = !total.is(LineItem.GROUP_PROFIT)
                && parts.stream()
                        .anyMatch(
                                part -> (part.meaning.item().place() == LineItem.Place.RESULT || !part.parts.isEmpty())
                                        && !part.is(LineItem.PARENT_PROFIT)
                                        && !part.is(LineItem.MINORITY_PROFIT));
        if (takenOff) {
            total.meaning = LineMeaning.exactly(LineItem.PARENT_PROFIT);
        } else if (parts.size() == 2) {
            total.meaning = LineMeaning.exactly(LineItem.GROUP_PROFIT);
            parts.stream()
                    .filter(part -> !part.is(LineItem.MINORITY_PROFIT))
                    .forEach(part -> part.meaning = LineMeaning.exactly(LineItem.PARENT_PROFIT));
        }
    }

    /** A line's section is that of its total or, where the sums do not tell, that of the heading above it. */
    private void findSections() {
        LineItem open = LineItem.OTHER;
        for (Line line : lines) {
            LineItem item = line.meaning.item();
            boolean opens = SECTIONS.contains(item) && line.is(item) && line.isHeading();
            line.section = opens ? LineItem.OTHER : open;
            open = opens
                    ? item
                    : SECTIONS.contains(item)
                                    || depth(line) < 2
                                    || (item == LineItem.TOTAL_LIABILITIES && open == LineItem.EQUITY)
                            ? LineItem.OTHER
                            : open;
        }
        for (Line total : lines) {
            if (SECTIONS.contains(total.meaning.item()) && total.is(total.meaning.item())) {
                total.allParts().forEach(part -> part.section = total.meaning.item());
            }
        }
        // What a total holds beside its current part is not current, though US statements give it no heading.
        for (Line current : lines) {
            boolean assets = current.is(LineItem.CURRENT_ASSETS);
            Line total = current.total;
            if ((assets || current.is(LineItem.CURRENT_LIABILITIES))
                    && !current.parts.isEmpty()
                    && total != null
                    && total.meaning.item().isBalance()
                    && !total.is(LineItem.NET_ASSETS)) {
                total.allParts().stream()
                        .filter(part -> part.section == LineItem.OTHER && !part.equals(current))
                        .forEach(part ->
                                part.section = assets ? LineItem.FIXED_ASSETS : LineItem.NON_CURRENT_LIABILITIES);
            }
        }
    }
}
