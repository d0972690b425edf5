package org.equirange;

import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.equirange.report.Exports;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Credentials;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Location;
import org.equirange.store.runs.Runs;
import org.equirange.store.table.Exportable;
import org.equirange.study.CsvDialect;

/** A stored run, opened once for many tables. Each {@code export} would open the database again. */
public record Stored(StoredRun run) implements AutoCloseable {
    /** A run in what {@code --db} names; the last one if no number is given. */
    public static Stored open(Path folder, String database, Optional<Long> number) {
        Database open = new Connector(
                        Location.parse(database, folder), new Credentials(Map.of()), Duration.ZERO, note -> {})
                .forReading();
        return new Stored(new StoredRun(open, new Runs(open).choose(number, Optional.empty())));
    }

    /** The text that {@code export} prints. */
    public String export(String name) {
        Exportable table = Exports.all(run.study()).stream()
                .filter(known -> known.name().equals(name))
                .findAny()
                .orElseThrow(() -> new AssertionError("There is no table " + name));
        StringWriter text = new StringWriter();
        Exports.csv(run, table, CsvDialect.STANDARD, text);
        return text.toString();
    }

    @Override
    public void close() {
        run.database().close();
    }
}
