package org.equirange.cli;

import java.util.ArrayList;
import java.util.List;
import org.equirange.app.InspectFiles;
import org.equirange.cli.Uses.Shared;
import org.equirange.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Show how files are read, and what is missing for which result.", footer = """

        Examples:
          equirange inspect export.xlsx
          equirange inspect accounts.csv --set panel.columns.net_income="Profit for the year"
          equirange inspect study.yaml""")
@Uses(Shared.JSON)
final class InspectCommand implements Subcommand {

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Panel files, market series, or a study file.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private final SetOptions set = new SetOptions();

    @Override
    public int run(GlobalOptions globals) {
        InspectFiles inspected = InspectFiles.of(Study.of(files, set.overrides, globals.base()));
        globals.print(inspected);
        inspected
                .objection()
                .ifPresent(objection ->
                        globals.warn("A run on these files alone would be refused: " + objection.getMessage()));
        return 0;
    }
}
