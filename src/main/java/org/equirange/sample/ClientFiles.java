package org.equirange.sample;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.equirange.panel.Field;
import org.equirange.report.CsvWriter;
import org.equirange.study.CsvDialect;

/** Writes what the invented client adds to the statements: one member's segments, and another's months. */
final class ClientFiles {
    private static final int SEGMENT_YEARS = 3;
    private static final int MONTHS_BOOKED = 8;

    private ClientFiles() {}

    /** In thousands, so the segments add up to the statements only to within their rounding. */
    static void writeSegments(Path file, NavigableMap<Integer, Map<Field, Long>> statements) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            CsvWriter csv = new CsvWriter(out, CsvDialect.STANDARD);
            csv.row(List.of("Segment", "Year", "Revenue", "Pass-through costs", "Operating profit"));
            statements.tailMap(statements.lastKey() - SEGMENT_YEARS, false).forEach((year, figures) -> {
                long revenue = Math.round(amount(figures, Field.REVENUE) / 1000);
                long profit = Math.round(amount(figures, Field.OPERATING_PROFIT) / 1000);
                long services = Math.round(0.1 * (double) revenue);
                long ofServices = Math.round(0.05 * (double) services);
                long shared = -Math.round(0.008 * (double) revenue);
                csv.row(List.of("Distribution", year, revenue - services, 0, profit - ofServices - shared));
                csv.row(List.of("Services", year, services, Math.round(0.2 * (double) services), ofServices));
                csv.row(List.of("Shared", year, 0, 0, shared));
            });
        }
    }

    /** The year after the statements, in which purchase prices rise from month to month. */
    static void writeMonths(Path file, NavigableMap<Integer, Map<Field, Long>> statements) throws IOException {
        Map<Field, Long> last = statements.lastEntry().getValue();
        double revenue = amount(last, Field.REVENUE);
        try (Writer out = Files.newBufferedWriter(file)) {
            CsvWriter csv = new CsvWriter(out, CsvDialect.STANDARD);
            csv.row(List.of("month", "kind", "revenue", "cogs", "operating_profit"));
            for (int month = 1; month <= 12; month++) {
                double sales = revenue / 12 * (1.02 + 0.03 * (month % 3 - 1));
                double squeeze = 0.003 * month;
                csv.row(List.of(
                        YearMonth.of(statements.lastKey() + 1, month).toString(),
                        month <= MONTHS_BOOKED ? "actual" : "forecast",
                        Math.round(sales),
                        Math.round(sales * (amount(last, Field.COGS) / revenue + squeeze)),
                        Math.round(sales * (amount(last, Field.OPERATING_PROFIT) / revenue - squeeze))));
            }
        }
    }

    private static double amount(Map<Field, Long> figures, Field field) {
        return requireNonNull(figures.get(field)).doubleValue();
    }
}
