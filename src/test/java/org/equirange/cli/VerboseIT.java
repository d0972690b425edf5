package org.equirange.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.equirange.Cli;
import org.equirange.CliFixture;
import org.equirange.Invented;
import org.equirange.Postgres;
import org.equirange.support.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The frameworks' logs. A JVM has one destination for them, so no other command may run meanwhile. */
@Isolated
class VerboseIT extends CliFixture {
    @BeforeEach
    void start() {
        cli.write("p.csv", Invented.panel(5, 1));
    }

    @Test
    void progressAndLogsAreJsonOnRequest() {
        assertThat(cli.line("run p.csv --log-format json --verbose")
                        .succeeded()
                        .err()
                        .lines())
                .anyMatch(line -> line.contains("Storing firms"))
                .anyMatch(line -> line.contains("org.springframework.batch"))
                .allSatisfy(line ->
                        assertThat(Json.parseObject(line).keySet().toString()).contains("time, level, message"));
    }

    @Test
    void aDatabaseThatCannotBeOpenedLogsNoPassword() {
        Cli.Result absent = cli.line(
                "run p.csv --verbose --db " + Postgres.orH2(true).replace("/test", "/absent") + "&password=hunter2");
        assertThat(absent.exitCode()).isEqualTo(5);
        assertThat(absent.err()).doesNotContain("hunter2");
    }
}
