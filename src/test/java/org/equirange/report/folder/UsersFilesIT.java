package org.equirange.report.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.equirange.Child;
import org.equirange.CliFixture;
import org.equirange.Invented;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Nothing of the user's is lost. */
class UsersFilesIT extends CliFixture {
    private static final String NIGHT = "run p.csv --quiet --out out";

    @BeforeEach
    void start() {
        cli.write("p.csv", Invented.panel(30, 1));
    }

    @Test
    void anInputIsNeverWrittenOverUnderAnyName() throws IOException {
        Files.createSymbolicLink(folder.resolve("link.csv"), cli.write("out/valuations.csv", Invented.panel(30, 1)));
        cli.line("run link.csv --out out").refused(2, "link.csv is an input", "valuations.csv");
        assertThat(folder.resolve("db")).as("any work").doesNotExist();

        // Only a run with tests writes this file.
        cli.write("own/funnel.csv", Invented.panel(30, 1));
        cli.line("run own/funnel.csv --out own").succeeded();
        cli.line("run own/funnel.csv --out own --set tests.tested=F00001").refused(2, "funnel.csv is an input");
        assertThat(cli.read("own/funnel.csv")).isEqualTo(Invented.panel(30, 1));
    }

    @Test
    void editedAndForeignFilesAreMovedAside() {
        cli.write("out/run.json", "{\"mine\": 1}");
        assertThat(cli.line(NIGHT + " --set tests.tested=F00001").succeeded().err())
                .contains("moved to run.kept-1.json");
        cli.write("out/funnel.csv", "my remarks");
        cli.write("out/study.xlsx", "my workbook");
        assertThat(cli.line(NIGHT).succeeded().err()).contains("funnel.kept-1.csv", "study.kept-1.xlsx");
        cli.write("out/study.xlsx", "my second workbook");
        assertThat(cli.line("report --out out").succeeded().err()).contains("study.kept-2.xlsx");
        assertThat(Stream.of("run.kept-1.json", "funnel.kept-1.csv", "study.kept-1.xlsx", "study.kept-2.xlsx")
                        .map(name -> cli.read("out/" + name)))
                .containsExactly("{\"mine\": 1}", "my remarks", "my workbook", "my second workbook");
        assertThat(folder.resolve("out/funnel.csv")).doesNotExist();
    }

    @Test
    void anOpenWorkbookStopsTheSwapBeforeAnythingIsReplaced() throws IOException {
        cli.line(NIGHT + " --set tests.tested=F00001").succeeded();
        Map<String, String> before = cli.digests("out");
        Path mark = cli.write("out/~$study.xlsx", "");
        cli.write("p.csv", Invented.panel(30, 2));
        cli.line(NIGHT).refused(1, "study.xlsx is open", "nothing was replaced");
        assertThat(cli.digests("out")).isEqualTo(before);
        assertThat(folder.resolve("out/run.json")).exists();

        Files.delete(mark);
        cli.line(NIGHT).succeeded();
        cli.line("run p.csv --out clean --db db/clean").succeeded();
        assertThat(cli.digests("out")).isEqualTo(cli.digests("clean"));
    }

    @Test
    void twoWritersOfOneFolderDoNotMix() throws IOException {
        try (Child first = new Child(folder, "Writing results", "run p.csv --out out --db db/first")) {
            first.await("Writing results");
            cli.line(NIGHT).refused(1, "Another process is writing", "--wait");
        }
        cli.line(NIGHT).succeeded();
        assertThat(folder.resolve(".out.lock")).doesNotExist();
    }

    @Test
    void replacedFilesKeepTheirPermissions() throws IOException {
        assumeTrue(File.separatorChar == '/', "needs POSIX permissions");
        cli.line(NIGHT).succeeded();
        cli.line("backup b.zip").succeeded();
        List<Path> files = Stream.of("out/valuations.csv", "out/run.json", "b.zip", "db/equirange.mv.db")
                .map(folder::resolve)
                .toList();
        for (Path file : files) {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        }
        cli.line(NIGHT + " --set valuation.growth=1%").succeeded();
        cli.write("out/notes.txt", "Now the files are replaced one by one.");
        for (String command : List.of(NIGHT, NIGHT, "prune --keep 1", "backup b.zip")) {
            cli.line(command).succeeded();
        }
        for (Path file : files) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .as(file.toString())
                    .isEqualTo("rw-------");
        }
    }

    /** The link stands for a file system on which case does not count. */
    @Test
    void namesThatDifferOnlyInCaseGetTwoFolders() throws IOException {
        cli.line("run p.csv --set name=Acme").succeeded();
        if (Files.notExists(folder.resolve("output/acme"))) {
            Files.createSymbolicLink(folder.resolve("output/acme"), Path.of("Acme"));
        }
        assertThat(cli.line("run p.csv --set name=acme --json")
                        .json()
                        .get("output")
                        .toString())
                .matches(".*_acme-\\p{XDigit}{8}");
        assertThat(cli.read("output/Acme/run.json")).contains("\"study\": \"Acme\"");
    }

    @Test
    void creatingADatabaseLeavesItsNeighboursAlone() {
        cli.write("db/equirange.new.mv.db", "another database");
        cli.line(NIGHT).succeeded();
        assertThat(cli.read("db/equirange.new.mv.db")).isEqualTo("another database");
    }
}
