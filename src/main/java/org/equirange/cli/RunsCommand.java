package org.equirange.cli;

import org.equirange.app.ListRuns;
import org.equirange.cli.Uses.Shared;
import picocli.CommandLine.Command;

@Command(description = "List the finished runs.", footer = """

        Example:
          equirange runs --study sample --json""")
@Uses({Shared.DATABASE, Shared.STUDY, Shared.JSON})
final class RunsCommand implements Subcommand {

    @Override
    public int run(GlobalOptions globals) {
        return globals.print(ListRuns.of(globals.store()));
    }
}
