package org.equirange.cli;

import java.util.concurrent.Callable;
import org.equirange.cli.Uses.Shared;
import org.equirange.report.CsvWriter;
import org.equirange.research.Backtest;
import org.equirange.research.BacktestTables;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Measure every method against the market caps and share prices of a stored run.", footer = """
        Examples:
          equirange backtest
          equirange backtest --run 3 --table accuracy > accuracy.csv""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class BacktestCommand implements Callable<Integer> {
    private enum Table {
        ACCURACY,
        PREMIA
    }

    private final GlobalOptions globals;

    @Mixin
    private final CsvOption dialect = new CsvOption();

    @Option(
            names = "--table",
            paramLabel = "accuracy|premia",
            order = 0,
            description = "Print one table whole, as CSV.")
    private @Nullable Table table;

    BacktestCommand(GlobalOptions globals) {
        this.globals = globals;
    }

    @Override
    public Integer call() {
        return globals.withRun(run -> {
            BacktestTables tables = new BacktestTables(new Backtest(run));
            if (table == null || globals.wantsJson()) {
                return globals.print(tables::text, tables::json);
            }
            CsvWriter csv = new CsvWriter(globals.out(), dialect.of(run.study()));
            if (table == Table.ACCURACY) {
                tables.accuracy(csv);
            } else {
                tables.premia(csv);
            }
            return 0;
        });
    }
}
