package org.equirange.cli;

import org.equirange.app.Upkeep;
import org.equirange.cli.Uses.Shared;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Load a backup into a new database.", footer = """

        Example:
          equirange restore backups/2024-12-31.zip --db db/restored""")
@Uses({Shared.DATABASE, Shared.JSON})
final class RestoreCommand implements Subcommand {

    @Parameters(paramLabel = "FILE", description = "The zip that backup wrote.")
    private String name = "";

    @Override
    public int run(GlobalOptions globals) {
        return globals.print(new Upkeep(globals.store()).restore(name, globals.base()));
    }
}
