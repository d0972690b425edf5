package org.equirange.app.upkeep;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.equirange.app.Answer;
import org.equirange.app.RunStore;
import org.equirange.document.Content;
import org.equirange.read.formats.InputFiles;
import org.equirange.store.upkeep.Backups;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;

/** A backup, loaded into a new database. */
public record RestoreBackup(String database) implements Answer {
    public static RestoreBackup of(String backup, Path base, RunStore store) {
        Backups.restore(InputFiles.find(base, List.of(backup)).get(0), store.connector());
        return new RestoreBackup(store.connector().location().label());
    }

    @Override
    public Content text() {
        return new Content().line("Restored into " + database);
    }

    @Override
    public Map<String, @Nullable Object> json() {
        return Json.object("database", database);
    }
}
