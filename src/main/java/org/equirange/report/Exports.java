package org.equirange.report;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.equirange.panel.ExchangeRates;
import org.equirange.report.model.StoredRun;
import org.equirange.store.panel.MethodRows;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.StoredRates;
import org.equirange.store.panel.TieOutTable;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Exportable;
import org.equirange.study.CsvDialect;
import org.equirange.study.ResolvedStudy;
import org.equirange.support.Refusal;

/** The tables that can be exported, and their CSV form. */
public final class Exports {
    /** The tables that every output folder has. */
    static final List<Exportable> ALWAYS = List.of(
            PanelTables.VALUATIONS,
            PanelTables.INDUSTRY_RANGES,
            TestTables.named("ranges"),
            TestTables.COMPARABLES,
            PanelTables.PROBLEMS);

    private static final List<Exportable> IF_ANY = join(
            TestTables.exported().stream()
                    .filter(table -> !ALWAYS.contains(table))
                    .toList(),
            List.of(MethodRows.METHODS, MethodRows.BLEND, MethodRows.PEERS),
            List.of(PanelTables.VALUE_INTERVALS, TieOutTable.TABLE));

    private Exports() {}

    /** The tables of a study's output folder. All but {@link #ALWAYS} are left out where they are empty. */
    static List<Exportable> folder(ResolvedStudy study) {
        return join(
                ALWAYS, IF_ANY, study.valuesEveryYear() ? List.of(new ValuationYears(study.assumptions())) : List.of());
    }

    /** The large tables of a study's folder, which depend on its firms and their values but on no test. */
    static List<Exportable> ofPanel(ResolvedStudy study) {
        return List.of(
                PanelTables.VALUATIONS,
                PanelTables.PROBLEMS,
                MethodRows.METHODS,
                MethodRows.BLEND,
                MethodRows.PEERS,
                new ValuationYears(study.assumptions()));
    }

    /** The names of all tables that any output folder can have. */
    static Stream<String> folderNames() {
        return Stream.concat(join(ALWAYS, IF_ANY).stream().map(Exportable::name), Stream.of(ValuationYears.NAME));
    }

    public static List<Exportable> all(ResolvedStudy study) {
        return join(
                List.of(
                        PanelTables.VALUATIONS,
                        new FirmYears(study.assumptions(), study.keptColumns()),
                        new ValuationYears(study.assumptions()),
                        MethodRows.METHODS),
                MethodRows.details(),
                PanelTables.LISTS,
                TestTables.exported(),
                List.of(TestTables.FIGURES, StoredRates.EXPORT));
    }

    /** A table with its amounts in one currency, which only that of firm-years allows. */
    public static Exportable inCurrency(StoredRun run, Exportable table, String currency) {
        if (!(table instanceof FirmYears years)) {
            throw Refusal.usage("--currency converts only the table firm-years. Leave it out.");
        }
        ExchangeRates rates = run.panel().exchangeRates();
        if (rates.isEmpty()) {
            throw Refusal.usage(
                    "Run " + run.run().id()
                            + " has no exchange rates. Name a file of them under market.exchange_rates, and run the study again.");
        }
        String code = currency.strip().toUpperCase(Locale.ROOT);
        if (!rates.currencies().contains(code)) {
            throw Refusal.usage("The run has no exchange rates of " + currency + ". Choose from: "
                    + String.join(", ", rates.currencies()) + ".");
        }
        return new ConvertedFirmYears(years, rates, code);
    }

    @SafeVarargs
    private static List<Exportable> join(List<? extends Exportable>... lists) {
        List<Exportable> all = new ArrayList<>();
        for (List<? extends Exportable> list : lists) {
            all.addAll(list);
        }
        return all;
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
