package org.equirange.app;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.equirange.panel.Keyed;
import org.equirange.report.Exports;
import org.equirange.report.TypedFormat;
import org.equirange.report.model.StoredRun;
import org.equirange.store.table.Exportable;
import org.equirange.study.CsvDialect;
import org.equirange.support.Json;
import org.equirange.support.Refusal;

/** One table of a stored run. It may be as large as the panel, so its rows are written as they are read. */
public record ExportTable(StoredRun run, Exportable table) {
    private static final int BUFFER = 1 << 16;

    public enum Format implements Keyed {
        CSV,
        PARQUET,
        DTA
    }

    public static ExportTable of(StoredRun run, String name) {
        List<Exportable> tables = Exports.all(run.study());
        List<String> names =
                tables.stream().map(known -> known.name().replace('_', '-')).toList();
        int index = names.indexOf(name.replace('_', '-'));
        if (index < 0) {
            throw Refusal.usage("There is no table " + name + ". Choose from: " + String.join(", ", names) + ".");
        }
        return new ExportTable(run, tables.get(index));
    }

    public ExportTable in(String currency) {
        return new ExportTable(run, Exports.inCurrency(run, table, currency));
    }

    public void csv(Writer out, CsvDialect dialect) {
        Exports.csv(run, table, dialect, out);
    }

    /** An array with one row on each line. */
    public void json(Consumer<String> out) {
        AtomicBoolean any = new AtomicBoolean();
        out.accept("[");
        run.forEach(table, row -> out.accept((any.getAndSet(true) ? ",\n" : "\n") + Json.line(row.toMap())));
        out.accept("\n]\n");
    }

    /** Takes any format but CSV. */
    public void write(Format format, OutputStream bytes) throws IOException {
        OutputStream out = new BufferedOutputStream(bytes, BUFFER);
        TypedFormat.valueOf(format.name()).write(run, table, out);
        out.flush();
    }

    /** Writes a new file, which appears only when it is whole. */
    public void write(Format format, Path file) throws IOException {
        if (Files.exists(file)) {
            throw Refusal.usage(file + " exists already. Name a new file with --out, or remove that one.");
        }
        Path draft = Files.createDirectories(requireNonNull(file.getParent()))
                .resolve(".export-" + UUID.randomUUID() + ".part");
        try {
            try (OutputStream out = Files.newOutputStream(draft)) {
                write(format, out);
            }
            Files.move(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
