package org.equirange.cli;

import java.util.concurrent.Callable;
import org.equirange.document.Content;
import org.equirange.report.OutputFolder;
import org.equirange.support.Json;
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
        return invocation.withRun(run -> {
            try (OutputFolder output = new OutputFolder(invocation.folder(run.study()), csv.of(run.study()))) {
                output.stage(run);
                output.seal(run);
                output.show();
                return invocation.print(
                        () -> new Content().line("Wrote run " + run.run().id() + " to " + output.path()),
                        () -> Json.object(
                                "run_id",
                                run.run().id(),
                                "output",
                                output.path().toString()));
            }
        });
    }
}
