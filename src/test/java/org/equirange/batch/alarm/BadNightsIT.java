package org.equirange.batch.alarm;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import java.util.stream.IntStream;
import org.equirange.Cli;
import org.equirange.CliFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An invented export of statements and a list of companies, night after night. */
class BadNightsIT extends CliFixture {
    private static final String NIGHT = "run study.yaml --quiet --out out --fail-on-alarm";
    private static final int FIRMS = 30;

    /** The factor on a firm's amounts in a year. */
    private interface Scale {
        double of(int firm, int year);
    }

    @BeforeEach
    void firstNight() {
        cli.write("study.yaml", """
                name: nightly
                panel: {files: [in/*.csv]}
                tests:
                  - {tested: F0, comparables: {countries: EU, min_years: 3, decisions: decisions.csv}}
                """);
        cli.write("decisions.csv", "firm_id,name,decision,reason\nF1,FIRM NO. 1,reject,Makes its own goods\n");
        cli.write("in/companies.csv", companies(FIRMS, 2024));
        cli.write("in/statements.csv", statements(2024, FIRMS, (firm, year) -> 1));
        cli.line(NIGHT).succeeded();
    }

    @Test
    void tenOrdinaryNightsAndANewYearRaiseNothing() {
        Random random = new Random(3);
        for (int night = 1; night <= 10; night++) {
            int restated = night % 4 == 0 ? 0 : random.nextInt(FIRMS);
            double by = 0.5 + random.nextDouble();
            int firms = FIRMS - random.nextInt(3);
            cli.write("in/companies.csv", companies(firms, 2024).replace(",46,", night % 2 == 0 ? ",46," : ",\"46\","));
            cli.write(
                    "in/statements.csv",
                    statements(2024, firms, (firm, year) -> firm == restated && year > 2022 ? by : 1));
            assertThat(cli.line(NIGHT).succeeded().err()).doesNotContain("Alarm");
        }
        cli.write("in/companies.csv", companies(FIRMS, 2024));
        cli.write("in/statements.csv", statements(2024, FIRMS, (firm, year) -> 1));
        cli.line(NIGHT).succeeded();

        // Half of the firms have not filed yet, and the list's head counts move on to each firm's latest year.
        cli.write("in/companies.csv", companies(FIRMS, 2025));
        cli.write(
                "in/statements.csv",
                statements(2025, FIRMS, (firm, year) -> 1).replaceAll("(?m)^F\\d*[13579],2025,.*\n", ""));
        assertThat(cli.line(NIGHT).succeeded().err()).doesNotContain("Alarm");
        assertThat(cli.line("diff").prose())
                .contains(
                        ": 1 test moved; 0 firms added, 0 dropped and 0 restated;",
                        "2025 came for 15 firms; 2019 went for 30 firms")
                .doesNotContain("was restated");
    }

    @Test
    void oneFileThatShrinksIsNamedEvenUnderANewName() throws IOException {
        Files.delete(folder.resolve("in/companies.csv"));
        cli.write("in/companies-tonight.csv", companies(23, 2024));
        cli.line(NIGHT)
                .refused(
                        6, "PANEL_SHRANK", "the rows of companies-tonight.csv (then companies.csv) fell from 30 to 23");
    }

    @Test
    void aChangeOfUnitIsNoticedInATestedPartyAndInMostOfThePanel() {
        cli.write("in/statements.csv", statements(2024, FIRMS, (firm, year) -> firm == 0 ? 1000 : 1));
        Cli.Result tested = cli.line(NIGHT);
        tested.refused(6, "SCALE_CHANGED", "a tested party changed scale: F0 (revenue 2024 from 1,024 to 1,024,000)");
        assertThat(tested.err()).doesNotContain("most firms", "TESTED_JUMP");

        cli.write("in/statements.csv", statements(2024, FIRMS, (firm, year) -> firm > 10 ? 0.001 : 1));
        Cli.Result most = cli.line(NIGHT);
        most.refused(6, "SCALE_CHANGED", "most firms changed scale");
        assertThat(most.err()).doesNotContain("tested party");
    }

    @Test
    void aJumpCountsInTheTestedPeriodAloneAndOnEveryNight() {
        cli.write("in/statements.csv", statements(2025, FIRMS, (firm, year) -> firm == 0 && year == 2025 ? 1000 : 1));
        cli.line(NIGHT).refused(6, "because of TESTED_JUMP.", "F0 in 2025 (statements.csv, line 7)");
        cli.line(NIGHT.replace(" --fail-on-alarm", "")).succeeded();
        assertThat(cli.read("out/tests.csv")).contains("The revenue of F0 goes from 1,024 to 1,025,000 in 2025");
        cli.line(NIGHT).refused(6, "TESTED_JUMP");
        assertThat(cli.line(NIGHT + " --set tests.year=2024").err()).doesNotContain("TESTED_JUMP");
    }

    @Test
    void aThirdOfTheComparablesIsLostOnlyIfNoSettingOrDecisionExplainsIt() {
        cli.write("in/companies.csv", companies(FIRMS, 2024).replaceAll("(?m)^(F2[1-9],.*),46,", "$1,47,"));
        cli.line(NIGHT).succeeded();
        cli.write("in/companies.csv", companies(FIRMS, 2024).replaceAll("(?m)^(F(1[4-9]|2\\d),.*),46,", "$1,47,"));
        cli.line(NIGHT).refused(6, "COMPARABLES_LOST", "F0 (operating-margin, oecd) from 19 to 12");
        cli.write("decisions.csv", cli.read("decisions.csv") + "F2,,reject,Owns a brand\n");
        cli.line(NIGHT).succeeded();
    }

    @Test
    void aDecisionOnACompanyOfAnotherNameIsRaisedUntilItIsMadeAgain() {
        cli.write("in/companies.csv", companies(FIRMS, 2024).replace("Firm no 1,", "Other plc,"));
        cli.line(NIGHT).refused(6, "NAME_CHANGED", "F1 (then FIRM NO. 1, now Other plc)");
        cli.line(NIGHT.replace(" --fail-on-alarm", "")).succeeded();
        assertThat(cli.line("diff").prose()).contains("0 restated; 1 firm changed otherwise");

        // The review sheet keeps the name on which the decision was made.
        cli.line("review F0 --out .").succeeded();
        cli.line(NIGHT + " --set tests.comparables.decisions=review-F0.xlsx")
                .refused(6, "then FIRM NO. 1, now Other plc");
        cli.write("decisions.csv", cli.read("decisions.csv").replace("FIRM NO. 1", "Other PLC"));
        cli.line(NIGHT).succeeded();
    }

    private static String companies(int firms, int year) {
        return IntStream.range(0, firms)
                .mapToObj(
                        firm -> "F" + firm + ",Firm no " + firm + ",46,DE," + (firm % 2 == 0 ? year - 2000 : 24) + "\n")
                .collect(joining("", "firm_id,name,industry,country,employees\n", ""));
    }

    private static String statements(int last, int firms, Scale scale) {
        StringBuilder csv = new StringBuilder("firm_id,year,revenue,operating_profit,total_assets\n");
        for (int firm = 0; firm < firms; firm++) {
            for (int year = last - 5; year <= last; year++) {
                double by = scale.of(firm, year);
                csv.append("F" + firm + "," + year + "," + by * (year - 1000 + firm) + ","
                        + by * (20 + 3 * firm + year % 5) + "," + by * 600 + "\n");
            }
        }
        return csv.toString();
    }
}
