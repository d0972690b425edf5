package org.equirange.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.equirange.Cli;
import org.equirange.CliFixture;
import org.equirange.Invented;
import org.equirange.Postgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Many nights in one database. */
class HistoryIT extends CliFixture {
    private static final String PANEL = Invented.panel(1200, 1);
    private static final String RESTATED = PANEL.replaceAll("(?m)^F00008,2024,.*", "F00008,2024,11,1000,-900,77,400")
                    .replaceAll("(?m)^F0(0015|1199),.*\n", "")
            + "NEW,2024,11,1000,500,1,1\n";

    private Cli.Result night(String panel, String database) {
        cli.write("p.csv", panel);
        return cli.line("run p.csv --out out --set tests.tested=F00008 --db " + database)
                .succeeded();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onlyChangesAreStoredAndEveryRunStaysWhole(boolean postgres) throws Exception {
        String db = Postgres.orH2(postgres);
        night(PANEL, db);
        Map<String, String> first = cli.digests("out");
        Files.delete(folder.resolve("out/ranges.csv"));
        assertThat(night(PANEL, db).prose()).contains("unchanged");
        assertThat(cli.digests("out")).isEqualTo(first);
        assertThat(cli.line("diff --db " + db).prose()).contains("no changes");

        night(RESTATED, db);
        assertThat(Postgres.count(folder, db, "firm")).isEqualTo(1202);
        assertThat(Postgres.count(folder, db, "valuation")).isEqualTo(1202);
        assertThat(cli.csv("out/comparables.csv").where("flag", "new").column("firm_id"))
                .containsExactly("NEW");
        assertThat(cli.line("diff --db " + db).prose())
                .contains(
                        "1 firm added, 2 dropped and 1 restated",
                        "F00008 was restated",
                        "-> -900",
                        "comparables added: NEW",
                        "comparables removed: F00015",
                        "Now: BELOW");
        Map<String, String> third = cli.digests("out");
        night(RESTATED, "db/scratch");
        assertThat(cli.digests("out"))
                .containsAllEntriesOf(third.entrySet().stream()
                        .filter(file -> !file.getKey().equals("comparables.csv"))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));

        cli.line("run p.csv --out out --set valuation.growth=1% --db " + db).succeeded();
        assertThat(cli.line("diff 3 4 --db " + db).prose())
                .contains("valuation.growth: 2% -> 1%", "the test was removed");
        Files.delete(folder.resolve("p.csv"));
        cli.line("pin 2 --db " + db).succeeded();
        assertThat(cli.line("prune --keep 1 --db " + db).prose()).contains("Removed 2 runs: 1, 3");
        cli.line("report --run 2 --out kept --db " + db).succeeded();
        assertThat(cli.digests("kept")).isEqualTo(first);
        assertThat(cli.line("explain F00015 --run 2 --db " + db).prose()).contains("Source figures");
        cli.line("explain F00015 --db " + db).refused(2, "no firm F00015");

        cli.line("pin 2 --remove --db " + db).succeeded();
        cli.line("prune --keep 1 --db " + db).succeeded();
        assertThat(Postgres.count(folder, db, "valuation")).isEqualTo(1199);
        assertThat(Postgres.count(folder, db, "comparable")).isZero();
    }

    @Test
    void aChangeInPeersMediansReachesFirmsThatDidNotChange() throws IOException {
        cli.line("generate --firms 60 --out in").succeeded();
        cli.line("run in/study.yaml --out before").succeeded();
        cli.write("in/prices.csv", cli.read("in/prices.csv").replace("C0005", "GONE"));
        cli.line("run in/study.yaml --out after").succeeded();
        cli.line("run in/study.yaml --out scratch --db db/scratch").succeeded();
        assertThat(cli.digests("after")).isEqualTo(cli.digests("scratch"));
        assertThat(cli.csv("after/valuations.csv").where("firm_id", "SUB-DE").text("alpha"))
                .isNotEqualTo(cli.csv("before/valuations.csv")
                        .where("firm_id", "SUB-DE")
                        .text("alpha"));
    }

    /** Only the listed peers' market caps change, and with them the implied α of an unlisted firm. */
    @Test
    void diffNamesWhatPeersMovedAndCoversTheOtherMethods() {
        String panel = Invented.panel(70, 1)
                .replace("equity\n", "equity,market_cap\n")
                .replaceAll("(?m)^(F00001,.*)", "$1,")
                .replaceAll("(\\d)\n", "$1,1200\n");
        String night =
                "run p.csv --set valuation.alpha=implied --set valuation.methods=multiple --set tests.tested=F00001 --set tests.method=market-return";
        cli.write("p.csv", panel);
        cli.line(night).succeeded();
        cli.write("p.csv", panel.replace(",1200\n", ",900\n"));
        cli.line(night).succeeded();
        assertThat(cli.line("diff").prose())
                .contains(
                        "Cause: alpha of F00001 went from",
                        "Values that moved under other methods",
                        "for 70 firms: F00000")
                .doesNotContain("release");
        assertThat((List<?>) cli.line("diff --json").json().get("methods")).isNotEmpty();
    }

    @Test
    void pruningGivesTheSpaceBack() throws IOException {
        IntStream.rangeClosed(1, 3).forEach(seed -> night(Invented.panel(3000, seed), "db/a"));
        long before = Files.size(folder.resolve("db/a.mv.db"));
        cli.line("prune --keep 1 --db db/a").succeeded();
        assertThat(Files.size(folder.resolve("db/a.mv.db"))).isLessThan(before / 2);
    }

    @Test
    void aBackupMovesBetweenH2AndPostgres() throws IOException {
        cli.run("run", Cli.SAMPLE_STUDY, "--out", "out").succeeded();
        String server = Postgres.orH2(true);
        cli.line("backup a.zip").succeeded();
        cli.line("restore a.zip").refused(2, "never overwrites");
        cli.line("restore a.zip --db " + server).succeeded();
        cli.line("backup b.zip --db " + server).succeeded();
        cli.line("restore b.zip --db db/back").succeeded();
        cli.line("report --out back --db db/back").succeeded();
        assertThat(cli.digests("back")).isEqualTo(cli.digests("out"));
        assertThat(cli.line("explain C0005 --db db/back").prose())
                .isEqualTo(cli.line("explain C0005").prose());
        assertThat(cli.run("run", Cli.SAMPLE_STUDY, "--out", "out", "--db", server)
                        .prose())
                .contains("run 2", "unchanged")
                .doesNotContain("user=");

        byte[] zip = Files.readAllBytes(folder.resolve("a.zip"));
        zip[zip.length / 2] ^= 1;
        Files.write(folder.resolve("a.zip"), zip);
        cli.line("restore a.zip --db db/damaged").refused(3, "not a complete");
        cli.line("backup out/run.json").refused(2, "not replaced");
    }

    @Test
    void aUsersOwnFilesInTheOutputFolderSurvive() {
        cli.write("out/notes.txt", "mine");
        night(PANEL, "db/a");
        cli.line("run p.csv --out out --db db/a").succeeded();
        assertThat(cli.read("out/notes.txt")).isEqualTo("mine");
        assertThat(folder.resolve("out/funnel.csv"))
                .as("a file of the run before")
                .doesNotExist();
    }
}
