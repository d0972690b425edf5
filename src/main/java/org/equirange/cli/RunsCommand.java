package org.equirange.cli;

import java.util.concurrent.Callable;
import org.equirange.app.ListRuns;
import org.equirange.cli.Uses.Shared;
import picocli.CommandLine.Command;

@Command(description = "List the finished runs.", footer = """

        Example:
          equirange runs --study sample --json""")
@Uses({Shared.DATABASE, Shared.STUDY, Shared.JSON})
final class RunsCommand implements Callable<Integer> {
    private final GlobalOptions globals;

    RunsCommand(GlobalOptions globals) {
        this.globals = globals;
    }

    @Override
    public Integer call() {
        return globals.print(ListRuns.of(globals.connector(), globals.study()));
    }
}
