package org.equirange.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.equirange.Cli;
import org.equirange.CliFixture;
import org.equirange.Invented;
import org.equirange.store.connection.Failures;
import org.equirange.store.connection.Location;
import org.equirange.study.Inputs;
import org.equirange.study.Study;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Slips that an operator makes, and what is said about them. Nothing here connects to a server; all passwords are invented. */
class OperatorIT extends CliFixture {
    @BeforeEach
    void start() {
        cli.write("p.csv", Invented.panel(30, 1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run p.csv --db postgres://ops:Invented-pw@localhost/tp",
                "run p.csv --db ops:Invented-pw@localhost/tp",
                "run p.csv --db host=localhost;password=Invented-pw",
                "run p.csv --db jdbc:postgres://localhost/tp?password=Invented-pw",
                "run p.csv --db jdbc:postgresql://ops:Invented-pw@localhost/tp",
                "runs --bd postgresql://ops:Invented-pw@localhost/tp --verbose",
                "runs --database=jdbc:postgresql://localhost/tp?user=ops&password=Invented-pw",
                "runs --password Invented-pw --verbose",
                "runs -pInvented-pw --log-format json",
                "runs postgresql://ops:Invented-pw@localhost/tp",
                "run postgresql://ops:Invented-pw@localhost/tp"
            })
    void noMessageRepeatsAPassword(String command) {
        Cli.Result result = cli.line(command);
        assertThat(result.exitCode()).isIn(2, 3);
        assertThat(result.out() + result.err()).isNotBlank().doesNotContain("Invented-pw");
        assertThat(folder.toFile().list()).containsExactly("p.csv");
    }

    @Test
    void anEmptyDatabaseFileAndAReadOnlyFolderAreNamed() {
        cli.write("db/equirange.mv.db", "");
        cli.line("runs").refused(5, "the file is empty", "Restore a backup");
        assertThat(Failures.ofOpening(Location.parse("db/a", folder), new AccessDeniedException("db/a.lock"))
                        .getMessage())
                .contains("its folder is read-only");
    }

    @Test
    void helpListsOnlyTheOptionsThatACommandUses() {
        assertThat(cli.line("calc --help").prose())
                .contains("--json")
                .doesNotContain("--db", "--out", "--run", "--wait");
        assertThat(cli.line("backup --help").prose())
                .contains("--db", "--wait")
                .doesNotContain("--out", "--run", "--study");
        assertThat(cli.line("run --help").prose())
                .contains("--out=DIR", "--fail-on-alarm")
                .doesNotContain("--run", "--study");
        cli.line("rules --db x --out y --run 3 --study z --wait").succeeded();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            panel: {files: ["C:\\data\\p.csv"]}                                                      | 2 | forward slashes
            panel: {files: ["C:\\Users\\p.csv"]}                                                     | 2 | forward slashes
            panel: {files: ["in\\new\\totals.csv"]}                                                  | 3 | forward slashes
            {panel: {files: [p.csv]}, tests: [{tested: A, comparables: {revenue: {min: 5,000,000}}}]} | 2 | no thousands separator
            {panel: {files: [p.csv]}, valuation: {growth: 1,5%}}                                     | 2 | the comma in 1,5%
            """)
    void slipsInYamlGetAdviceThatFits(String yaml, int exitCode, String advice) {
        cli.write("s.yaml", yaml);
        cli.line("run s.yaml").refused(exitCode, advice);
    }

    @Test
    void theHintForAListWorksUnderZsh() {
        cli.line("run s.yaml p.csv").refused(2, "--set \"panel.files=[a.csv,b.csv]\"");
    }

    @Test
    void initWritesAStudyWhosePathsStartAtIt() {
        cli.write("data/a.csv", Invented.panel(30, 1));
        cli.line("init data/*.csv --to studies/2024/s.yaml --set name=Société").succeeded();
        cli.line("init p.csv --to studies/t.yaml --set market.returns="
                        + folder.relativize(Cli.SAMPLE.resolve("market.csv")))
                .succeeded();
        assertThat(cli.read("studies/2024/s.yaml")).contains("../../data/*.csv", "Société");
        Inputs inputs = Study.of(List.of("studies/t.yaml"), List.of(), folder).inputs();
        assertThat(inputs.panel().files()).containsExactly(folder.resolve("p.csv"));
        assertThat(inputs.returns().named().files()).containsExactly(Cli.SAMPLE.resolve("market.csv"));
        cli.line("init p.csv --to p.csv").refused(2, "exists already");
    }

    @Test
    void exportsAreSafeForATerminalAndForExcel() throws IOException {
        cli.write(
                "p.csv",
                Invented.panel(30, 1)
                        .replace("equity\n", "equity,name\n")
                        .replaceAll("(\\d)\n", "$1,Café\u001b[2J\u009b1m\n"));
        cli.line("run p.csv --out out --set tests.tested=F00001 --set output.csv=excel")
                .succeeded();
        String plain = cli.line("export valuations --csv standard").out();
        assertThat(cli.read("out/valuations.csv")).isEqualTo("\uFEFF" + plain);

        StringWriter screen = new StringWriter();
        Equirange.run(
                new ProcessEnvironment(folder, Map.of(), screen, Writer.nullWriter(), true), "export", "valuations");
        assertThat(screen.toString()).contains("Café", "F00029").doesNotContain("\u001b", "\u009b");

        try (FileSystem workbook = FileSystems.newFileSystem(folder.resolve("out/study.xlsx"))) {
            String names = Files.readString(workbook.getPath("xl/workbook.xml"));
            int filters = 0;
            for (int sheet = 0; Files.exists(workbook.getPath("xl/worksheets/sheet" + (sheet + 1) + ".xml")); sheet++) {
                Matcher filter = Pattern.compile("<autoFilter ref=\"A3:([A-Z]+)(\\d+)")
                        .matcher(Files.readString(workbook.getPath("xl/worksheets/sheet" + (sheet + 1) + ".xml")));
                if (filter.find()) {
                    filters++;
                    assertThat(names)
                            .containsPattern("_xlnm._FilterDatabase\" localSheetId=\"" + sheet
                                    + "\" hidden=\"1\">[^<]+!\\$A\\$3:\\$" + filter.group(1) + "\\$" + filter.group(2)
                                    + "<");
                }
            }
            assertThat(filters).isPositive();
        }
    }
}
