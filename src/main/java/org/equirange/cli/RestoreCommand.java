package org.equirange.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.equirange.cli.Uses.Shared;
import org.equirange.document.Content;
import org.equirange.read.formats.InputFiles;
import org.equirange.store.connection.Connector;
import org.equirange.store.upkeep.Backups;
import org.equirange.support.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Load a backup into a new database.", footer = """

        Example:
          equirange restore backups/2024-12-31.zip --db db/restored""")
@Uses({Shared.DATABASE, Shared.JSON})
final class RestoreCommand implements Callable<Integer> {
    private final GlobalOptions globals;

    @Parameters(paramLabel = "FILE", description = "The zip that backup wrote.")
    private String name = "";

    RestoreCommand(GlobalOptions globals) {
        this.globals = globals;
    }

    @Override
    public Integer call() {
        Connector connector = globals.connector();
        Backups.restore(InputFiles.find(globals.base(), List.of(name)).get(0), connector);
        return globals.print(
                () -> new Content().line("Restored into " + connector.location().label()),
                () -> Json.object("database", connector.location().label()));
    }
}
