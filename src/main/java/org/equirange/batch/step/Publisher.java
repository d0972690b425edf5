package org.equirange.batch.step;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.function.Supplier;
import org.equirange.batch.alarm.Alarms;
import org.equirange.report.OutputFolder;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.study.Study;
import org.equirange.support.Progress;
import org.equirange.support.Refusal;

/**
 * The end of every run: it raises the alarms, writes the files to a staging folder, marks the run finished, and moves the
 * files into place. The next run mends a gap between the last two.
 */
public record Publisher(
        Database database, Study study, InputSet inputs, OutputFolder output, Progress progress, boolean failOnAlarm) {

    /** {@code seconds} is asked for the steps' times once the files are written. */
    public Run publish(Run stored, Supplier<Map<String, Double>> seconds) {
        StoredRun results = new StoredRun(database, stored);
        Run run = stored.withAlarms(new Alarms(study, results).raise(output.manifest()));
        run.alarms().forEach(alarm -> progress.alarm(alarm.code().name(), alarm.message()));
        if (failOnAlarm && !run.alarms().isEmpty()) {
            String codes = run.alarms().stream()
                    .map(alarm -> alarm.code().name())
                    .distinct()
                    .collect(joining(" and "));
            String advice = "Mend the cause, or run once without --fail-on-alarm to accept these results.";
            throw new Refusal(Refusal.Fault.ALARM, "Nothing was published, because of " + codes + ". " + advice, null);
        }
        if (run.unchanged()) {
            output.stageUnlessCurrent(results.as(run), inputs.paths());
        } else {
            output.stage(results.as(run), inputs.paths());
        }
        Run finished = run.finished(seconds.get());
        output.seal(results.as(finished));
        new Runs(database).finish(finished);
        output.show();
        return finished;
    }
}
