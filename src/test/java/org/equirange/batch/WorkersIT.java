package org.equirange.batch;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.Background;
import org.equirange.Child;
import org.equirange.Cli;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Invented;
import org.equirange.Postgres;
import org.equirange.Slow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A manager and workers on loopback, against a real PostgreSQL. */
@Slow
class WorkersIT extends CliFixture {
    private final String url = Postgres.orH2(true);
    private final String database = " --db " + url;

    @AfterEach
    void endWorkers() throws SQLException {
        Postgres.drop(url);
    }

    @Test
    void workersGiveTheFilesOfALocalRunEvenIfOneIsKilled() throws Exception {
        cli.line("generate --firms 3000 --out in").succeeded();
        cli.write(
                "in/statements.csv",
                cli.read("in/statements.csv")
                                .replace("C0100,2024,", "C0100,2024,x")
                                .replace("C2900,2023,", "C2900,never,")
                        + "C0001,2024" + ",1".repeat(21) + "\n");
        String run = "run in/study.yaml --set valuation.methods=dcf,blend --out ";
        cli.line(run + "local").succeeded();
        // The steady worker waits for the kill, so that it cannot do all of the step before the other has a partition.
        CompletableFuture<Void> killed = new CompletableFuture<>();
        Background steady = new Background(cli, "worker" + database, line -> {
            if (line.startsWith("Starting store-firms:")) {
                killed.join();
            }
        });
        Background manager = new Background(cli, run + "remote --workers 2" + database);
        String steadily = steady.await("Starting store-firms:.*");
        try (Child doomed = new Child(folder, "Starting store-firms:.*", "worker" + database)) {
            doomed.await("Starting store-firms:.*");
        } finally {
            killed.complete(null);
        }
        manager.result().succeeded();
        assertThat(steadily).contains("parse-and-stage-rows:");
        assertThat(steady.await("Taking over store-firms:.*")).contains("COMPLETED");
        assertThat(cli.digests("remote")).isEqualTo(cli.digests("local"));
        assertThat(cli.csv("remote/problems.csv").column("code")).contains("BAD_NUMBER", "NO_YEAR", "CONFLICT");

        assertThat(Postgres.count(
                        folder,
                        url,
                        "batch_job_execution_params WHERE parameter_name = 'workers' AND parameter_value = '2'"))
                .isOne();
        assertThat(
                        Postgres.count(
                                folder,
                                url,
                                "batch_step_execution_context WHERE short_context LIKE '%\"afterFirm\":\"C%statements.csv%\"runId\":1%'"))
                .as("partitions are stored as plain JSON")
                .isPositive();
    }

    @Test
    void withNoWorkerTheRunFailsClearlyAndCanBeResumed() throws IOException {
        cli.write("p.csv", Invented.panel(50, 1));
        cli.line("run p.csv --workers 2").refused(2, "PostgreSQL");
        String command = "run p.csv --out remote --workers 2" + database;
        cli.line(command + " --worker-timeout 1").refused(1, "No worker was alive", "resume");
        new Background(cli, "worker" + database).await("Ready.*");
        assertThat(cli.line(command).succeeded().err()).contains("Resuming run 1");
        cli.line("run p.csv --out local").succeeded();
        assertThat(cli.digests("remote")).isEqualTo(cli.digests("local"));

        cli.write("firms.csv", "firm_id,country,market_cap,treat\nF00001,DE,900,1\nOLD,DE,900,0\n");
        cli.write("old.csv", "firm_id,year,revenue\nOLD,2001,5\n");
        cli.write("countries.csv", "country,year,gdp\nDE,2001,7\n");
        String kept = "run p.csv firms.csv old.csv countries.csv --set panel.keep=treat,gdp --out ";
        cli.line(kept + "remote-kept --workers 2" + database).succeeded();
        cli.line(kept + "local-kept").succeeded();
        assertThat(cli.digests("remote-kept")).isEqualTo(cli.digests("local-kept"));
        Csv old = cli.line("export firm-years" + database).csv().where("firm_id", "OLD");
        assertThat(Stream.of("gdp", "treat", "market_cap").map(old::text)).containsExactly("7", "0", "");

        String segmented = "run " + Cli.copySample(folder.resolve("in")).resolveSibling("engagement.yaml");
        cli.line(segmented + " --out remote-segments --workers 2" + database).succeeded();
        cli.line(segmented + " --out local-segments").succeeded();
        assertThat(cli.digests("remote-segments")).containsKey("tie_outs.csv").isEqualTo(cli.digests("local-segments"));

        cli.line("run in/accounts.yaml --out remote-entity --workers 2" + database)
                .succeeded();
        cli.line("run in/accounts.yaml --out local-entity").succeeded();
        assertThat(cli.digests("remote-entity")).isEqualTo(cli.digests("local-entity"));

        cli.write("p.csv", Invented.panel(40, 2));
        cli.line(command).succeeded();
        assertThat(cli.csv("remote/valuations.csv").rows()).hasSize(40);
        cli.write(
                "p.csv",
                "firm_id,year,revenue\n"
                        + IntStream.rangeClosed(1900, 2100)
                                .mapToObj(year -> "A," + year + ",1\n")
                                .collect(joining()));
        cli.line(command).refused(3, "200 years");
    }
}
