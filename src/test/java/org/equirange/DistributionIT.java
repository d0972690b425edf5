package org.equirange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.equirange.support.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built product, started as users start it. */
class DistributionIT {
    @TempDir
    Path folder;

    private String shell(String script, String... arguments) throws Exception {
        assumeTrue(File.separatorChar == '/', "needs a POSIX shell");
        Process process = new ProcessBuilder(Stream.concat(Stream.of("sh", "-ec", script, "sh"), Stream.of(arguments))
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        return printed;
    }

    @Test
    void theZipRunsFromAFolderWithASpaceAndThroughASymlink() throws Exception {
        String name = "equirange-" + Resources.version();
        String printed = shell(
                """
                mkdir 'my tools' bin
                (cd 'my tools' && "$2" xf "$1")
                chmod +x "my tools/$3/equirange"
                ln -s "../my tools/$3/equirange" bin/eq
                JAVA_OPTS='-Xmx200m -showversion -Xlog:class+load:file=loaded.txt' bin/eq run "my tools/$3/input/sample/study.yaml"
                bin/eq document --working-papers
                bin/eq review SUB-DE
                """,
                Path.of("target", name + ".zip").toAbsolutePath().toString(),
                Path.of(System.getProperty("java.home"), "bin", "jar").toString(),
                name);
        assertThat(printed)
                .contains("Runtime Environment", "SUB-DE", "BELOW")
                .doesNotContain("Spring", "SLF4J", "WARN", "Log4j");
        assertThat(folder.resolve("output/sample/local-file-SUB-DE.docx")).isNotEmptyFile();
        assertThat(folder.resolve("output/sample/review-SUB-DE.xlsx")).isNotEmptyFile();
        assertThat(Files.readAllLines(folder.resolve("loaded.txt")))
                .as("A run loads neither the web stack nor POI")
                .isNotEmpty()
                .filteredOn(
                        line -> line.matches(
                                ".* (org\\.apache\\.(poi|xmlbeans|catalina|logging)|jakarta\\.servlet|org\\.springframework\\.web|org\\.commonmark)\\..*"))
                .isEmpty();
        assertThat(folder.resolve("output/sample/valuations.csv")).isNotEmptyFile();
        assertThat(Stream.of("equirange.cmd", "completion/equirange.bash")
                        .map(folder.resolve("my tools").resolve(name)::resolve))
                .allMatch(Files::isRegularFile);
    }

    @Test
    void theApiJarNeedsNoOtherClassOfEquirange() throws IOException {
        try (JarFile jar = new JarFile("target/equirange-api.jar")) {
            JavaClasses api = new ClassFileImporter().importJar(jar);
            assertThat(api.stream()
                            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                            .map(dependency -> dependency
                                    .getTargetClass()
                                    .getBaseComponentType()
                                    .getName())
                            .filter(name -> name.startsWith("org.equirange.")))
                    .isNotEmpty()
                    .allMatch(api::contain);
        }
    }

    /** A limit on the size of files makes a write fail as it does on a full disk. */
    @Test
    void afterAFullDiskTheSameCommandRecovers() throws Exception {
        Cli cli = new Cli(folder);
        cli.write("p.csv", Invented.panel(30_000, 1));
        String printed = shell("""
                (ulimit -f 8000; "$1" run p.csv --out out || echo "exit $?")
                test ! -e out
                "$1" run p.csv --out out --quiet
                """, Path.of("equirange").toAbsolutePath().toString());
        assertThat(printed).contains("A disk is full", "exit 1").doesNotContain("Exception");
        cli.line("run p.csv --out clean --db db/clean").succeeded();
        assertThat(cli.digests("out")).isEqualTo(cli.digests("clean"));
    }
}
