package org.equirange.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.equirange.cli.Uses.Shared;
import org.equirange.document.Content;
import org.equirange.panel.Figures;
import org.equirange.read.formats.InputFiles;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Database;
import org.equirange.store.upkeep.Verification;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Check every stored row of the database, or of a backup, for damage.", footer = """

                Examples:
                  equirange verify
                  equirange verify backups/2024-12-31.zip""")
@Uses({Shared.DATABASE, Shared.JSON})
final class VerifyCommand implements Callable<Integer> {
    private final GlobalOptions globals;

    @Parameters(arity = "0..1", paramLabel = "BACKUP", description = "A zip that backup wrote (default: the database).")
    private @Nullable String backup;

    VerifyCommand(GlobalOptions globals) {
        this.globals = globals;
    }

    @Override
    public Integer call() {
        Connector connector = globals.connector();
        if (backup != null) {
            Path file = InputFiles.find(globals.base(), List.of(backup)).get(0);
            return print(file.toString(), Verification.ofBackup(file));
        }
        try (Database database = connector.forReading()) {
            return print(database.location().label(), Verification.of(database));
        }
    }

    private int print(String checked, Verification found) {
        return globals.print(
                () -> new Content()
                        .line("No damage in " + Figures.count(found.runs(), "run") + " of " + checked + "."
                                + (found.format3Runs() == 0
                                        ? ""
                                        : " For the " + found.format3Runs()
                                                + " stored before format 4, only each firm's own rows have digests.")),
                () -> Json.object(
                        "verified", checked, "runs", found.runs(), "runs_before_format_4", found.format3Runs()));
    }
}
