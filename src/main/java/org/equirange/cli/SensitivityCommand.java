package org.equirange.cli;

import org.equirange.app.FirmSensitivity;
import org.equirange.cli.Uses.Shared;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = "Show how a firm's value and premium move with volatility, growth, the risk-free rate and alpha.",
        footer = """

        Examples:
          equirange sensitivity PRIN-NL
          equirange sensitivity PRIN-NL --run 3 --json""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class SensitivityCommand implements Subcommand {

    @Parameters(paramLabel = "FIRM", description = "The firm's identifier, or its name.")
    private String name = "";

    @Override
    public int run(GlobalOptions globals) {
        return globals.withRun(run -> globals.print(FirmSensitivity.of(run, name)));
    }
}
