package org.equirange.cli;

import java.io.IOException;
import org.apache.commons.io.function.Uncheck;
import org.equirange.app.ExportTable;
import org.equirange.app.ExportTable.Format;
import org.equirange.cli.Uses.Shared;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;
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
final class ExportCommand implements Subcommand {

    @Parameters(paramLabel = "TABLE", description = "The table's name.")
    private String name = "";

    @Option(
            names = "--format",
            paramLabel = "csv|parquet|dta",
            description =
                    "The format (default: csv). Redirect Parquet and Stata to a file, or name a new one with --out FILE.")
    private Format format = Format.CSV;

    @Option(
            names = "--currency",
            paramLabel = "CODE",
            description = "Convert the amounts of firm-years to this currency, at the run's exchange rates.")
    private @Nullable String currency;

    @Mixin
    private final CsvOption csv = new CsvOption();

    @Override
    public int run(GlobalOptions globals) {
        return globals.withRun(run -> {
            ExportTable stored = ExportTable.of(run, name);
            ExportTable table = currency == null ? stored : stored.in(currency);
            if (format != Format.CSV) {
                Uncheck.run(() -> writeTyped(table, globals));
                return 0;
            }
            if (globals.givenFolder().isPresent()) {
                globals.warn(
                        "--out is used only for Parquet and Stata files. This table is printed; redirect it with > FILE.");
            }
            if (globals.wantsJson()) {
                table.json(globals::print);
            } else {
                table.csv(globals.out(), csv.of(run));
            }
            return 0;
        });
    }

    private void writeTyped(ExportTable table, GlobalOptions globals) throws IOException {
        if (globals.wantsJson()) {
            throw Refusal.usage("Give either --json or --format, not both.");
        }
        String file = name + "." + format.key();
        if (globals.givenFolder().isPresent()) {
            table.write(format, globals.givenFolder().get());
        } else {
            String refusal =
                    "This format is not text. Send it to a file, as with > " + file + " or --out " + file + ".";
            table.write(format, globals.bytes().orElseThrow(() -> Refusal.usage(refusal)));
        }
    }
}
