package org.equirange.app;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.equirange.panel.Figures;
import org.equirange.read.formats.InputFiles;
import org.equirange.store.connection.Backup;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.store.upkeep.Backups;
import org.equirange.store.upkeep.Pruning;
import org.equirange.store.upkeep.Verification;
import org.equirange.support.Json;
import org.equirange.support.Refusal;

/** Pins and prunes runs, and backs up, restores and verifies their database. */
public record Upkeep(RunStore store) {
    /** Keeps the chosen run from pruning, or leaves it to that again. */
    public Answer pin(boolean pinned) {
        try (Database database = store.connector().forUpkeep()) {
            Run run = store.chosenRun(database);
            new Runs(database).pin(run, pinned);
            String line = "Run " + run.id() + (pinned ? " is pinned." : " is no longer pinned.");
            return new Answer.Plain(line, Json.object("run_id", run.id()).with("pinned", pinned));
        }
    }

    /** Keeps this many of each study's latest runs, the pinned ones, and the one that the user named. */
    public Answer prune(int keep, boolean dryRun) {
        if (keep < 1) {
            throw Refusal.usage("--keep must be 1 or more: the next run builds on a study's latest.");
        }
        try (Database database = store.connector().forUpkeep()) {
            Optional<Run> spared = store.run().map(named -> store.chosenRun(database));
            List<Run> obsolete = Pruning.obsolete(database, keep, store.study(), spared);
            if (!dryRun) {
                Pruning.remove(database, obsolete);
            }
            List<Long> ids = obsolete.stream().map(Run::id).toList();
            String listed = ids.stream().map(String::valueOf).collect(joining(", ", ids.isEmpty() ? "" : ": ", "."));
            String line = (dryRun ? "Would remove " : "Removed ") + Figures.count(ids.size(), "run") + listed;
            return new Answer.Plain(line, Json.object("removed", ids).with("dry_run", dryRun));
        }
    }

    /** Writes the whole database to a portable zip. */
    public Answer backUp(Path file, Consumer<String> warnings) {
        if (Files.exists(file) && !Backup.isBackup(file)) {
            throw Refusal.usage(file + " exists and is not a backup, so it is not replaced. Give another name.");
        }
        try (Database database = store.connector().forUpkeep()) {
            Backups.write(database, file, warnings);
        }
        return new Answer.Plain("Wrote " + file, Json.object("backup", file));
    }

    /** Loads a backup into the database, which must be a new one. */
    public Answer restore(String backup, Path base) {
        Backups.restore(InputFiles.find(base, List.of(backup)).get(0), store.connector());
        String database = store.connector().location().label();
        return new Answer.Plain("Restored into " + database, Json.object("database", database));
    }

    /** Refuses a damaged database. */
    public Answer verify() {
        try (Database database = store.connector().forReading()) {
            return undamaged(database.location().label(), Verification.of(database));
        }
    }

    /** Refuses a damaged backup. */
    public Answer verifyBackup(String backup, Path base) {
        Path file = InputFiles.find(base, List.of(backup)).get(0);
        return undamaged(file.toString(), Verification.ofBackup(file));
    }

    private static Answer undamaged(String checked, Verification found) {
        int old = found.format3Runs();
        String line = "No damage in " + Figures.count(found.runs(), "run") + " of " + checked + ".";
        String limit = " For the " + old + " stored before format 4, only each firm's own rows have digests.";
        return new Answer.Plain(
                old == 0 ? line : line + limit,
                Json.object("verified", checked).with("runs", found.runs()).with("runs_before_format_4", old));
    }
}
