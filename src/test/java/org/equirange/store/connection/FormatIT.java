package org.equirange.store.connection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Fixtures;
import org.equirange.Invented;
import org.equirange.Postgres;
import org.equirange.Stored;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Provenance;
import org.equirange.store.panel.FirmCodec;
import org.equirange.store.runs.SnapshotTables;
import org.equirange.store.table.CheckedTable;
import org.equirange.support.Sha256;
import org.h2.jdbcx.JdbcDataSource;
import org.h2.mvstore.MVStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The promise that a database opens in every later release. */
class FormatIT extends CliFixture {
    @Test
    void theCurrentFormatIsTheLastMigration() throws IOException {
        try (Stream<Path> migrations = Files.list(Path.of("db", "migration"))) {
            assertThat(migrations.map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrderElementsOf(Schema.MIGRATIONS);
        }
    }

    /** A table of results that is not registered would be neither checked for damage nor pruned. */
    @Test
    void everyTableOfResultsIsRegistered() {
        assertThat(Schema.tables(Schema.CURRENT).stream()
                        .filter(table ->
                                !table.matches("(batch|int)_.*|study|snapshot|run|pruned_run|(block|history)_digest")))
                .containsExactlyInAnyOrderElementsOf(
                        SnapshotTables.ALL.stream().map(CheckedTable::table).toList());
    }

    /** Worked by hand from docs/database.md. */
    @Test
    void packedFiguresAreAsDocumented() {
        Firm firm = Invented.firm("A", 2023)
                .with(Field.REVENUE, 1.5, -2)
                .with(Attribute.NAME, "N")
                .build();
        assertThat(HexFormat.of().formatHex(FirmCodec.encode(firm)))
                .isEqualTo("01" + "0141" + "09" + "014e" + "00".repeat(8) + "00" + "00" + "02" + "ce1f" + "01" + "f101"
                        + "02" + "00" + "18");
        assertThat(Field.ALL.stream().map(Field::key).collect(joining(" ")))
                .startsWith("revenue cogs gross_profit operating_expenses research depreciation operating_profit "
                        + "interest_expense pretax_profit tax_expense net_income dividends cash receivables inventory current_assets fixed_assets intangibles total_assets payables "
                        + "current_liabilities non_current_liabilities short_term_debt long_term_debt debt total_liabilities equity operating_cash_flow capex net_borrowing fcfe "
                        + "market_cap risk_free growth tax_rate alpha");
        assertThat(Provenance.Use.values())
                .extracting(Provenance.Use::name)
                .startsWith("PART", "TAKEN_OUT", "LEFT_OUT", "MISFIT");
        assertThat(Provenance.Confirmation.values())
                .extracting(Provenance.Confirmation::name)
                .startsWith("NOT_ASKED", "UNCONFIRMED", "CONFIRMED", "LAPSED");
        assertThat(Attribute.ALL.stream().map(Attribute::key).collect(joining(" ")))
                .startsWith("name industry country currency group independence consolidation description ticker");
    }

    /** The release finished one night on invented firms, and was killed while it drew the ranges of the next. */
    @Test
    void aRunThatTheReleaseLeftInterruptedRecovers() throws Exception {
        Fixtures.unzip("databases/format-3-interrupted.zip", folder);
        String night = "run in/study.yaml --set valuation.methods=dcf --out ";
        assertThat(cli.line(night + "out").succeeded().err())
                .contains("starting afresh")
                .doesNotContain("NEW_DATABASE", "moved");
        cli.line(night + "clean --db db/clean").succeeded();
        assertThat(cli.digests("out")).isEqualTo(cli.digests("clean"));
        assertThat(cli.line("diff").prose()).contains("1 restated");
        cli.line("verify").succeeded();

        try (Connection connection = Postgres.connect(folder, "db/equirange");
                Statement sql = connection.createStatement()) {
            sql.execute("UPDATE valuation SET fcfe = 1 WHERE firm_id = 'C0003' AND from_snapshot = 1");
            sql.execute("UPDATE method_result SET figures[1] = 1 WHERE firm_id = 'C0003' AND from_snapshot = 1");
        }
        cli.line("export valuations --run 1").refused(5, "is damaged");
        cli.line("export methods --run 1").refused(5, "is damaged");
    }

    /** Each fixture is a database of invented firms, with the files that its release wrote from it. */
    @ParameterizedTest
    @ValueSource(strings = {"format-2", "format-3", "format-4", "format-5"})
    void aReleasedDatabaseOpensWhole(String fixture) throws IOException {
        Fixtures.unzip("databases/" + fixture + ".zip", folder);
        cli.line("restore backup.zip --db db/restored").succeeded();
        for (String database : List.of("db/equirange", "db/restored")) {
            for (String run : List.of("1", "2")) {
                String valuations = cli.line("export valuations --run " + run + " --db " + database)
                        .succeeded()
                        .out();
                try (Stored stored = Stored.open(folder, database, Optional.of(Long.valueOf(run)))) {
                    assertThat(valuations).isEqualTo(stored.export("valuations"));
                    assertGives(stored, "run-" + run, cli.digests("run-" + run).keySet());
                }
                assertThat(cli.line("explain SUB-DE --run " + run + " --db " + database)
                                .prose())
                        .contains("Source figures")
                        .doesNotContain("do not give the stored result");
            }
            assertThat(cli.line("diff --db " + database).prose()).contains("1 restated");
            assertThat(cli.line("compare SUB-DE --json --db " + database).number("lower"))
                    .isEqualTo(cli.csv("run-2/ranges.csv").where("test", "1").number("lower"));
            cli.line("report --db " + database).succeeded();
            String verified = cli.line("verify --db " + database).prose();
            assertThat(verified).contains("No damage in 2 runs");
            assertThat(verified.contains("before format 4")).isEqualTo(fixture.compareTo("format-4") < 0);
        }
    }

    @Test
    void releasedAccountsAndTransactionsAreDocumentedWithoutTheirFiles() throws IOException {
        Fixtures.unzip("databases/format-5.zip", folder);
        assertThat(cli.line("verify --db db/sample").prose()).contains("No damage in 2 runs");
        List<String> studies = List.of("accounts", "transactions");
        for (int run = 1; run <= studies.size(); run++) {
            try (Stored stored = Stored.open(folder, "db/sample", Optional.of((long) run))) {
                assertGives(stored, studies.get(run - 1), Set.of("ranges.csv", "comparables.csv"));
            }
            cli.line("document --db db/sample --run " + run).succeeded();
        }
        assertThat(cli.line("explain SUB-AT --run 1 --db db/sample").prose()).contains("austria-2024.xlsx");
    }

    private void assertGives(Stored stored, String output, Set<String> files) throws IOException {
        for (String file : files) {
            Csv then = cli.csv(output + "/" + file);
            Csv now = Csv.of(stored.export(file.replace(".csv", "")));
            then.header()
                    .forEach(column -> assertThat(now.column(column))
                            .as(file + " " + column)
                            .isEqualTo(then.column(column)));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNewerDatabaseIsRefusedUntouched(boolean postgres) throws Exception {
        String db = Postgres.orH2(postgres);
        cli.write("p.csv", Invented.panel(3, 1));
        cli.line("run p.csv --db " + db).succeeded();
        try (Connection connection = Postgres.connect(folder, db);
                Statement sql = connection.createStatement()) {
            sql.execute("UPDATE \"flyway_schema_history\" SET \"version\" = '999' WHERE \"version\" = '2'");
        }
        String before = postgres ? "" : Sha256.hex(folder.resolve(db + ".mv.db"));
        Stream.of("run p.csv", "runs", "prune --keep 1")
                .forEach(command -> cli.line(command + " --db " + db).refused(5, "newer release"));
        assertThat(postgres ? "" : Sha256.hex(folder.resolve(db + ".mv.db"))).isEqualTo(before);
        assertThat(Postgres.count(folder, db, "run")).isOne();
    }

    /** H2 marks a commit that has begun by a map of this name, and must finish it before the file can be read. */
    @Test
    void aFileKilledInMidCommitIsRecoveredEvenByAReader() {
        cli.write("p.csv", Invented.panel(3, 1));
        cli.line("run p.csv").succeeded();
        try (MVStore store = MVStore.open(folder.resolve("db/equirange.mv.db").toString())) {
            store.openMap("undoLog-7");
        }
        assertThat(cli.line("export valuations").csv().rows()).hasSize(3);
    }

    @Test
    void anOlderDatabaseIsBackedUpAndThenMigrated() {
        Location.H2File location = new Location.H2File(folder.resolve("old"));
        JdbcDataSource source = new JdbcDataSource();
        source.setURL(location.url());
        source.setUser("sa");
        Schema.migrate(source, location, 1);
        assertThat(cli.line("runs --db old").succeeded().err()).contains("from format 1", "old-format-1.backup.zip");
        cli.line("restore old-format-1.backup.zip --db restored").succeeded();
        assertThat(cli.line("runs --db restored").succeeded().err()).isEmpty();
    }

    @Test
    void aDatabaseThatCannotBeOpenedGivesFiveAndNoPassword() throws IOException {
        cli.write("p.csv", Invented.panel(3, 1));
        cli.write("junk.mv.db", "not a database ".repeat(1000));
        cli.line("run p.csv --db junk").refused(5, "junk.mv.db");
        assertThat(cli.read("junk.mv.db")).isEqualTo("not a database ".repeat(1000));
        new Cli(folder, Map.of("EQUIRANGE_DB_USER", "ann", "EQUIRANGE_DB_PASSWORD", "hunter2"))
                .line("run p.csv --out out --db locked")
                .succeeded();
        assertThat(cli.read("out/run.json") + new String(Files.readAllBytes(folder.resolve("locked.mv.db")), UTF_8))
                .doesNotContain("hunter2");
        cli.line("runs --db locked").refused(5, "EQUIRANGE_DB_PASSWORD");
    }

    /** A firm's digest is taken of these bytes, so if they changed, {@code diff} would call every firm restated. */
    @Test
    void aFirmOfFormatThreeIsPackedAsItWasThen() throws Exception {
        Fixtures.unzip("databases/format-3.zip", folder);
        int firms = 0;
        try (Connection connection = Postgres.connect(folder, "db/equirange");
                Statement sql = connection.createStatement();
                java.sql.ResultSet rows = sql.executeQuery("SELECT figures FROM firm")) {
            for (; rows.next(); firms++) {
                assertThat(FirmCodec.encode(FirmCodec.decode(rows.getBytes(1)))).isEqualTo(rows.getBytes(1));
            }
        }
        assertThat(firms).isGreaterThan(150);
    }

    @Test
    void columnsThatFormatThreeCouldNotReadRestateNoFirm() {
        cli.write("p.csv", "firm_id,year,revenue\nA,2023,1\nB,2023,2\nC,2023,3\n");
        cli.line("run p.csv").succeeded();
        cli.write("p.csv", "firm_id,year,revenue,employees,website\nA,2023,1,5,a.example\nB,2023,2,6,\nC,2023,4,7,\n");
        cli.line("run p.csv").succeeded();
        assertThat(cli.line("diff").prose()).contains("1 restated");
    }
}
