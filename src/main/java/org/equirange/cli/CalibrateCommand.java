package org.equirange.cli;

import java.util.Optional;
import org.equirange.app.CalibrateRanges;
import org.equirange.cli.Uses.Shared;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description =
                "Test a stored run's firms against each other, to see how fair its ranges are at each level of risk.",
        footer = """

        Examples:
          equirange calibrate --indicator return-on-equity
          equirange calibrate --test 1 --format csv""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class CalibrateCommand implements Subcommand {
    private enum Format {
        TEXT,
        CSV
    }

    @Mixin
    private final CsvOption dialect = new CsvOption();

    @Option(
            names = "--indicator",
            paramLabel = "NAME",
            order = 0,
            description = "An indicator of the accounts (default: the test's, or else operating-margin).")
    private @Nullable String indicator;

    @Option(
            names = "--test",
            paramLabel = "N",
            order = 0,
            description = "Take this test's comparables, and not each industry.")
    private @Nullable Integer test;

    @Option(names = "--format", paramLabel = "text|csv", order = 0, description = "The table's form.")
    private Format format = Format.TEXT;

    @Override
    public int run(GlobalOptions globals) {
        return globals.withRun(run -> {
            CalibrateRanges answer = CalibrateRanges.of(run, Optional.ofNullable(indicator), Optional.ofNullable(test));
            return globals.print(answer, format == Format.CSV, dialect.of(run));
        });
    }
}
