package org.equirange.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.equirange.batch.Launcher;
import org.equirange.batch.WorkerOptions;
import org.equirange.document.Content;
import org.equirange.report.OutputFolder;
import org.equirange.report.model.StoredRun;
import org.equirange.report.text.Summary;
import org.equirange.store.connection.Database;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Row;
import org.equirange.study.Study;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Value a panel, test its subsidiaries, and store the results.", footer = """

        The same command resumes a run that was cut short, and stores next to nothing if nothing has changed.

        Examples:
          equirange run input/sample/study.yaml
          equirange run statements.csv companies.csv --set valuation.year=2023
          equirange run study.yaml --quiet --wait --fail-on-outside""")
final class RunCommand implements Callable<Integer> {
    private static final int MOST_WARNINGS = 10;

    private final GlobalOptions invocation;

    @Parameters(
            arity = "1..*",
            paramLabel = "STUDY.yaml|FILE",
            description = "A study file, or panel files to run on defaults.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private final SetOptions set = new SetOptions();

    @Option(names = "--fail-on-outside", order = 2, description = "Exit with 4 if a tested firm is outside its range.")
    private boolean failOnOutside;

    @Option(
            names = "--workers",
            paramLabel = "N",
            order = 3,
            description = "Share the work among N \"equirange worker\" processes, through PostgreSQL.")
    private int workers;

    @Option(
            names = "--worker-timeout",
            paramLabel = "SECONDS",
            order = 4,
            description = "Give up after this long with no worker alive (default: 30).")
    private int workerTimeout = 30;

    RunCommand(GlobalOptions invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        Study study = Study.of(files, set.overrides, invocation.base());
        if (workers < 0 || workers > WorkerOptions.MOST) {
            throw Refusal.usage("--workers must be from 1 to " + WorkerOptions.MOST + ".");
        }
        if (workers > 0) {
            invocation.connector().requireServer();
        }
        Launcher launcher = new Launcher(
                study, new WorkerOptions(workers, Duration.ofSeconds(workerTimeout)), invocation.messages());
        if (!invocation.connector().exists()) {
            // Only a new H2 file can be missing, and it has no earlier run that could make parsing needless.
            launcher.readAhead(Comparator.naturalOrder());
        }
        try (Database database = invocation.connector().forWriting();
                OutputFolder output = new OutputFolder(invocation.folder(study), study.csv())) {
            StoredRun run = new StoredRun(database, launcher.run(database, output));
            List<Row> tests = run.rows(TestTables.TESTS);
            List<String> warnings = tests.stream()
                    .filter(test -> test.flag("failed") || test.get("warnings") != null)
                    .map(test -> "Test " + test.text("test") + ", " + test.text("tested") + ": "
                            + (test.flag("failed") ? test.text("conclusion") + " " : "") + test.text("warnings"))
                    .toList();
            warnings.stream().limit(MOST_WARNINGS).map(String::strip).forEach(invocation.messages()::warn);
            if (warnings.size() > MOST_WARNINGS) {
                invocation
                        .messages()
                        .warn((warnings.size() - MOST_WARNINGS) + " more tests have warnings; see tests.csv.");
            }
            invocation.print(() -> invocation.isQuiet() ? new Content() : Summary.of(run, output.path()), () -> {
                Map<String, @Nullable Object> summary = run.toJson();
                summary.put("output", output.path().toString());
                return summary;
            });
            boolean outside = tests.stream().anyMatch(TestTables::isOutside);
            return failOnOutside && outside ? Equirange.OUTSIDE : 0;
        }
    }
}
