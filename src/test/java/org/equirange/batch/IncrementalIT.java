package org.equirange.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.equirange.CliFixture;
import org.equirange.Invented;
import org.equirange.Postgres;
import org.equirange.panel.Attribute;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Credentials;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Location;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.table.Version;
import org.equirange.support.Sha256;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run leaves out the work that its study's last run has done, and gives what a run from scratch gives. */
class IncrementalIT extends CliFixture {
    private static final String NIGHT = "run study.yaml --out out";

    /** The kinds of change come in random order, and some come with a second. On H2 every kind comes. */
    @ParameterizedTest
    @CsvSource({"1, false", "2, true"})
    void eachNightEqualsARunFromScratch(long seed, boolean postgres) throws IOException {
        String db = " --db " + Postgres.orH2(postgres);
        Random random = new Random(Long.getLong("equirange.seed", 0) + seed);
        ChangingStudy study = new ChangingStudy(random);
        List<ChangingStudy.Change> changes = new ArrayList<>(List.of(ChangingStudy.Change.values()));
        Collections.shuffle(changes, random);
        study.write(cli);
        cli.line(NIGHT + db).succeeded();
        for (ChangingStudy.Change change : changes.subList(0, postgres ? 5 : changes.size())) {
            study.apply(change);
            if (random.nextInt(3) == 0) {
                study.apply(changes.get(random.nextInt(changes.size())));
            }
            study.write(cli);
            cli.line(NIGHT + db).succeeded();
            cli.line("run study.yaml --out scratch --db db/scratch --set name=" + change)
                    .succeeded();

            assertThat(results("out", db)).as("after %s", change).isEqualTo(results("scratch", " --db db/scratch"));
            if (random.nextInt(6) == 0) {
                cli.line("prune --keep 1" + db).succeeded();
            }
        }
        cli.line("verify" + db).succeeded();
    }

    @Test
    void eachStageIsLeftOutWhileWhatItDependsOnIsUnchanged() throws Exception {
        ChangingStudy study = firstNight();

        assertThat(stepsAfter(study, ChangingStudy.Change.DECISION))
                .containsExactly(
                        "carry-over-firms", "carry-over-valuations", "carry-out-tests", "check-alarms-and-publish");
        assertThat(stepsAfter(study, ChangingStudy.Change.GROWTH))
                .startsWith("carry-over-firms")
                .contains("value-firms");
        assertThat(stepsAfter(study, ChangingStudy.Change.DUPLICATES)).startsWith("read-store-and-value-firms");
    }

    /** A stored valuation is replaced by a false one with a true digest. Only a run that does not value that firm again can show it. */
    @Test
    void aFirmWhoseRowsOnlyMovedIsNotValuedAgain() throws Exception {
        ChangingStudy study = firstNight();
        stepsAfter(study, ChangingStudy.Change.TEST);

        try (Database database = new Connector(
                        new Location.H2File(folder.resolve("db/equirange")),
                        new Credentials(Map.of()),
                        Duration.ZERO,
                        note -> {})
                .forUpkeep()) {
            Version planted = PanelTables.VALUATIONS.version(Invented.valuer()
                    .value(Invented.firm(ChangingStudy.id(1200), 2024)
                            .with(Attribute.NAME, "Planted")
                            .build()));
            database.update("DELETE FROM valuation WHERE firm_id = ?", planted.firmId());
            database.insert(
                    "valuation",
                    Stream.concat(planted.row().columns().stream(), Stream.of("study_id", "from_snapshot", "digest"))
                            .toList(),
                    List.of(Stream.concat(planted.row().values().stream(), Stream.of(1, 1, planted.digest()))
                            .toList()));
        }
        // Every row moves down a line, and gets another line end.
        cli.write(
                "p.csv",
                cli.read("p.csv")
                        .replaceFirst("\n", "\nA1,2024,4610,1000,600,50,40,400\n")
                        .replace("\n", "\r\n"));

        cli.line(NIGHT).succeeded();

        assertThat(cli.csv("out/valuations.csv")
                        .where("firm_id", ChangingStudy.id(1200))
                        .text("name"))
                .isEqualTo("Planted");
    }

    /** Each of seven industries has 1,450 of the firms. */
    @Test
    void aSearchInALargePanelLoadsOnlyItsIndustry() throws Exception {
        cli.write("p.csv", Invented.panel(10_150, 1));
        cli.line("run p.csv --out out").succeeded();
        Postgres.execute(folder, "db/equirange", "DELETE FROM firm WHERE firm_id = 'F09003'");
        cli.line("run p.csv --out out --set tests.tested=F00000").succeeded();
        assertThat(cli.csv("out/funnel.csv").column("remaining")).startsWith("10150", "10149", "1449");
        cli.line("run p.csv --out out --set tests.tested=F00001").refused(5, "damaged");
    }

    @Test
    void anEditedOrMissingFileIsWrittenAgainAndNotCopied() throws Exception {
        ChangingStudy study = firstNight();
        String valuations = cli.read("out/valuations.csv");
        cli.write("out/valuations.csv", valuations.replace("OK", "KO"));
        Files.delete(folder.resolve("out/problems.csv"));

        stepsAfter(study, ChangingStudy.Change.TEST);

        assertThat(cli.read("out/valuations.csv")).isEqualTo(valuations);
        assertThat(folder.resolve("out/problems.csv")).exists();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        UPDATE valuation SET fcfe = fcfe + 1 WHERE firm_id = 'F11200' | RESTATE_FIRMS
        DELETE FROM valuation WHERE firm_id = 'F11200'                | RESTATE_FIRMS
        DELETE FROM firm WHERE firm_id = 'F11200'                     | RESTATE_FIRMS
        DELETE FROM source_digest WHERE seq > 0                       | RESTATE_FIRMS
        DELETE FROM firm WHERE firm_id = 'F11200'                     | GROWTH
        UPDATE industry_range SET median = 0                          | TEST
        UPDATE part_fingerprint SET valuation = ''                    | TEST
        """)
    void damageToWhatANightBuildsOnIsNoticed(String damage, ChangingStudy.Change change) throws Exception {
        ChangingStudy study = firstNight();
        Postgres.execute(folder, "db/equirange", damage);
        study.apply(change);
        study.write(cli);

        cli.line(NIGHT).refused(5, "damaged");
    }

    private ChangingStudy firstNight() {
        ChangingStudy study = new ChangingStudy(new Random(3));
        study.write(cli);
        cli.line(NIGHT).succeeded();
        return study;
    }

    private List<String> stepsAfter(ChangingStudy study, ChangingStudy.Change change) throws SQLException {
        study.apply(change);
        study.write(cli);
        cli.line(NIGHT).succeeded();
        List<String> steps = new ArrayList<>();
        try (Connection connection = Postgres.connect(folder, "db/equirange");
                Statement sql = connection.createStatement();
                ResultSet rows = sql.executeQuery(
                        "SELECT step_name FROM batch_step_execution WHERE job_execution_id = (SELECT MAX(job_execution_id) FROM batch_job_execution) ORDER BY step_execution_id")) {
            while (rows.next()) {
                steps.add(rows.getString(1));
            }
        }
        return steps;
    }

    /** The digests of the CSV files, and of the stored figures. The flag on new comparables depends on the run before, so it is left out. */
    private Map<String, String> results(String out, String db) throws IOException {
        Map<String, String> digests = cli.digests(out);
        digests.put(
                "comparables.csv",
                Sha256.hex(cli.read(out + "/comparables.csv").replaceAll("(?<=[,;])(new|changed)(?=[,;\\r])", "")));
        for (String table : List.of("firm-years", "source_columns", "panel_totals")) {
            digests.put(
                    table,
                    Sha256.hex(cli.line("export " + table + db).succeeded().out()));
        }
        return digests;
    }
}
