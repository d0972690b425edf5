package org.equirange.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.equirange.app.RunStudy;
import org.equirange.batch.remote.WorkerOptions;
import org.equirange.cli.Uses.Shared;
import org.equirange.document.Content;
import org.equirange.study.Study;
import org.equirange.support.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Value a panel, test its subsidiaries, and store the results.", footer = """

        The same command resumes a run that was cut short, and stores next to nothing if nothing has changed.

        Examples:
          equirange run input/sample/study.yaml
          equirange run statements.csv companies.csv --set valuation.year=2023
          equirange run study.yaml --quiet --wait --fail-on-alarm --fail-on-outside""")
@Uses({Shared.DATABASE, Shared.FOLDER, Shared.JSON})
final class RunCommand implements Callable<Integer> {

    private final GlobalOptions globals;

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
            names = "--fail-on-alarm",
            order = 2,
            description = "On an alarm, such as a panel that shrank, publish nothing and exit with 6.")
    private boolean failOnAlarm;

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

    RunCommand(GlobalOptions globals) {
        this.globals = globals;
    }

    @Override
    public Integer call() {
        Study study = Study.of(files, set.overrides, globals.base());
        if (workers < 0 || workers > WorkerOptions.MAX_WORKERS) {
            throw Refusal.usage("--workers must be from 1 to " + WorkerOptions.MAX_WORKERS + ".");
        }
        RunStudy run = RunStudy.of(
                study,
                globals.connector(),
                globals.folder(study.resolved()),
                new WorkerOptions(workers, Duration.ofSeconds(workerTimeout)),
                failOnAlarm,
                globals.messages());
        run.warnings().forEach(globals.messages()::warn);
        globals.print(() -> globals.isQuiet() ? new Content() : run.text(), run::json);
        return failOnOutside && run.anyOutside() ? Equirange.OUTSIDE : 0;
    }
}
