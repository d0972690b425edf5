package org.equirange.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.equirange.app.RunStudy;
import org.equirange.cli.Uses.Shared;
import org.equirange.study.Study;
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
final class RunCommand implements Subcommand {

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

    @Override
    public int run(GlobalOptions globals) {
        Study study = Study.of(files, set.overrides, globals.base());
        RunStudy run = RunStudy.of(
                study,
                globals.store(),
                globals.folder(study.resolved()),
                workers,
                Duration.ofSeconds(workerTimeout),
                failOnAlarm,
                globals.messages());
        run.warnings().forEach(globals::warn);
        if (globals.wantsJson() || !globals.isQuiet()) {
            globals.print(run);
        }
        return failOnOutside && run.anyOutside() ? Equirange.OUTSIDE : 0;
    }
}
