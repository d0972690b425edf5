package org.equirange.app;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.equirange.batch.Launcher;
import org.equirange.batch.remote.WorkerOptions;
import org.equirange.document.Content;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.message.Message;
import org.equirange.report.OutputFolder;
import org.equirange.report.model.StoredRun;
import org.equirange.report.text.Summary;
import org.equirange.store.connection.Compaction;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.Run;
import org.equirange.study.ResolvedStudy;
import org.equirange.study.Study;
import org.equirange.support.JsonObject;
import org.equirange.support.Progress;
import org.equirange.support.Refusal;

/**
 * A study that has been run and published. The database is closed again, so all that is known of the run is here.
 *
 * @param text the summary
 */
public record RunStudy(Run run, Path folder, List<Outcome> tests, Content text, JsonObject json) implements Answer {
    private static final int MAX_WARNINGS = 10;

    /** Where a study's files go unless the user names a folder. */
    public static Path defaultFolder(Path base, ResolvedStudy study) {
        return OutputFolder.defaultFor(base.resolve("output"), study);
    }

    /** With workers, the run gives up once none has been alive for {@code workerTimeout}. */
    public static RunStudy of(
            Study study,
            RunStore store,
            Path folder,
            int workers,
            Duration workerTimeout,
            boolean failOnAlarm,
            Progress progress) {
        if (workers < 0 || workers > WorkerOptions.MAX_WORKERS) {
            throw Refusal.usage("--workers must be from 1 to " + WorkerOptions.MAX_WORKERS + ".");
        }
        Connector connector = store.connector();
        if (workers > 0) {
            connector.requireServer();
        }
        Launcher launcher = new Launcher(study, new WorkerOptions(workers, workerTimeout), progress);
        launcher.requireApartFrom(folder);
        if (!connector.exists()) {
            // Only a new H2 file can be missing, and it has no earlier run that could make parsing needless.
            launcher.readAhead(Comparator.naturalOrder());
        }
        try (Database database = connector.forWriting();
                OutputFolder output = new OutputFolder(folder, study.csv(), connector.patience(), progress::warn)) {
            StoredRun run = new StoredRun(database, launcher.run(database, output, failOnAlarm));
            JsonObject json = run.toJson().with("output", output.path().toString());
            RunStudy done =
                    new RunStudy(run.run(), output.path(), run.outcomes(), Summary.of(run, output.path()), json);
            Compaction.ifWorthwhile(database, progress);
            return done;
        }
    }

    public boolean anyOutside() {
        return tests.stream().anyMatch(Outcome::isOutside);
    }

    /** The first tests that failed or have warnings, and a count of the rest. */
    public List<String> warnings() {
        List<String> all = tests.stream()
                .filter(test -> test.failed() || !test.finding().cautions().isEmpty())
                .map(test -> ("Test " + test.test() + ", " + test.tested() + ": "
                                + (test.failed() ? test.finding().conclusion() + " " : "")
                                + Message.paragraph(test.finding().cautions()))
                        .strip())
                .toList();
        String rest = (all.size() - MAX_WARNINGS) + " more tests have warnings; see tests.csv.";
        return all.size() <= MAX_WARNINGS
                ? all
                : Stream.concat(all.stream().limit(MAX_WARNINGS), Stream.of(rest))
                        .toList();
    }
}
