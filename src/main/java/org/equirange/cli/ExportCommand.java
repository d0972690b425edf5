package org.equirange.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.equirange.cli.Uses.Shared;
import org.equirange.report.Exports;
import org.equirange.store.table.Exportable;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Print a stored table as CSV.", footer = """

        Tables: valuations, firm-years, methods, ranges, comparables, tests, problems and the others of docs/database.md.

        Examples:
          equirange export valuations > valuations.csv
          equirange export firm-years --run 3 --csv european""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class ExportCommand implements Callable<Integer> {
    private final GlobalOptions invocation;

    @Parameters(paramLabel = "TABLE", description = "The table's name.")
    private String name = "";

    @Mixin
    private final CsvOption csv = new CsvOption();

    ExportCommand(GlobalOptions invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        return invocation.withRun(run -> {
            List<Exportable> tables = Exports.all(run.study());
            Exportable table = tables.stream()
                    .filter(known -> known.name().equals(name.replace('-', '_')))
                    .findAny()
                    .orElseThrow(() -> Refusal.usage("There is no table " + name + ". Choose from: "
                            + tables.stream()
                                    .map(known -> known.name().replace('_', '-'))
                                    .collect(joining(", ")) + "."));
            if (!invocation.wantsJson()) {
                Exports.csv(run, table, csv.of(run.study()), invocation.out());
                return 0;
            }
            AtomicBoolean any = new AtomicBoolean();
            invocation.print("[");
            run.forEach(table, row -> invocation.print((any.getAndSet(true) ? ",\n" : "\n") + Json.line(row.toMap())));
            return invocation.print("\n]\n");
        });
    }
}
