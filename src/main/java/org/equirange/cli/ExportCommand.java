package org.equirange.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.equirange.cli.Uses.Shared;
import org.equirange.report.Exports;
import org.equirange.report.TypedFormat;
import org.equirange.report.model.StoredRun;
import org.equirange.store.table.Exportable;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print a stored table as CSV, Parquet or a Stata file.", footer = """

        Tables: valuations, firm-years, methods, ranges, comparables, tests, problems and the others of docs/database.md.

        Examples:
          equirange export valuations > valuations.csv
          equirange export firm-years --run 3 --csv european
          equirange export firm-years --format parquet > panel.parquet
          equirange export valuations --format dta --out valuations.dta""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class ExportCommand implements Callable<Integer> {
    private final GlobalOptions globals;

    @Parameters(paramLabel = "TABLE", description = "The table's name.")
    private String name = "";

    @Option(
            names = "--format",
            paramLabel = "csv|parquet|dta",
            description =
                    "The format (default: csv). Redirect Parquet and Stata to a file, or name a new one with --out FILE.")
    private Format format = Format.CSV;

    private enum Format {
        CSV,
        PARQUET,
        DTA
    }

    @Mixin
    private final CsvOption csv = new CsvOption();

    ExportCommand(GlobalOptions globals) {
        this.globals = globals;
    }

    @Override
    public Integer call() {
        return globals.withRun(run -> {
            List<Exportable> tables = Exports.all(run.study());
            Exportable table = tables.stream()
                    .filter(known -> known.name().equals(name.replace('-', '_')))
                    .findAny()
                    .orElseThrow(() -> Refusal.usage("There is no table " + name + ". Choose from: "
                            + tables.stream()
                                    .map(known -> known.name().replace('_', '-'))
                                    .collect(joining(", ")) + "."));
            if (format != Format.CSV) {
                writeTyped(run, table, TypedFormat.valueOf(format.name()));
                return 0;
            }
            if (globals.givenFolder().isPresent()) {
                globals.messages()
                        .warn(
                                "--out is used only for Parquet and Stata files. This table is printed; redirect it with > FILE.");
            }
            if (!globals.wantsJson()) {
                Exports.csv(run, table, csv.of(run.study()), globals.out());
                return 0;
            }
            AtomicBoolean any = new AtomicBoolean();
            globals.print("[");
            run.forEach(table, row -> globals.print((any.getAndSet(true) ? ",\n" : "\n") + Json.line(row.toMap())));
            return globals.print("\n]\n");
        });
    }

    private void writeTyped(StoredRun run, Exportable table, TypedFormat typed) {
        if (globals.wantsJson()) {
            throw Refusal.usage("Give either --json or --format, not both.");
        }
        try {
            if (globals.givenFolder().isPresent()) {
                writeFile(run, table, typed, globals.givenFolder().get());
                return;
            }
            OutputStream out = new BufferedOutputStream(
                    globals.bytes()
                            .orElseThrow(() -> Refusal.usage("This format is not text. Send it to a file, as with > "
                                    + name + "." + typed.key() + " or --out " + name + "." + typed.key() + ".")),
                    1 << 16);
            typed.write(run, table, out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The file appears only when it is whole. */
    private static void writeFile(StoredRun run, Exportable table, TypedFormat typed, Path file) throws IOException {
        if (Files.exists(file)) {
            throw Refusal.usage(file + " exists already. Name a new file with --out, or remove that one.");
        }
        Path draft =
                Files.createTempFile(Files.createDirectories(requireNonNull(file.getParent())), ".export-", ".part");
        try {
            // Made again, so that it has the usual permissions and not a temporary file's.
            Files.delete(draft);
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
                typed.write(run, table, out);
            }
            Files.move(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
