package org.equirange.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Predicate;
import org.equirange.CliFixture;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reader gives a year is what was known of that year. All figures are invented. */
class AsOfEachYearTest extends CliFixture {
    private static final int FIRST = 2005;
    private static final int LAST = 2018;
    private static final List<String> SETTINGS = List.of(
            "alpha=auto",
            "alpha=implied",
            "alpha=regression",
            "growth=implied",
            "growth.below_risk_free=2.5%",
            "correlation=accounting");

    private static List<String> industries(Panels panel, String id) {
        return panel.years(id).stream()
                .map(year -> panel.firm(id).text(Attribute.INDUSTRY, year))
                .toList();
    }

    @Test
    void aTextHoldsFromItsYearOn() {
        Panels panel = Panels.of(folder, """
            firm_id,year,name,industry,industry_label,revenue
            A,2018,Old,,,1
            A,2019,Old,2800,Chemicals,1
            A,2020,,,,1
            A,2021,New,7300,,1
            """);

        assertThat(industries(panel, "A")).containsExactly("", "2800", "2800", "7300");
        assertThat(panel.firm("A").text(Attribute.NAME, 2020)).isEqualTo("Old");
        assertThat(panel.firm("A").text(Attribute.INDUSTRY_LABEL, 2020)).isEqualTo("Chemicals");
        assertThat(panel.firm("A").text(Attribute.INDUSTRY_LABEL)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "firm_id,industry;A,7300                                   | 7300 | 7300",
                "firm_id,year,industry;A,2021,7300                         | 7300 | 7300",
                "firm_id,year,industry,equity;A,2020,,1;A,2021,7300,1      | 7300 | 7300",
                "firm_id,industry,equity 2021,cash 2021;A,7300,1,1         | 7300 | 7300",
                "firm_id,year,industry;A,2021,2800;A,1999,7300             | 7300 | 2800",
                "firm_id,industry 2020,industry 2021,cash 2020,cash 2021;A,2800,7300,1,1 | 2800 | 7300"
            })
    void onlyATextThatIsGivenYearByYearIsDated(String other, String first, String second) {
        Panels panel =
                Panels.of(folder, List.of("firm_id,year,revenue\nA,2020,1\nA,2021,1\n", other.replace(';', '\n')));

        assertThat(industries(panel, "A")).containsExactly(first, second);
    }

    @Test
    void aFileForEachYearDatesItsTexts() {
        String header = "firm_id,year,industry,revenue\n";
        Panels panel =
                Panels.of(folder, List.of(header + "A,2019,,1", header + "A,2020,2800,1", header + "A,2021,7300,1"));

        assertThat(industries(panel, "A")).containsExactly("", "2800", "7300");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "firm_id,year,revenue\nOLD,2019,1\nLATE,2020,1\nNEW,2022,1|firm_id,market_cap\nOLD,5\nLATE,5\nNEW,5",
                "firm_id,market_cap,revenue 2019,revenue 2020,revenue 2022\nOLD,5,1,,\nLATE,5,,1,\nNEW,5,,,1"
            })
    void anUndatedCapGoesOnlyToRecentAccounts(String files) {
        Panels panel = Panels.of(folder, List.of(files.split("\\|", -1)));

        assertThat(panel.figure("OLD", Field.MARKET_CAP, 2019)).isEmpty();
        assertThat(panel.figure("LATE", Field.MARKET_CAP, 2020)).hasValue(5);
        assertThat(panel.firms())
                .filteredOn(firm -> firm.years().get(0).extras().outdated())
                .extracting(Firm::id)
                .containsExactly("OLD");
        assertThat(panel.problems())
                .extracting(Problem::code, Problem::firmId)
                .containsExactly(tuple(Problem.Code.UNDATED, "OLD"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "non_current_liabilities                              | 1300     | false",
                "total_liabilities,current_liabilities                | 1500,200 | false",
                "total_assets,equity,current_liabilities              | 2000,500,200 | false",
                "total_liabilities,current_liabilities                | 200,200  | true",
                "non_current_liabilities,long_term_debt               | 1300,    | true",
                "revenue                                              | 1        | true"
            })
    void shortTermDebtIsNotTheWholeWhereTheRestHasNoColumn(String headers, String cells, boolean whole) {
        Panels panel = Panels.of(folder, "firm_id,year,short_term_debt," + headers + "\nA,2020,20," + cells + "\n");

        assertThat(panel.figure("A", Field.DEBT, 2020))
                .isEqualTo(whole ? OptionalDouble.of(20) : OptionalDouble.empty());
        assertThat(whole || panel.codes().contains(Problem.Code.NOT_DERIVED)).isTrue();
    }

    /** Two sets of files agree up to a year, and in nothing after it. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void noRowMovesWithWhatTheFilesSayOfLaterYears(int seed) {
        int cut = 2010 + seed;
        List<Map<String, String>> one = valuations(seed, cut, 1);
        List<Map<String, String>> other = valuations(seed, cut, 2);
        Predicate<Map<String, String>> early = row -> Integer.parseInt(row.get("year")) <= cut;

        assertThat(one)
                .isNotEqualTo(other)
                .anyMatch(early.and(
                        row -> !row.get("beta").isEmpty() && !row.get("mve").isEmpty()));
        assertThat(other.stream().filter(early).toList())
                .zipSatisfy(
                        one.stream().filter(early).toList(),
                        (row, expected) -> assertThat(row).containsAllEntriesOf(expected));
    }

    private List<Map<String, String>> valuations(int seed, int cut, int future) {
        Random past = new Random(seed);
        Random later = new Random(100L * future + seed);
        StringBuilder panel =
                new StringBuilder("firm_id,year,name,industry,country,net_income,equity,debt,market_cap\n");
        StringBuilder prices = new StringBuilder("date,ticker,return\n");
        StringBuilder returns = new StringBuilder("date,market_return\n");
        StringBuilder yields = new StringBuilder("date,yield\n");
        for (int year = FIRST; year <= LAST; year++) {
            Random random = year > cut ? later : past;
            // The last ten firms exist only after the cut, if at all.
            for (int firm = 0; firm < (year > cut ? 40 : 30); firm++) {
                if (random.nextInt(year > cut ? 2 : 12) > 0 && (year <= cut || firm != 3)) {
                    panel.append(String.join(
                                    ",",
                                    "F" + firm,
                                    "" + year,
                                    pick(random, "", "Alder", "Birch"),
                                    pick(random, "", "2800", "7300"),
                                    pick(random, "", "DE", "FR"),
                                    "" + (60 + firm + random.nextInt(-15, 15)),
                                    "" + random.nextInt(400, 420),
                                    "" + random.nextInt(300),
                                    firm % 3 > 0 ? "" + random.nextInt(500, 2500) : ""))
                            .append('\n');
                }
            }
            for (int month = 1; month <= 12; month++) {
                LocalDate day = YearMonth.of(year, month).atEndOfMonth();
                int market = random.nextInt(-50, 70);
                returns.append(day + "," + market / 1000.0 + "\n");
                yields.append(day + "," + random.nextInt(30, 60) / 10.0 + "\n");
                for (int firm = 0; firm < 40; firm += 2) {
                    prices.append(day + ",F" + firm + "," + (market + random.nextInt(-60, 60)) / 1000.0 + "\n");
                }
            }
        }
        cli.write("panel.csv", panel.toString());
        cli.write("prices.csv", prices.toString());
        cli.write("returns.csv", returns.toString());
        cli.write("yields.csv", yields.toString());
        // Today's caps, of which F3's is for accounts that end by the cut.
        cli.write("caps.csv", "firm_id,market_cap\nF0," + 900 * future + "\nF3," + 700 * future + "\n");
        List<String> settings = List.of(
                "valuation.year=all",
                "valuation." + SETTINGS.get(seed),
                "market.prices=prices.csv",
                "market.returns=returns.csv",
                "market.yields=yields.csv");
        return new InMemoryRun(Study.of(List.of("panel.csv", "caps.csv"), settings, folder))
                .table("valuation-years")
                .rows();
    }

    private static String pick(Random random, String... texts) {
        return texts[random.nextInt(texts.length)];
    }
}
