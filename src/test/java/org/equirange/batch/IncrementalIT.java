package org.equirange.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.Invented;
import org.equirange.Postgres;
import org.equirange.Slow;
import org.equirange.Stored;
import org.equirange.panel.Attribute;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Credentials;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Location;
import org.equirange.store.panel.FirmCodec;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.table.SnapshotHeader;
import org.equirange.store.table.Version;
import org.equirange.support.Sha256;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.FileSystemUtils;

/** A run leaves out the work that its study's last run has done, and gives what a run from scratch gives. */
@Slow
class IncrementalIT {
    private static final String NIGHT = "run study.yaml --out out";

    /** All tests work in one folder, since a run records where its study is. */
    @TempDir
    static Path folder;

    @TempDir
    static Path afterFirstNight;

    private static Cli cli;

    @BeforeAll
    static void runFirstNight() throws IOException {
        cli = new Cli(folder);
        new ChangingStudy(new Random(3)).write(cli);
        cli.line(NIGHT).succeeded();
        FileSystemUtils.copyRecursively(folder, afterFirstNight);
    }

    @BeforeEach
    void emptyFolder() throws IOException {
        FileSystemUtils.deleteRecursively(folder);
    }

    /** Every kind of change comes once, in random order, and some come with a second. Each night runs on H2 and on PostgreSQL. */
    @Test
    void eachNightEqualsARunFromScratch() throws IOException {
        Map<String, String> databases = Map.of("on-h2", Postgres.orH2(false), "on-postgres", Postgres.orH2(true));
        Random random = new Random(Long.getLong("equirange.seed", 0) + 1);
        ChangingStudy study = new ChangingStudy(random);
        List<ChangingStudy.Change> changes = new ArrayList<>(List.of(ChangingStudy.Change.values()));
        Collections.shuffle(changes, random);
        study.write(cli);
        databases.forEach(IncrementalIT::run);
        for (ChangingStudy.Change change : changes) {
            study.apply(change);
            if (random.nextInt(3) == 0) {
                study.apply(changes.get(random.nextInt(changes.size())));
            }
            study.write(cli);
            databases.forEach(IncrementalIT::run);
            run("scratch-" + change, "db/" + change);
            Map<String, String> fromScratch = results("scratch-" + change, "db/" + change);
            for (Map.Entry<String, String> night : databases.entrySet()) {
                assertThat(results(night.getKey(), night.getValue()))
                        .as("%s after %s", night.getKey(), change)
                        .isEqualTo(fromScratch);
            }
            if (random.nextInt(6) == 0) {
                databases
                        .values()
                        .forEach(db -> cli.line("prune --keep 1 --db " + db).succeeded());
            }
        }
        String firmYears = cli.line("export firm-years --db db/" + changes.get(changes.size() - 1))
                .succeeded()
                .out();
        for (String db : databases.values()) {
            assertThat(cli.line("export firm-years --db " + db).succeeded().out())
                    .isEqualTo(firmYears);
            cli.line("verify --db " + db).succeeded();
        }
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

    private static void run(String out, String db) {
        cli.line("run study.yaml --out " + out + " --db " + db).succeeded();
    }

    private static ChangingStudy firstNight() throws IOException {
        FileSystemUtils.copyRecursively(afterFirstNight, folder);
        return new ChangingStudy(new Random(3));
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
        try (Stored stored = Stored.open(folder, db, Optional.empty())) {
            PanelTables.LISTS.forEach(table -> digests.put(table.name(), Sha256.hex(stored.export(table.name()))));
            // With those tables, the packed firms and the market are all that firm-years is made from.
            MessageDigest figures = Sha256.start();
            stored.run().panel().scan(firm -> figures.update(FirmCodec.encode(firm)));
            figures.update((byte[]) new SnapshotHeader(
                            stored.run().database(),
                            stored.run().run().snapshot().id())
                    .read()
                    .get("market"));
            digests.put("figures", HexFormat.of().formatHex(figures.digest()));
        }
        assertThat(digests).containsKeys("source_columns", "panel_totals", "peer_medians", "price_files");
        return digests;
    }
}
