package org.equirange.cli;

import org.equirange.app.TestedEntity;
import org.equirange.app.WriteEntityReport;
import org.equirange.app.WriteReport;
import org.equirange.cli.Uses.Shared;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Write a stored run's output folder again.", footer = """

        Examples:
          equirange report --run 3 --out audit-2024
          equirange report --firm SUB-DE""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON, Shared.FOLDER})
final class ReportCommand implements Subcommand {

    @Option(
            names = "--firm",
            paramLabel = "FIRM",
            order = 1,
            description = "Write only a page and a workbook, of this entity's tests alone.")
    private @Nullable String firm;

    @Mixin
    private final CsvOption csv = new CsvOption();

    @Override
    public int run(GlobalOptions globals) {
        String entity = firm;
        return globals.withRun(run -> globals.print(
                entity == null
                        ? WriteReport.of(run, globals.folder(run), csv.of(run), globals.patience(), globals::warn)
                        : WriteEntityReport.of(TestedEntity.of(run, entity), globals.folder(run))));
    }
}
