package org.equirange.cli;

import org.equirange.app.Upkeep;
import org.equirange.cli.Uses.Shared;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Check every stored row of the database, or of a backup, for damage.", footer = """

                Examples:
                  equirange verify
                  equirange verify backups/2024-12-31.zip""")
@Uses({Shared.DATABASE, Shared.JSON})
final class VerifyCommand implements Subcommand {

    @Parameters(arity = "0..1", paramLabel = "BACKUP", description = "A zip that backup wrote (default: the database).")
    private @Nullable String backup;

    @Override
    public int run(GlobalOptions globals) {
        Upkeep upkeep = new Upkeep(globals.store());
        return globals.print(backup == null ? upkeep.verify() : upkeep.verifyBackup(backup, globals.base()));
    }
}
