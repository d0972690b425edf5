package org.equirange.store.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.equirange.Cli;
import org.equirange.Fixtures;
import org.equirange.study.Rules;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.OverridingClassLoader;

/** A stored run does not move when a later release changes a rule. */
class ClosedRunIT {
    @TempDir
    Path folder;

    private LaterRelease laterRelease;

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
        laterRelease = new LaterRelease(folder.resolve("later"));
        assertThat(later("calc range values=1,2,3").out()).contains("percentiles 5 to 95");

        for (String command : List.of("compare SUB-DE", "compare SUB-DE --set years=2", "explain SUB-DE")) {
            String today = cli.line(command).succeeded().out();
            assertThat(later(command).out())
                    .as(command)
                    .isEqualTo(today)
                    .contains("oecd range")
                    .doesNotContain("5 to 95", "do not give the stored result");
        }
        assertThat(later("compare SUB-DE").err()).contains("uses the oecd rule as run");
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

    private Cli.Result later(String command) throws Exception {
        return laterRelease.run(folder, command).succeeded();
    }

    /** Equirange's classes loaded a second time, with the files of a folder in place of their resources. */
    private static final class LaterRelease extends OverridingClassLoader {
        private final Path resources;

        LaterRelease(Path resources) {
            super(ClosedRunIT.class.getClassLoader());
            this.resources = resources;
        }

        @Override
        protected boolean isEligibleForOverriding(String name) {
            return name.startsWith("org.equirange.");
        }

        @Override
        public InputStream getResourceAsStream(String name) {
            try {
                return Files.newInputStream(resources.resolve(name));
            } catch (IOException notReplaced) {
                return super.getResourceAsStream(name);
            }
        }

        Cli.Result run(Path folder, String command) throws ReflectiveOperationException {
            Object cli =
                    loadClass(Cli.class.getName()).getConstructor(Path.class).newInstance(folder);
            Thread thread = Thread.currentThread();
            ClassLoader before = thread.getContextClassLoader();
            thread.setContextClassLoader(this);
            try {
                Object result = cli.getClass().getMethod("line", String.class).invoke(cli, command);
                return new Cli.Result(
                        (int) result.getClass().getMethod("exitCode").invoke(result),
                        (String) result.getClass().getMethod("out").invoke(result),
                        (String) result.getClass().getMethod("err").invoke(result));
            } finally {
                thread.setContextClassLoader(before);
            }
        }
    }
}
