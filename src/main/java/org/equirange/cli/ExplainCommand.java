package org.equirange.cli;

import java.util.concurrent.Callable;
import org.equirange.app.ExplainFirm;
import org.equirange.cli.Uses.Shared;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Show every step from a firm's source figures to its results.", footer = """

        Examples:
          equirange explain SUB-DE
          equirange explain SUB-DE --run 3""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class ExplainCommand implements Callable<Integer> {
    private final GlobalOptions invocation;

    @Parameters(paramLabel = "FIRM", description = "The firm's identifier, or its name.")
    private String name = "";

    ExplainCommand(GlobalOptions invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        return invocation.withRun(run -> invocation.print(ExplainFirm.of(run, name)));
    }
}
