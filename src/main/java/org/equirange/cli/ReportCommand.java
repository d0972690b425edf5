package org.equirange.cli;

import java.util.concurrent.Callable;
import org.equirange.app.WriteReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Write a stored run's output folder again.", footer = """

        Example:
          equirange report --run 3 --out audit-2024""")
final class ReportCommand implements Callable<Integer> {
    private final GlobalOptions invocation;

    @Mixin
    private final CsvOption csv = new CsvOption();

    ReportCommand(GlobalOptions invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        return invocation.withRun(
                run -> invocation.print(WriteReport.of(run, invocation.folder(run.study()), csv.of(run.study()))));
    }
}
