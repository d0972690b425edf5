package org.equirange.cli;

import org.equirange.app.Upkeep;
import org.equirange.cli.Uses.Shared;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Write the whole database to a portable zip.", footer = """

        Example:
          equirange backup backups/2024-12-31.zip""")
@Uses({Shared.DATABASE, Shared.JSON})
final class BackupCommand implements Subcommand {

    @Parameters(
            paramLabel = "FILE",
            description =
                    "The zip to write. An earlier backup of this database is replaced, and one of another is moved aside.")
    private String name = "";

    @Override
    public int run(GlobalOptions globals) {
        return globals.print(new Upkeep(globals.store()).backUp(globals.base().resolve(name), globals::warn));
    }
}
