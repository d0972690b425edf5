package org.equirange.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.equirange.Cli;
import org.equirange.CliFixture;
import org.equirange.Postgres;
import org.equirange.support.Sha256;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.FileSystemUtils;

/** Databases in which something has changed behind Equirange's back. */
class DamageIT extends CliFixture {
    /** {@code -Dflips=200} is the full trial. */
    private static final int FLIPS = Integer.getInteger("flips", 12);

    private static final String NIGHT = "run in/study.yaml --quiet --set valuation.methods=dcf --set valuation.growth=";
    private static final List<String> COMMANDS = List.of(
            "verify",
            "runs",
            "report --run 1 --out out",
            "report --out out",
            "export firm-years",
            NIGHT + "2% --out out");

    @TempDir
    static Path origin;

    private final List<String> faults = new ArrayList<>();

    /** Two nights with one firm restated between them, as H2 leaves the file and as pruning compacts it. */
    @BeforeAll
    static void storeTwoNights() throws IOException {
        Cli cli = new Cli(origin);
        cli.line("generate --firms 60 --out in").succeeded();
        cli.line(NIGHT + "2%").succeeded();
        restate(cli, "C0012");
        cli.line(NIGHT + "2%").succeeded();
        Files.copy(origin.resolve("db/equirange.mv.db"), origin.resolve("loose.mv.db"));
        cli.line("prune --keep 2").succeeded();
        Files.copy(origin.resolve("db/equirange.mv.db"), origin.resolve("compact.mv.db"));
        restate(cli, "C0013");
    }

    private static void restate(Cli cli, String firm) {
        cli.write("in/statements.csv", cli.read("in/statements.csv").replace(firm + ",2024,", firm + ",2024,1"));
    }

    @BeforeEach
    void start() throws IOException {
        FileSystemUtils.copyRecursively(origin.resolve("in"), folder.resolve("in"));
        install(Files.readAllBytes(origin.resolve("loose.mv.db")));
    }

    /** Always as a new file, since H2 can keep its lock on one that it failed to open until the process ends. */
    private void install(byte[] database) throws IOException {
        Files.deleteIfExists(folder.resolve("db/equirange.mv.db"));
        Files.write(Files.createDirectories(folder.resolve("db")).resolve("equirange.mv.db"), database);
    }

    private void alter(String sql) throws SQLException {
        try (Connection connection = Postgres.connect(folder, "db/equirange");
                Statement statement = connection.createStatement()) {
            assertThat(statement.executeUpdate(sql)).as(sql).isPositive();
        }
    }

    /** All that a command gives; empty if it refuses the database. A new night's page and workbook carry its time. */
    private Optional<String> outcome(String command, String context) throws IOException {
        FileSystemUtils.deleteRecursively(folder.resolve("out"));
        Cli.Result result = cli.line(command);
        if (result.exitCode() != 0) {
            if (result.exitCode() != 5
                    || !result.err().matches("(?is).*(restore|newer release).*")
                    || Files.exists(folder.resolve("out"))) {
                faults.add(context + command + ": " + result.err());
            }
            return Optional.empty();
        }
        StringBuilder all = new StringBuilder(result.out());
        if (command.contains("--out")) {
            all.append(cli.digests("out"));
        }
        if (command.startsWith("report")) {
            for (String file : List.of("report.html", "study.xlsx", "run.json")) {
                all.append(Sha256.hex(folder.resolve("out").resolve(file)));
            }
        }
        return Optional.of(all.toString());
    }

    @Test
    void noFlippedBitChangesAResultInSilence() throws IOException {
        Map<String, Optional<String>> clean = new HashMap<>();
        for (String command : COMMANDS) {
            clean.put(command, Optional.of(outcome(command, "").orElseThrow()));
        }
        int noticed = 0;
        for (int seed = 0; seed < FLIPS; seed++) {
            byte[] file = Files.readAllBytes(origin.resolve(seed % 4 == 0 ? "loose.mv.db" : "compact.mv.db"));
            int bit = new SplittableRandom(seed).nextInt(8 * file.length);
            file[bit / 8] ^= (byte) (1 << (bit % 8));
            Set<String> refused = new TreeSet<>();
            for (String command : COMMANDS) {
                install(file);
                Optional<String> outcome = outcome(command, "seed " + seed + ": ");
                if (outcome.isEmpty()) {
                    refused.add(command);
                } else if (!outcome.equals(clean.get(command))) {
                    faults.add("seed " + seed + ": " + command + " gave another result in silence");
                }
            }
            noticed += refused.isEmpty() ? 0 : 1;
        }
        System.out.println(noticed + " of " + FLIPS + " flips were noticed; the others changed nothing.");
        assertThat(faults).isEmpty();
        assertThat(noticed).as("flips that hit something").isGreaterThan(FLIPS / 6);
    }

    /** H2 takes an unreadable chunk for one that a kill cut short, and opens the commit before it. */
    @Test
    void aFileThatH2WouldRollBackIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(origin.resolve("loose.mv.db"));
        String runs = cli.line("runs").prose();
        int refused = 0;
        for (int at = 0; at < whole.length; at += 4096) {
            if (new String(whole, at, 6, UTF_8).equals("chunk:")) {
                byte[] file = whole.clone();
                file[at + 1] ^= 1;
                install(file);
                Cli.Result result = cli.line("runs");
                if (result.exitCode() == 0) {
                    assertThat(result.prose()).as("the chunk at " + at).isEqualTo(runs);
                } else {
                    result.refused(5, "damaged");
                    refused++;
                }
            }
        }
        assertThat(refused).isPositive();
    }

    /** With a key of the file's layout out of order, H2 gives up on the file and keeps it locked. */
    @Test
    void aFileThatH2LeavesLockedIsDamagedAndNotBusy() throws IOException {
        byte[] file = Files.readAllBytes(origin.resolve("compact.mv.db"));
        String text = new String(file, ISO_8859_1);
        file[text.indexOf("root.", text.lastIndexOf("meta.id")) + 1] ^= 0x40;
        install(file);
        cli.line("runs").refused(5, "is damaged");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            UPDATE valuation SET fcfe = fcfe + 1 WHERE firm_id = 'C0003'      | export valuations
            DELETE FROM valuation WHERE firm_id = 'C0003'                     | export valuations
            DELETE FROM firm WHERE firm_id = 'C0003'                          | explain C0003
            UPDATE firm SET until_snapshot = NULL WHERE until_snapshot = 2    | explain C0012
            UPDATE method_result SET figures[1] = 1 WHERE firm_id = 'C0003'   | export methods
            UPDATE test_range SET lower = 0                                   | export ranges
            DELETE FROM comparable WHERE firm_id = 'C0003'                    | export comparables
            DELETE FROM block_digest WHERE table_name = 'comparable'          | export comparables
            UPDATE snapshot SET rows_read = 1                                 | runs
            DELETE FROM run WHERE id = 2                                      | export valuations
            """)
    void aChangedOrMissingRowIsNoticedWhenItIsRead(String damage, String command) throws SQLException {
        alter(damage);
        cli.line(command).refused(5, "is damaged", "equirange restore");
        cli.line("verify").refused(5, "is damaged");
    }

    @Test
    void damageReachesNeitherALaterNightNorTheBackup() throws Exception {
        cli.line("backup nightly.zip").succeeded();
        String backup = Sha256.hex(folder.resolve("nightly.zip"));

        alter("UPDATE valuation SET name = 'Other' WHERE firm_id = 'C0003'");
        cli.line("backup nightly.zip").refused(5, "valuation", "2 of 2 runs (1, 2)");
        assertThat(Sha256.hex(folder.resolve("nightly.zip"))).isEqualTo(backup);
        // The last night's figures in a file with other bytes, so that the new night reuses the damaged row.
        cli.write("in/statements.csv", cli.read("in/statements.csv").replace("C0013,2024,1", "C0013,2024,") + "\n");
        cli.line(NIGHT + "2% --out out").refused(5, "is damaged");
        assertThat(folder.resolve("out")).doesNotExist();

        assertThat(cli.line("verify nightly.zip").prose()).contains("No damage in 2 runs");
        cli.line("restore nightly.zip --db db/new").succeeded();
        cli.line(NIGHT + "2% --out out --db db/new").succeeded();
    }

    @Test
    void aBackupWhoseRowsChangedIsRefused() throws IOException {
        cli.line("backup nightly.zip").succeeded();
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("nightly.zip"))) {
            Path table = zip.getPath("comparable.jsonl");
            Files.writeString(table, Files.readString(table).replaceFirst("C0003", "C0002"));
        }
        cli.line("verify nightly.zip")
                .refused(5, "nightly.zip is damaged", "comparable", "1 of 2 runs", "earlier backup");
    }
}
