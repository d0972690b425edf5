package org.equirange.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.equirange.cli.Uses.Shared;
import org.equirange.document.Content;
import org.equirange.store.connection.Backup;
import org.equirange.store.connection.Database;
import org.equirange.store.upkeep.Backups;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Write the whole database to a portable zip.", footer = """

        Example:
          equirange backup backups/2024-12-31.zip""")
@Uses({Shared.DATABASE, Shared.JSON})
final class BackupCommand implements Callable<Integer> {
    private final GlobalOptions globals;

    @Parameters(
            paramLabel = "FILE",
            description =
                    "The zip to write. An earlier backup of this database is replaced, and one of another is moved aside.")
    private String name = "";

    BackupCommand(GlobalOptions globals) {
        this.globals = globals;
    }

    @Override
    public Integer call() {
        Path file = globals.base().resolve(name);
        if (Files.exists(file) && !Backup.isBackup(file)) {
            throw Refusal.usage(file + " exists and is not a backup, so it is not replaced. Give another name.");
        }
        try (Database database = globals.connector().forUpkeep()) {
            Backups.write(database, file, globals.messages()::warn);
        }
        return globals.print(() -> new Content().line("Wrote " + file), () -> Json.object("backup", file.toString()));
    }
}
