package org.equirange.report.workbook;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.panel.Allocation;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.SegmentAccounts;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.Vocabulary;

/** Each segment's figures from those that it reported to those after allocation, and their sum against the firm's own. */
final class SegmentSheet {
    private record Key(String firm, int year, Object what) {}

    private final Worksheet sheet = new Worksheet(
            "Segments",
            "Segments, their shared amounts and the tie-out",
            Worksheet.words("Firm", 12),
            Worksheet.numbers("Year", 6),
            Worksheet.words("Figure", 30),
            Worksheet.words("Segment", 24),
            Worksheet.numbers("As reported", 16),
            Worksheet.numbers("Share", 10),
            Worksheet.numbers("Allocated", 16),
            Worksheet.numbers("After allocation", 16));

    private final ReportModel report;
    private final FigureSheet figures;
    private final Map<Key, Map<String, Formula>> allocatedCells = new HashMap<>();
    private final Map<Key, Map<String, Formula>> shareCells = new HashMap<>();

    SegmentSheet(ReportModel report, FigureSheet figures) {
        this.report = report;
        this.figures = figures;
        sheet.note(
                "Amounts are in each firm's currency. A segment takes its share of each amount that is spread, and the other sheets use its figures after allocation. A gap is the segments' sum less the firm's own figure.");
    }

    Worksheet sheet() {
        return sheet;
    }

    /** The cell of a figure that a segment has. */
    Formula of(Firm segment, Field field, int year) {
        Firm firm = report.entityOf(segment).orElseThrow();
        String name = segment.text(Attribute.SEGMENT);
        return SegmentAccounts.ADDITIVE.contains(field)
                ? requireNonNull(allocated(firm, field, year).get(name))
                : reported(firm, name, field, year);
    }

    /** Adds the figures that can be tied out in a year, whether or not a test uses them. */
    void tieOut(Firm segment, int year) {
        Firm firm = report.entityOf(segment).orElseThrow();
        firm.tieOuts().stream()
                .filter(tieOut -> tieOut.year() == year)
                .forEach(tieOut -> allocated(firm, tieOut.field(), year));
    }

    /** A figure's cells after allocation, by segment. Its rows are written when it is first asked for. */
    private Map<String, Formula> allocated(Firm firm, Field field, int year) {
        return allocatedCells.computeIfAbsent(new Key(firm.id(), year, field), key -> write(firm, field, year));
    }

    private Map<String, Formula> write(Firm firm, Field field, int year) {
        SegmentAccounts accounts = firm.segments().orElseThrow();
        List<Allocation> allocations = accounts.allocations().stream()
                .filter(allocation -> accounts.pool(allocation, year).containsKey(field))
                .toList();
        List<Map<String, Formula>> shares = allocations.stream()
                .map(allocation -> shareCells.computeIfAbsent(
                        new Key(firm.id(), year, allocation), key -> writeShares(firm, allocation, year)))
                .toList();
        String label = Vocabulary.heading(field);
        List<Formula> pools = allocations.stream()
                .map(allocation -> row(firm, year, label, allocation.segment())
                        .formula(pooled(firm, allocation, field, year), Style.AMOUNT))
                .toList();
        Map<String, Formula> after = new LinkedHashMap<>();
        for (String segment : accounts.partiesIn(year)) {
            if (accounts.before(segment, year).orElseThrow().has(field)) {
                Formula own =
                        row(firm, year, label, segment).formula(reported(firm, segment, field, year), Style.AMOUNT);
                Optional<Formula> taken = IntStream.range(0, pools.size())
                        .mapToObj(i ->
                                pools.get(i).times(requireNonNull(shares.get(i).get(segment))))
                        .reduce(Formula::plus);
                sheet.skip(taken.isPresent() ? 1 : 2);
                Formula total = taken.isPresent() ? own.plus(sheet.formula(taken.get(), Style.AMOUNT)) : own;
                after.put(segment, sheet.formula(total, Style.AMOUNT));
            }
        }
        if (firm.tieOuts().stream().anyMatch(tieOut -> tieOut.year() == year && tieOut.field() == field)) {
            Formula sum = row(firm, year, label, "Sum of the segments")
                    .skip(3)
                    .formula(new CellRange(List.copyOf(after.values())).sum(), Style.AMOUNT);
            Formula own = row(firm, year, label, "The firm's own accounts")
                    .skip(3)
                    .formula(figures.of(firm, field, year), Style.AMOUNT);
            row(firm, year, label, "Gap").skip(3).formula(sum.minus(own).round(2), Style.AMOUNT);
        }
        return after;
    }

    /** As {@link SegmentAccounts#pool} completes it. */
    private Formula pooled(Firm firm, Allocation allocation, Field field, int year) {
        FirmYear given =
                firm.segments().orElseThrow().before(allocation.segment(), year).orElseThrow();
        if (given.has(field)) {
            return reported(firm, allocation.segment(), field, year);
        }
        Function<Field, Formula> line = other -> pooled(firm, allocation, other, year);
        Function<Field, Formula> orNothing = other -> given.has(other) ? line.apply(other) : Formula.ZERO;
        return switch (field) {
            case GROSS_PROFIT -> orNothing.apply(Field.REVENUE).minus(orNothing.apply(Field.COGS));
            case COGS -> orNothing.apply(Field.REVENUE).minus(line.apply(Field.GROSS_PROFIT));
            case OPERATING_PROFIT -> line.apply(Field.GROSS_PROFIT).minus(orNothing.apply(Field.OPERATING_EXPENSES));
            case OPERATING_EXPENSES -> line.apply(Field.GROSS_PROFIT).minus(line.apply(Field.OPERATING_PROFIT));
            default -> Formula.ZERO;
        };
    }

    private Map<String, Formula> writeShares(Firm firm, Allocation allocation, int year) {
        SegmentAccounts accounts = firm.segments().orElseThrow();
        Map<String, Formula> keys = new LinkedHashMap<>();
        String basis =
                "Key of " + allocation.segment() + ": " + allocation.basis().replace('_', ' ');
        for (String segment : accounts.partiesIn(year)) {
            row(firm, year, basis, segment);
            Formula key = allocation.by().isPresent()
                    ? sheet.formula(reported(firm, segment, allocation.by().get(), year), Style.AMOUNT)
                    : sheet.number(accounts.key(allocation, segment, year), Style.GIVEN_PERCENT);
            keys.put(segment, key);
        }
        Formula all = new CellRange(List.copyOf(keys.values())).sum();
        keys.replaceAll((segment, own) -> row(firm, year, "Share of " + allocation.segment(), segment)
                .skip(1)
                .formula(own.over(all), Style.PERCENT));
        return keys;
    }

    /** On the Figures sheet, a segment stands as it was reported. */
    private Formula reported(Firm firm, String segment, Field field, int year) {
        SegmentAccounts accounts = firm.segments().orElseThrow();
        Firm asReported = new Firm(
                Firm.segmentId(firm.id(), segment),
                Map.of(Attribute.NAME, segment + ", as reported", Attribute.CURRENCY, accounts.currency()),
                accounts.reported().getOrDefault(segment, List.of()));
        return figures.of(asReported, field, year);
    }

    private Worksheet row(Firm firm, int year, String figure, String segment) {
        return sheet.row().text(firm.id()).whole(year).text(figure).text(segment);
    }
}
