package org.equirange.app.upkeep;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.equirange.app.Answer;
import org.equirange.app.RunStore;
import org.equirange.document.Content;
import org.equirange.panel.Figures;
import org.equirange.read.formats.InputFiles;
import org.equirange.store.connection.Database;
import org.equirange.store.upkeep.Verification;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;

/** A database or a backup in which no damage was found. A damaged one is refused. */
public record VerifyRuns(String checked, Verification found) implements Answer {
    public static VerifyRuns of(RunStore store) {
        try (Database database = store.connector().forReading()) {
            return new VerifyRuns(database.location().label(), Verification.of(database));
        }
    }

    public static VerifyRuns ofBackup(String backup, Path base) {
        Path file = InputFiles.find(base, List.of(backup)).get(0);
        return new VerifyRuns(file.toString(), Verification.ofBackup(file));
    }

    @Override
    public Content text() {
        return new Content()
                .line("No damage in " + Figures.count(found.runs(), "run") + " of " + checked + "."
                        + (found.format3Runs() == 0
                                ? ""
                                : " For the " + found.format3Runs()
                                        + " stored before format 4, only each firm's own rows have digests."));
    }

    @Override
    public Map<String, @Nullable Object> json() {
        return Json.object("verified", checked)
                .with("runs", found.runs())
                .with("runs_before_format_4", found.format3Runs());
    }
}
