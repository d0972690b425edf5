package org.equirange.app;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.equirange.document.Content;
import org.equirange.report.OutputFolder;
import org.equirange.report.model.StoredRun;
import org.equirange.study.CsvDialect;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;

/** A stored run's output folder, written again. */
public record WriteReport(long runId, Path folder) implements Answer {
    public static WriteReport of(
            StoredRun run, Path folder, CsvDialect dialect, Duration patience, Consumer<String> warnings) {
        try (OutputFolder output = new OutputFolder(folder, dialect, patience, warnings)) {
            output.stage(run, List.of());
            output.seal(run);
            output.show();
            return new WriteReport(run.run().id(), output.path());
        }
    }

    @Override
    public Content text() {
        return new Content().line("Wrote run " + runId + " to " + folder);
    }

    @Override
    public Map<String, @Nullable Object> json() {
        return Json.object("run_id", runId).with("output", folder.toString());
    }
}
