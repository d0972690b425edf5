package org.equirange.store.runs;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import org.equirange.store.table.Snapshot;

/**
 * One invocation of the job.
 *
 * @param jobKey what identifies its Spring Batch job instance
 * @param finishedAt empty until its results are published
 * @param unchanged whether it found the same input and settings as the run before, and shares that run's results
 * @param seconds the time that each step took
 */
public record Run(
        long id,
        String study,
        Snapshot snapshot,
        String fingerprint,
        String version,
        String settings,
        long rowsRead,
        String jobKey,
        Instant startedAt,
        Optional<Instant> finishedAt,
        boolean unchanged,
        boolean pinned,
        Map<String, Double> seconds) {
    public Run finished(Map<String, Double> stepSeconds) {
        return new Run(
                id,
                study,
                snapshot,
                fingerprint,
                version,
                settings,
                rowsRead,
                jobKey,
                startedAt,
                Optional.of(Instant.now().truncatedTo(ChronoUnit.SECONDS)),
                unchanged,
                pinned,
                stepSeconds);
    }
}
