package org.equirange.batch.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import org.equirange.Cli;
import org.equirange.CliFixture;
import org.equirange.Invented;
import org.equirange.Postgres;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the cases under {@code cases/nightly} do not show of the alarms. */
class AlarmsIT extends CliFixture {
    private static final String NIGHT = "run p.csv --quiet --out out --set tests.tested=F00001";

    @BeforeEach
    void start() {
        cli.write("p.csv", Invented.panel(100, 1));
    }

    @Test
    void aGatedNightPublishesNothingAndIsNotWhatTheNextIsComparedWith() throws Exception {
        assertThat(cli.line(NIGHT + " --fail-on-alarm").succeeded().err()).doesNotContain("Alarm");
        String manifest = cli.read("out/run.json");
        cli.write("p.csv", Invented.panel(79, 1));
        for (int night = 0; night < 2; night++) {
            cli.line(NIGHT + " --fail-on-alarm --fail-on-outside")
                    .refused(6, "PANEL_SHRANK", "firms fell from 100 to 79", "usable rows fell from 600 to 474");
        }
        assertThat(cli.read("out/run.json")).isEqualTo(manifest);
        assertThat(Postgres.count(folder, "db/equirange", "run")).isOne();

        assertThat(cli.line(NIGHT + " --log-format json").succeeded().err()).contains("\"alarm\":\"PANEL_SHRANK\"");
        assertThat(cli.read("out/run.json")).contains("\"code\": \"PANEL_SHRANK\"");
        assertThat(Postgres.count(folder, "db/equirange", "runs WHERE alarms LIKE '%PANEL_SHRANK%'"))
                .isOne();
        cli.line("report --out again").succeeded();
        assertThat(cli.read("again/report.html"))
                .isEqualTo(cli.read("out/report.html"))
                .containsSubsequence("Alarm PANEL_SHRANK", "1 test of 1 firm");

        cli.line(NIGHT + " --fail-on-alarm").succeeded();
        assertThat(cli.read("out/report.html")).doesNotContain("PANEL_SHRANK");
    }

    @Test
    void aFallOfExactlyTheLimitIsAllowedAndTheLimitIsASetting() {
        cli.line(NIGHT).succeeded();
        cli.write("p.csv", Invented.panel(80, 1));
        cli.line(NIGHT + " --fail-on-alarm").succeeded();
        cli.write("p.csv", Invented.panel(80, 1).replaceAll("(?m)^F\\d+,2019,.*\n", ""));
        Cli.Result stricter = cli.line(NIGHT + " --fail-on-alarm --set panel.max_shrink=10%");
        stricter.refused(6, "usable rows fell from 480 to 400");
        assertThat(stricter.err()).doesNotContain("firms fell");
    }

    @Test
    void aYearThatGoesMissingMovesTheTestBack() {
        cli.line(NIGHT).succeeded();
        cli.write("p.csv", Invented.panel(100, 1).replaceAll("F00001,2024,.*\n", ""));
        cli.line(NIGHT + " --fail-on-alarm").refused(6, "TESTED_YEAR_MOVED_BACK", "F00001", "from 2024 to 2023");
    }

    @Test
    void alarmsOfTheStudyItselfStandOnUnchangedNights() {
        cli.write("in/a.csv", "date,F00002\n2020-01-31,10\n2020-02-29,11\n");
        cli.write("in/b.csv", "date,ELSEWHERE\n2020-01-31,10\n2020-02-29,11\n");
        String night = NIGHT + " --set tests.comparables.countries=XX --set market.prices=in --set market.returns="
                + Cli.SAMPLE.resolve("market.csv");
        String first = cli.line(night).succeeded().err();
        assertThat(first).contains("Alarm UNTESTED", "These countries", ": XX.", "These price files", ": b.csv.");
        assertThat(cli.line(night).succeeded().err()).isEqualTo(first);
        cli.line(night + " --fail-on-alarm").refused(6, "UNTESTED and UNMATCHED_SETTING");
        assertThat(cli.line(night.replace("prices=in", "prices=in/b.csv")).err())
                .contains(": b.csv.");
        assertThat(cli.line(night.replace("prices=in", "prices=in/a.csv")).err())
                .doesNotContain("price files");
    }

    @Test
    void oneEntitysReportDoesNotNameAnotherInAnAlarm() {
        assertThat(cli.line(NIGHT + " --set tests.tested=[F00001,GONE]")
                        .succeeded()
                        .err())
                .contains("Alarm UNTESTED: There is no result for GONE");
        cli.line("report --firm F00001 --out one").succeeded();
        assertThat(cli.read("one/report-F00001.html"))
                .contains("Alarm UNTESTED")
                .doesNotContain("GONE");
    }

    @Test
    void aStudyThatOnlySharesItsNameShowsNothingOfTheOther() {
        cli.write(
                "secret-client/tp.yaml",
                "panel: {files: [../p.csv]}\ntests: [{tested: F00001}, {tested: F00093, comparables: {industry: [12]}}]");
        cli.write("other/q.csv", Invented.panel(50, 1));
        cli.write("other/tp.yaml", "panel: {files: [q.csv]}\ntests: [{tested: F00001, comparables: {industry: all}}]");
        cli.line("run secret-client/tp.yaml").succeeded();
        assertThat(cli.line("run other/tp.yaml").succeeded().err())
                .contains("OTHER_STUDY_FILE")
                .doesNotContain("PANEL_SHRANK");
        assertThat(cli.read("output/tp/report.html") + cli.read("output/tp/run.json"))
                .contains("OTHER_STUDY_FILE")
                .doesNotContain("F00093", "secret-client", "From run 1");
        assertThat(cli.csv("output/tp/comparables.csv").column("flag")).containsOnly("");
        assertThat(cli.line("run other/tp.yaml").succeeded().err()).doesNotContain("Alarm");
    }

    @Test
    void aPrunedRunIsStillThisDatabasesOwn() {
        cli.line(NIGHT).succeeded();
        cli.line("backup b.zip").succeeded();
        cli.line("restore b.zip --db db/old").succeeded();
        cli.line("run p.csv --out elsewhere").succeeded();
        cli.line("prune --keep 1 --run 7").refused(2, "no finished run 7");
        assertThat(cli.line("prune --keep 1").prose()).contains("Removed 1 run");
        cli.line(NIGHT + " --fail-on-alarm").succeeded();
        assertThat(cli.line("backup b.zip").succeeded().err()).isEmpty();

        // An older copy of the same database lacks the later runs too.
        assertThat(cli.line("backup b.zip --db db/old").succeeded().err()).contains("moved to b.kept-1.zip");
        assertThat(cli.line("verify b.kept-1.zip").prose()).contains("2 runs");
        cli.line(NIGHT + " --fail-on-alarm --db db/old").refused(6, "NEW_DATABASE");
    }
}
