package org.equirange.app;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.equirange.report.OutputFolder;
import org.equirange.report.model.StoredRun;
import org.equirange.study.CsvDialect;
import org.equirange.support.Json;

/** A stored run's output folder, written again. */
public final class WriteReport {
    private WriteReport() {}

    public static Answer of(
            StoredRun run, Path folder, CsvDialect dialect, Duration patience, Consumer<String> warnings) {
        try (OutputFolder output = new OutputFolder(folder, dialect, patience, warnings)) {
            output.stage(run, List.of());
            output.seal(run);
            output.show();
            long id = run.run().id();
            String line = "Wrote run " + id + " to " + output.path();
            return new Answer.Plain(line, Json.object("run_id", id).with("output", output.path()));
        }
    }
}
