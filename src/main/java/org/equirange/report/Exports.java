package org.equirange.report;

import java.io.Writer;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.store.Exportable;
import org.equirange.store.MethodRows;
import org.equirange.store.Tables;
import org.equirange.store.TestTables;
import org.equirange.study.CsvDialect;
import org.equirange.study.Study;

/** The tables that can be exported, and their CSV form. */
public final class Exports {
    /** The tables that every output folder has. */
    static final List<Exportable> ALWAYS = List.of(
            Tables.VALUATIONS, Tables.INDUSTRY_RANGES, TestTables.RANGES, TestTables.COMPARABLES, Tables.PROBLEMS);
    /** The tables that it has where they hold anything. */
    static final List<Exportable> IF_ANY = Stream.<Exportable>concat(
                    TestTables.ALL.stream().filter(table -> !ALWAYS.contains(table)), Stream.of(MethodRows.METHODS))
            .toList();

    private Exports() {}

    /** The tables that a study's output folder has where they hold anything. */
    static List<Exportable> ifAny(Study study) {
        return Stream.concat(
                        IF_ANY.stream(),
                        study.valuesEveryYear()
                                ? Stream.of(Tables.VALUE_INTERVALS, new ValuationYears(study.assumptions()))
                                : Stream.of(Tables.VALUE_INTERVALS))
                .toList();
    }

    /** The names of all tables that any output folder can have. */
    static Stream<String> folderNames() {
        return Stream.of(ALWAYS, IF_ANY, List.of(Tables.VALUE_INTERVALS, new ValuationYears(Assumptions.DEFAULT)))
                .flatMap(List::stream)
                .map(Exportable::name);
    }

    public static List<Exportable> all(Study study) {
        return Stream.<Exportable>concat(
                        Stream.of(
                                Tables.VALUATIONS,
                                new FirmYears(study.assumptions()),
                                new ValuationYears(study.assumptions())),
                        Stream.of(List.of(MethodRows.METHODS), MethodRows.details(), Tables.LISTS)
                                .flatMap(List::stream))
                .toList();
    }

    /** Writes a table with its header, and returns the number of rows. */
    public static long csv(StoredRun run, Exportable table, CsvDialect dialect, Writer out) {
        CsvWriter csv = new CsvWriter(out, dialect);
        csv.row(table.columns());
        AtomicLong rows = new AtomicLong();
        run.forEach(table, row -> {
            csv.row(row.values());
            rows.incrementAndGet();
        });
        return rows.get();
    }
}
