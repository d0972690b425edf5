package org.equirange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.support.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built product, started as users start it. */
@Slow
class DistributionIT {
    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    @TempDir
    Path folder;

    private String shell(String script, String... arguments) throws Exception {
        assumeTrue(File.separatorChar == '/', "needs a POSIX shell");
        ProcessBuilder shell = new ProcessBuilder(
                        Stream.concat(Stream.of("sh", "-ec", script, "sh"), Stream.of(arguments))
                                .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = shell.start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        return printed;
    }

    /** Unpacks the zip in a folder, and links its launcher as bin/eq. */
    private Path install(String place) throws Exception {
        String name = "equirange-" + Resources.version();
        shell(
                """
                mkdir "$4" bin
                (cd "$4" && "$2" xf "$1")
                chmod +x "$4/$3/equirange"
                ln -s "../$4/$3/equirange" bin/eq
                """,
                Path.of("target", name + ".zip").toAbsolutePath().toString(),
                JAVA.resolveSibling("jar").toString(),
                name,
                place);
        return folder.resolve(place).resolve(name);
    }

    @Test
    void twoFirstStartsMakeOneArchiveAndADamagedOneIsIgnored() throws Exception {
        install("tools");
        String version = "equirange " + Resources.version() + "\n";
        assertThat(shell("bin/eq --version & bin/eq --version; wait $!")).isEqualTo(version + version);
        assertThat(folder.resolve("cache/equirange").toFile().list())
                .singleElement()
                .asString()
                .endsWith(".classes");
        String start =
                "JAVA_OPTS=-Xlog:class+load:file=loaded.txt bin/eq --version; grep ' org.equirange.cli.Equirange ' loaded.txt";
        assertThat(shell(start)).startsWith(version).contains("shared objects file");
        assertThat(shell("""
                        chmod u+w cache/equirange/*
                        for archive in cache/equirange/*; do
                          dd if=/dev/zero of="$archive" bs=1024 seek=1000 count=5000 conv=notrunc 2>/dev/null
                        done
                        """ + start)).startsWith(version).contains("source: file:");
    }

    /** Java is limited to the modules of the zip with a runtime, and the cache cannot be made. */
    @Test
    void theZipRunsFromAFolderWithASpaceAndThroughASymlink() throws Exception {
        Path home = install("my tools");
        Matcher modules = Pattern.compile("<runtime.modules>(.*)<").matcher(Files.readString(Path.of("pom.xml")));
        assertThat(modules.find()).isTrue();
        String printed = shell("""
                touch cache
                export JAVA_OPTS="--limit-modules $2 -XX:TieredStopAtLevel=1"
                JAVA_OPTS="$JAVA_OPTS -Xmx200m -showversion -Xlog:class+load:file=loaded.txt" bin/eq run "$1/input/sample/study.yaml"
                bin/eq document SUB-DE --working-papers
                "$3" -XX:TieredStopAtLevel=1 -jar "$1/equirange.jar" review SUB-DE
                """, home.toString(), modules.group(1), JAVA.toString());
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
        assertThat(Stream.of("equirange.cmd", "completion/equirange.bash").map(home::resolve))
                .allMatch(Files::isRegularFile);
    }

    /** A limit on the size of files makes a write fail as it does on a full disk. */
    @Test
    void afterAFullDiskTheSameCommandRecovers() throws Exception {
        Cli cli = new Cli(folder);
        cli.write("p.csv", Invented.panel(5000, 1));
        String printed = shell("""
                export EQUIRANGE_CACHE=off
                (ulimit -f 3000; "$1" run p.csv --out out || echo "exit $?")
                test ! -e out
                "$1" run p.csv --out out --quiet
                """, Path.of("equirange").toAbsolutePath().toString());
        assertThat(printed).contains("A disk is full", "exit 1").doesNotContain("Exception");
        cli.line("run p.csv --out clean --db db/clean").succeeded();
        assertThat(cli.digests("out")).isEqualTo(cli.digests("clean"));
    }
}
