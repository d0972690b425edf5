package org.equirange.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.equirange.Background;
import org.equirange.Child;
import org.equirange.Cli;
import org.equirange.CliFixture;
import org.equirange.Invented;
import org.equirange.Postgres;
import org.equirange.Slow;
import org.junit.jupiter.api.Test;

/** Real processes, killed in every step. Each holds a run on PostgreSQL and one on H2. */
@Slow
class RecoveryIT extends CliFixture {
    /** The step that values firms reports its progress only from 20,000 on, and the kills wait for that. */
    private static final int FIRMS = 24_000;

    /** Progress and checkpoints count firms, so a large panel has just the three years that {@link #RUN} needs to value one. */
    private static final int FIRST_YEAR = 2022;

    private static final String RUN = "run p.csv --set valuation.min_years=2";
    private static final String STUDY =
            RUN + " --set tests.tested=F00001 --set market.returns=" + Cli.SAMPLE.resolve("market.csv");

    /** A database, and the folder of its results. */
    private record Target(String out, String database) {
        String command(String run) {
            return run + " --out " + out + " --db " + database;
        }
    }

    /** H2 is last, so that the kill leaves it no time to save in the background. */
    private final List<Target> targets =
            List.of(new Target("on-postgres", Postgres.orH2(true)), new Target("on-h2", Postgres.orH2(false)));

    private Child runBoth(String run, String stopAt) throws IOException {
        return new Child(
                folder,
                stopAt,
                targets.stream().map(target -> target.command(run)).toArray(String[]::new));
    }

    @Test
    void aRunKilledInEachStepEndsWithTheSameFiles() throws Exception {
        Target undisturbed = new Target("clean", "db/clean");
        cli.write("p.csv", Invented.panel(3000, FIRST_YEAR, 1));
        cli.line(undisturbed.command(STUDY)).succeeded();
        targets.forEach(target -> cli.line(target.command(STUDY)).succeeded());
        assertThat(cli.csv("clean/valuations.csv").column("status")).contains("OK");
        Map<String, String> earlier = cli.digests("clean");
        cli.write(
                "p.csv",
                Invented.panel(FIRMS, FIRST_YEAR, 2).replace("F00007,2023,10,", "F00007,2023,10,x")
                        + "F23000,2024,15,1,1,1,1\n");

        List<String> stops = List.of(
                "Reading rows",
                "Storing firms: 50%",
                "Estimating betas: 50%",
                "Valuing firms: 50%",
                "Drawing ranges",
                "Writing results");
        for (String stop : stops) {
            try (Child child = runBoth(STUDY, stop)) {
                for (Target target : targets) {
                    assertThat(child.await(stop).contains("Reading rows"))
                            .as("only an unfinished step is done again, %s", target.out())
                            .isEqualTo(stops.indexOf(stop) <= 2);
                }
                if (stop.startsWith("Drawing")) {
                    child.terminate();
                }
            }
            for (Target target : targets) {
                assertThat(cli.digests(target.out()))
                        .as("the folder %s during %s", target.out(), stop)
                        .isEqualTo(earlier);
                assertThat(cli.line("export valuations --db " + target.database())
                                .succeeded()
                                .out())
                        .isEqualTo(cli.read(target.out() + "/valuations.csv"));
                assertThat(Postgres.count(folder, target.database(), "valuations"))
                        .as("the view %s during %s", target.out(), stop)
                        .isEqualTo(3000);
            }
        }

        cli.line(undisturbed.command(STUDY)).succeeded();
        for (Target target : targets) {
            assertThat(cli.line(target.command(STUDY)).succeeded().err()).contains("Resuming run 2");
            assertThat(cli.digests(target.out())).isEqualTo(cli.digests("clean"));
            assertThat(Postgres.count(folder, target.database(), "valuations WHERE run_id = 2"))
                    .isEqualTo(FIRMS);
            assertThat(
                            Postgres.count(
                                    folder,
                                    target.database(),
                                    "batch_step_execution WHERE step_name = 'value-firms' AND status = 'COMPLETED' AND read_count BETWEEN 5 AND 20"))
                    .as("the valuation %s went on from a checkpoint", target.out())
                    .isOne();
        }
    }

    @Test
    void aLiveRunKeepsOthersOutAndADeadOneIsDiscardedIfTheInputChanged() throws Exception {
        cli.write("p.csv", Invented.panel(300, 1));
        targets.forEach(target -> cli.line(target.command("run p.csv")).succeeded());
        Map<String, String> first = cli.digests("on-h2");

        cli.write("p.csv", Invented.panel(200, 2));
        List<Background> waiting = new ArrayList<>();
        try (Child child = runBoth("run p.csv", "Drawing ranges")) {
            targets.forEach(target -> child.await("Drawing ranges"));

            for (Target target : targets) {
                cli.line(target.command("run p.csv")).refused(5, "in use by another process", "--wait");
                cli.line(target.command("run p.csv --wait 1")).refused(5, "within the time");
            }
            cli.write("p.csv", Invented.panel(300, 1) + "\n");
            for (Target target : targets) {
                Background next = new Background(cli, target.command("run p.csv --wait"));
                next.await(".*waiting.*");
                waiting.add(next);
            }
        }
        for (Background next : waiting) {
            assertThat(next.result().succeeded().err()).contains("starting afresh");
        }
        for (Target target : targets) {
            assertThat(cli.digests(target.out())).isEqualTo(first);
        }
    }

    /** There are twelve pages of firms. */
    @Test
    void aRunThatValuesWhileItStoresGoesOnFromItsCheckpoint() throws Exception {
        cli.write("p.csv", Invented.panel(12_000, FIRST_YEAR, 2));
        try (Child child = new Child(folder, "Storing firms: 75%", RUN + " --out out")) {
            child.await("Storing firms: 75%");
        }
        assertThat(cli.line(RUN + " --out out").succeeded().err()).contains("Resuming run 1");
        cli.line(RUN + " --out clean --db fresh").succeeded();
        assertThat(cli.digests("out")).isEqualTo(cli.digests("clean"));
        assertThat(
                        Postgres.count(
                                folder,
                                "db/equirange",
                                "batch_step_execution WHERE step_name = 'read-store-and-value-firms' AND status = 'COMPLETED' AND read_count BETWEEN 2 AND 5"))
                .isOne();
    }

    @Test
    void aFileThatChangesWhileItIsReadIsRefused() {
        cli.write("p.csv", Invented.panel(10, 1));
        new Background(cli, "run p.csv", line -> {
                    if (line.equals("Reading rows")) {
                        cli.write("p.csv", Invented.panel(11, 1));
                    }
                })
                .result()
                .refused(3, "changed while it was being read");
        assertThat(cli.line("runs").prose()).contains("No finished run");
    }
}
