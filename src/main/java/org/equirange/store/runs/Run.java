package org.equirange.store.runs;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.store.table.Snapshot;

/**
 * One invocation of the job.
 *
 * @param jobKey what identifies its Spring Batch job instance, and the run itself among those of other databases
 * @param finishedAt empty until its results are published
 * @param unchanged whether it found the same input and settings as the run before, and shares that run's results
 * @param seconds the time that each step took
 * @param studyFile the study file's absolute path; empty for a run on panel files alone, and in format 3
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
        Map<String, Double> seconds,
        Optional<String> studyFile,
        List<Alarm> alarms) {

    public Run finished(Map<String, Double> stepSeconds) {
        return with(Optional.of(Instant.now().truncatedTo(ChronoUnit.SECONDS)), stepSeconds, alarms);
    }

    public List<Alarm> alarms(Alarm.Code code) {
        return alarms.stream().filter(alarm -> alarm.code() == code).toList();
    }

    public Run withAlarms(List<Alarm> raised) {
        return with(finishedAt, seconds, raised);
    }

    private Run with(Optional<Instant> end, Map<String, Double> stepSeconds, List<Alarm> raised) {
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
                end,
                unchanged,
                pinned,
                stepSeconds,
                studyFile,
                raised);
    }
}
