package org.equirange.app.upkeep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.equirange.app.Answer;
import org.equirange.app.RunStore;
import org.equirange.document.Content;
import org.equirange.store.connection.Backup;
import org.equirange.store.connection.Database;
import org.equirange.store.upkeep.Backups;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/** The whole database, written to a portable zip. */
public record BackUpDatabase(Path file) implements Answer {
    public static BackUpDatabase to(Path file, RunStore store, Consumer<String> warnings) {
        if (Files.exists(file) && !Backup.isBackup(file)) {
            throw Refusal.usage(file + " exists and is not a backup, so it is not replaced. Give another name.");
        }
        try (Database database = store.connector().forUpkeep()) {
            Backups.write(database, file, warnings);
        }
        return new BackUpDatabase(file);
    }

    @Override
    public Content text() {
        return new Content().line("Wrote " + file);
    }

    @Override
    public Map<String, @Nullable Object> json() {
        return Json.object("backup", file);
    }
}
