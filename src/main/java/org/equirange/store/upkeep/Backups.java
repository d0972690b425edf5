package org.equirange.store.upkeep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.equirange.store.connection.Backup;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Damage;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Failures;
import org.equirange.support.Refusal;

/** Writes and restores backups, and checks the rows on their way. {@link Backup} has the form of the file. */
public final class Backups {
    private Backups() {}

    /** A damaged database is refused, so the last good backup stays. */
    public static void write(Database database, Path file, Consumer<String> warnings) {
        Verification.ofRows(database);
        try {
            Backup.write(database, file, warnings);
        } catch (IOException | UncheckedIOException e) {
            String message = file + " cannot be written (" + e + "). Give the backup another name or folder.";
            throw Failures.explain(e).orElseGet(() -> Refusal.machine(message, e));
        }
    }

    /** Restores into a new or empty database. A backup with damaged rows is restored as it is, for the sake of its other runs, and then refused. */
    public static Verification restore(Path file, Connector connector) {
        Backup.restore(file, connector);
        try (Database database = connector.forReading()) {
            return Verification.of(database);
        } catch (Refusal e) {
            if (e.getCause() instanceof Damage damage) {
                throw new Refusal(
                        e.kind(),
                        "The backup " + file + " is damaged: " + damage.getMessage()
                                + ". Use an earlier backup. Restored, this one still gives the runs that are not affected.",
                        damage);
            }
            throw e;
        }
    }
}
