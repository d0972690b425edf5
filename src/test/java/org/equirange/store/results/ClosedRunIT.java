package org.equirange.store.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.equirange.Cli;
import org.equirange.Fixtures;
import org.equirange.cli.Equirange;
import org.equirange.study.Rules;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stored run does not move when a later release changes a rule. */
class ClosedRunIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChangedRuleMovesNoEarlierRun(boolean format3) throws Exception {
        Cli cli = new Cli(folder);
        if (format3) {
            Fixtures.unzip("databases/format-3.zip", folder);
        } else {
            cli.run("run", Cli.SAMPLE_STUDY).succeeded();
        }
        String shipped = Rules.text();
        String changed = shipped.replaceFirst(
                "(?m)^oecd:\n((  title.*\n)?)  lower: 25%\n  upper: 75%", "oecd:\n$1  lower: 5%\n  upper: 95%");
        assertThat(changed).isNotEqualTo(shipped);
        cli.write("later/org/equirange/study/rules.yaml", changed);
        assertThat(later("calc range values=1,2,3")).contains("percentiles 5 to 95");

        for (String command : List.of("compare SUB-DE", "compare SUB-DE --set years=2", "explain SUB-DE")) {
            String today = cli.line(command).succeeded().out();
            assertThat(later(command))
                    .as(command)
                    .isEqualTo(today)
                    .contains("oecd range")
                    .doesNotContain("5 to 95", "do not give the stored result");
        }
        later("compare SUB-DE");
        assertThat(cli.read("errors.txt")).contains("uses the oecd rule as run");
        cli.line("report --out today").succeeded();
        later("report --out later-report");
        assertThat(cli.digests("later-report")).isEqualTo(cli.digests("today"));
        for (String file : List.of("report.html", "study.xlsx")) {
            assertThat(folder.resolve("later-report").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("today").resolve(file));
        }
        assertThat(cli.read("today/report.html"))
                .contains("percentiles 25 to 75")
                .doesNotContain("do not give the stored result");
    }

    /** Runs a command of a release that ships other rules. */
    private String later(String command) throws Exception {
        List<String> line = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                folder.resolve("later") + File.pathSeparator + System.getProperty("java.class.path"),
                Equirange.class.getName()));
        line.addAll(List.of(command.split(" ", -1)));
        Process process = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors.txt").toFile())
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve("errors.txt")))
                .isZero();
        return printed;
    }
}
