package org.equirange.cli;

import org.equirange.app.ExplainFirm;
import org.equirange.cli.Uses.Shared;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Show every step from a firm's source figures to its results.", footer = """

        Examples:
          equirange explain PRIN-NL
          equirange explain PRIN-NL --run 3""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class ExplainCommand implements Subcommand {

    @Parameters(paramLabel = "FIRM", description = "The firm's identifier, or its name.")
    private String name = "";

    @Override
    public int run(GlobalOptions globals) {
        return globals.withRun(run -> globals.print(ExplainFirm.of(run, name)));
    }
}
