package org.equirange.cli;

import static java.util.Objects.requireNonNullElse;

import org.equirange.app.BacktestMethods;
import org.equirange.app.BacktestMethods.Part;
import org.equirange.cli.Uses.Shared;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Measure every method against the market caps and share prices of a stored run.", footer = """
        Examples:
          equirange backtest
          equirange backtest --run 3 --table accuracy > accuracy.csv""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class BacktestCommand implements Subcommand {

    @Mixin
    private final CsvOption dialect = new CsvOption();

    @Option(
            names = "--table",
            paramLabel = "accuracy|premia",
            order = 0,
            description = "Print one table whole, as CSV.")
    private @Nullable Part table;

    @Override
    public int run(GlobalOptions globals) {
        return globals.withRun(run -> globals.print(
                new BacktestMethods(run, requireNonNullElse(table, Part.ACCURACY)), table != null, dialect.of(run)));
    }
}
