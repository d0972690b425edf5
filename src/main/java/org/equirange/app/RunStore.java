package org.equirange.app;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Credentials;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Location;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;

/**
 * The database as a face names it, with the user's choice among its runs. Nothing is opened until a use case needs it.
 *
 * @param run the run's number; without one, the latest finished
 * @param study the only study whose runs count
 */
public record RunStore(Connector connector, Optional<Long> run, Optional<String> study) {
    public RunStore(Connector connector) {
        this(connector, Optional.empty(), Optional.empty());
    }

    /**
     * Finds the database without opening it.
     *
     * @param location a JDBC URL, or an H2 file relative to {@code base}
     * @param patience how long to wait while another process has the database
     */
    public static RunStore at(
            String location, Path base, Map<String, String> environment, Duration patience, Consumer<String> notes) {
        return new RunStore(
                new Connector(Location.parse(location, base), new Credentials(environment), patience, notes));
    }

    public RunStore choosing(Optional<Long> runId, Optional<String> studyName) {
        return new RunStore(connector, runId, studyName);
    }

    public Run chosenRun(Database open) {
        return new Runs(open).choose(run, study);
    }

    /** Reads the chosen run. The database is open only meanwhile. */
    public <T> T withRun(Function<StoredRun, T> reader) {
        try (Database open = connector.forReading()) {
            return reader.apply(new StoredRun(open, chosenRun(open)));
        }
    }
}
