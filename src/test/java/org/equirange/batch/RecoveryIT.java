package org.equirange.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.equirange.Child;
import org.equirange.Cli;
import org.equirange.CliFixture;
import org.equirange.Invented;
import org.equirange.Postgres;
import org.equirange.cli.Equirange;
import org.equirange.cli.ProcessEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes, killed in every step. */
@Timeout(value = 4, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RecoveryIT extends CliFixture {
    private static final int FIRMS = 24_000;
    private static final String STUDY =
            "run p.csv --set tests.tested=F00001 --set market.returns=" + Cli.SAMPLE.resolve("market.csv");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRunKilledInEachStepEndsWithTheSameFiles(boolean postgres) throws Exception {
        String database = Postgres.orH2(postgres);
        String command = STUDY + " --out out --db " + database;
        cli.write("p.csv", Invented.panel(3000, 1));
        cli.line(command).succeeded();
        Map<String, String> earlier = cli.digests("out");
        cli.write(
                "p.csv",
                Invented.panel(FIRMS, 2).replace("F00007,2020,10,", "F00007,2020,10,x") + "F23000,2024,15,1,1,1,1\n");

        List<String> stops = List.of(
                "Reading rows",
                "Storing firms: 50%",
                "Estimating betas: 50%",
                "Valuing firms: 50%",
                "Drawing ranges",
                "Writing results");
        for (String stop : stops) {
            try (Child child = new Child(folder, stop, command)) {
                String printed = child.await(stop);
                assertThat(printed.contains("Reading rows"))
                        .as("only an unfinished step is done again")
                        .isEqualTo(stops.indexOf(stop) <= 2);

                if (stop.startsWith("Drawing")) {
                    child.terminate();
                }
            }
            assertThat(cli.digests("out")).as("the folder during " + stop).isEqualTo(earlier);
            assertThat(cli.line("export valuations --db " + database)
                            .succeeded()
                            .out())
                    .isEqualTo(cli.read("out/valuations.csv"));
            assertThat(Postgres.count(folder, database, "valuations"))
                    .as("the view during " + stop)
                    .isEqualTo(3000);
        }
        assertThat(cli.line(command).succeeded().err()).contains("Resuming run 2");

        cli.write("fresh/p.csv", Invented.panel(3000, 1));
        new Cli(folder.resolve("fresh")).line(STUDY).succeeded();
        cli.line(STUDY + " --out clean --db fresh/db/equirange").succeeded();
        assertThat(cli.digests("out")).isEqualTo(cli.digests("clean"));
        assertThat(Postgres.count(folder, database, "valuations WHERE run_id = 2"))
                .isEqualTo(FIRMS);
        assertThat(
                        Postgres.count(
                                folder,
                                database,
                                "batch_step_execution WHERE step_name = 'value-firms' AND status = 'COMPLETED' AND read_count BETWEEN 5 AND 20"))
                .as("the valuation went on from a checkpoint")
                .isOne();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLiveRunKeepsOthersOutAndADeadOneIsDiscardedIfTheInputChanged(boolean postgres) throws Exception {
        String command = "run p.csv --out out --db " + Postgres.orH2(postgres);
        cli.write("p.csv", Invented.panel(300, 1));
        cli.line(command).succeeded();
        Map<String, String> first = cli.digests("out");
        cli.write("p.csv", Invented.panel(200, 2));
        try (Child child = new Child(folder, "Drawing ranges", command)) {
            child.await("Drawing ranges");
            cli.line(command).refused(5, "in use by another process", "--wait");
            cli.line(command + " --wait 1").refused(5, "within the time");

            cli.write("p.csv", Invented.panel(300, 1) + "\n");
            try (Child waiting = new Child(folder, "never", command.replace("run", "run --wait"))) {
                waiting.await(".*waiting.*");
                child.kill();
                assertThat(waiting.exitCode()).as(waiting.printed()).isZero();
                assertThat(waiting.printed()).contains("starting afresh");
            }
        }
        assertThat(cli.digests("out")).isEqualTo(first);
    }

    @Test
    void aRunThatValuesWhileItStoresGoesOnFromItsCheckpoint() throws Exception {
        cli.write("p.csv", Invented.panel(FIRMS, 2));
        try (Child child = new Child(folder, "Storing firms: 75%", "run p.csv --out out")) {
            child.await("Storing firms: 75%");
        }

        cli.line("run p.csv --out out").succeeded();

        cli.line("run p.csv --out clean --db fresh").succeeded();
        assertThat(cli.digests("out")).isEqualTo(cli.digests("clean"));
        assertThat(
                        Postgres.count(
                                folder,
                                "db/equirange",
                                "batch_step_execution WHERE step_name = 'read-store-and-value-firms' AND status = 'COMPLETED' AND read_count < 12"))
                .isOne();
    }

    @Test
    void aFileThatChangesWhileItIsReadIsRefused() {
        cli.write("p.csv", Invented.panel(10, 1));
        StringWriter err = new StringWriter() {
            @Override
            public void flush() {
                if (toString().strip().endsWith("Reading rows")) {
                    cli.write("p.csv", Invented.panel(11, 1));
                }
            }
        };
        assertThat(Equirange.run(
                        new ProcessEnvironment(folder, Map.of(), Writer.nullWriter(), err, false), "run", "p.csv"))
                .isEqualTo(3);
        assertThat(err.toString()).contains("changed while it was being read");
        assertThat(cli.line("runs").prose()).contains("No finished run");
    }
}
