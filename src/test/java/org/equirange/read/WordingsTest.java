package org.equirange.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.equirange.Cli;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The many ways in which files say what a unit, a year or a firm is. All figures are invented. */
class WordingsTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) {
        return new Cli(folder).write(name, text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EUR 1,000 | 4000
            x € 1.000 | 4000
            Beløp i 1 000 kr | 4000
            Accounts (USD 1,000,000) | 4000000
            Firms with sales over EUR 1,000 | 4
            Top 1000 | 4
            """)
    void aTitleMayGiveItsScaleInDigits(String title, double revenue) {
        assertThat(Panels.of(folder, title + ";;\nname;year;revenue\nA;2023;4\n")
                        .figure("A", Field.REVENUE, 2023))
                .hasValue(revenue);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Total Revenue [CY 2023] (€EURmm, Historical rate) | 4000000
            Revenue 2023 (EUR x 1000) | 4000
            Revenue FY 23 (in 1000 EUR) | 4000
            """)
    void soMayAHeader(String header, double revenue) {
        Firm firm = Panels.of(folder, "name;" + header + "\nA;4\n").firm("A");
        assertThat(firm.figure(Field.REVENUE, 2023)).hasValue(revenue);
        assertThat(firm.text(Attribute.CURRENCY)).isEqualTo("EUR");
    }

    @Test
    void aRowWithoutItsUnitIsListed() {
        Panels panel = Panels.of(folder, "name,year,figures in,revenue\nA,2023,thousands,4\nB,2023,,5\n");
        assertThat(panel.figure("A", Field.REVENUE, 2023)).hasValue(4000);
        assertThat(panel.problems()).extracting(Problem::line).containsExactly(3L);
    }

    @Test
    void theMarketCapsCurrencyIsNotThatOfTheAccounts() {
        Panels panel =
                Panels.of(folder, "name,year,currency,revenue,Market cap (USD)\nA,2023,JPY,100,5\nB,2023,USD,100,5\n");
        assertThat(panel.firm("A").text(Attribute.CURRENCY)).isEqualTo("JPY");
        assertThat(panel.figure("A", Field.MARKET_CAP, 2023)).isEmpty();
        assertThat(panel.figure("B", Field.MARKET_CAP, 2023)).hasValue(5);
    }

    @Test
    void aFileNamedAsQuarterlyHoldsNoYears() {
        Panels panel = Panels.read(List.of(
                file("ELM_income.csv", ",2022-12-31\nRevenue,1000\n"),
                file("ELM_quarterly_income.csv", ",2023-12-31\nRevenue,260\n"),
                file("TTM_income.csv", ",2022-12-31\nRevenue,70\n")));
        assertThat(panel.firms()).map(Firm::id).containsExactly("ELM", "TTM");
        assertThat(panel.years("ELM")).containsExactly(2022);
        assertThat(panel.codes()).containsExactly(Problem.Code.NOT_A_YEAR);
    }

    @Test
    void aQuartersNumberGivesWayToAStatedLengthOrAnAnnualFile() {
        String rows = "name,date,quarter,revenue\nA,2022-06-30,2,100\nB,2022-12-31,4,110\n";
        assertThat(Panels.of(folder, rows).firms()).isEmpty();
        assertThat(Panels.read(List.of(file("annual_income.csv", rows))).firms())
                .hasSize(2);
        assertThat(Panels.of(folder, "name,date,quarter,months,revenue\nB,2022-12-31,4,12,110\n")
                        .years("B"))
                .containsExactly(2022);
    }

    @Test
    void aLaterMarketCapDoesNotReplaceTheYearEnds() {
        Firm firm = Panels.read(List.of(
                        file("accounts.csv", "name,date,revenue\nA,2022-09-30,100\n"),
                        file("caps.csv", "name,date,market cap\nA,2022-09-30,500\nA,2023-03-31,900\n")))
                .firm("A");
        assertThat(firm.figure(Field.MARKET_CAP, 2022)).hasValue(500);
        assertThat(firm.years().get(0).periodEnd()).hasValue(LocalDate.of(2022, 9, 30));
    }

    @Test
    void aFolderNamesTheFirmWhereFilesOnlyNameTheStatement() {
        Panels panel = Panels.read(List.of(
                file("ELM/income_statement.csv", ",2022\nRevenue,1\n"),
                file("OAK/income_statement.csv", ",2022\nRevenue,2\n"),
                file("OAK/balance_sheet.csv", ",2022\nInventories,30\nGroup,4\n"),
                file("OAK/cash_flow.csv", ",2022\nNet income,1\nInventories,7\n")));
        assertThat(panel.figure("ELM", Field.REVENUE, 2022)).hasValue(1);
        assertThat(panel.figure("OAK", Field.INVENTORY, 2022)).hasValue(30);
        assertThat(panel.firm("OAK").text(Attribute.GROUP)).isEmpty();
        assertThat(panel.problems()).noneMatch(problem -> problem.firmId().equals("OAK"));
    }

    @Test
    void aStatementsColumnThatIsNotUnderstoodIsListed() {
        Panels panel = Panels.read(List.of(file("ELM.csv", ",FY 21/22,FY 22/23,Spring 2024\nRevenue,1,2,3\n")));
        assertThat(panel.years("ELM")).containsExactly(2021, 2022);
        assertThat(panel.problems()).extracting(Problem::column).containsExactly("Spring 2024");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Margins % of Sales | ''
            Balance Sheet Items (in %) | ''
            Item | Common-size statement
            Growth rates | ''
            """)
    void aBlockOfPercentagesHoldsNoAmounts(String corner, String title) {
        Path file = file(
                "ELM.csv",
                ",2022,2023\nRevenue,800,900\n" + title + ",,\n" + corner
                        + ",2022,2023\nRevenue,100,100\nCOGS,60,61\n");
        Panels panel = Panels.read(List.of(file));
        assertThat(panel.figure("ELM", Field.REVENUE, 2023)).hasValue(900);
        assertThat(panel.figure("ELM", Field.COGS, 2023)).isEmpty();
    }

    @Test
    void morningstarsDividendsAreForOneShare() {
        Path file = file("ELM.csv", ",2023-09\nRevenue USD Mil,800\nDividends USD,1.5\nCap Spending USD Mil,-7\n");
        Panels panel = Panels.read(List.of(file));
        assertThat(panel.figure("ELM", Field.CAPEX, 2023)).hasValue(7e6);
        assertThat(panel.figure("ELM", Field.DIVIDENDS, 2023)).isEmpty();
    }

    @Test
    void anAmountOfFiveDigitsHeadsNoStatement() {
        Path file = file("ELM.csv", "Opening shares,41000,\nNet income,7,\n,2022,2023\nRevenue,800,900\n");
        assertThat(Panels.read(List.of(file)).years("ELM")).containsExactly(2022, 2023);
    }

    @Test
    void aLetterUnderAYearMarksAnEstimate() {
        assertThat(Panels.read(List.of(file("ELM.csv", ",2022,2023\n,A,E\nRevenue,8,9\n")))
                        .years("ELM"))
                .containsExactly(2022);
    }

    @Test
    void aBlockOfOneDateHasItsOwn() {
        Path file =
                file("ELM.csv", ",2022-03-31,2023-03-31\nRevenue,100,110\n,2023-06-30,\nRevenue,30,\nNet income,2,\n");
        assertThat(Panels.read(List.of(file)).firm("ELM").years())
                .hasSize(2)
                .noneMatch(year -> year.has(Field.NET_INCOME));
    }

    @Test
    void aHeaderWithoutTheOthersScaleIsListed() {
        assertThat(Panels.of(folder, "name,year,Revenue (thousands),Net income\nA,2023,9,1\n")
                        .problems())
                .extracting(Problem::column)
                .containsExactly("Net income");
    }

    @Test
    void aColumnOfBasesKeepsOneForTheFirm() {
        String rows =
                "name,basis,year,revenue\nA,Consolidated,2020,900\nA,Standalone,2021,200\nA,Standalone,2022,210\n";
        assertThat(Panels.of(folder, rows).years("A")).containsExactly(2021, 2022);
    }

    @ParameterizedTest
    @CsvSource({"segment", "dimension"})
    void factsOfAPartOrInTranslationAreNotTheFirms(String header) {
        Panels panel = Panels.of(folder, "cik,tag,year,value,uom," + header + """

                1,us-gaap:Revenues,2023,2000,USD,
                1,us-gaap:Assets,2023,900,USD,
                1,us-gaap:Assets,2023,800,EUR,
                1,us-gaap:CostOfRevenue,2023,300,USD,Services
                """);
        assertThat(panel.firms()).hasSize(1);
        assertThat(panel.figure("1", Field.TOTAL_ASSETS, 2023)).hasValue(900);
        assertThat(panel.figure("1", Field.COGS, 2023)).isEmpty();
    }

    @Test
    void aColumnOfTypesOnlyTellsOfEstimates() {
        assertThat(Panels.of(folder, "name,year,type,revenue\nA,2021,1,5\nA,2022,Actual,5\nA,2023,Estimate,6\n")
                        .years("A"))
                .containsExactly(2021, 2022);
    }

    @Test
    void statisticsAreNoFirmsWhateverTheyAreTakenOf() {
        List<String> names = List.of(
                "Max Group",
                "Median Technologies",
                "Total Timber plc",
                "Peer group median",
                "Mean (n=3)",
                "Average of comparables",
                "Q3");
        assertThat(Panels.of(folder, "name,year,revenue\n" + String.join(",2023,5\n", names) + ",2023,5\n")
                        .firms())
                .map(Firm::id)
                .isEqualTo(names.subList(0, 3));
    }

    @Test
    void wagesShowThatCostsAreListedByNature() {
        Panels panel = Panels.of(
                folder,
                "name,year,revenue,cogs,Wages and salaries,Operating expenses,Profit before tax\nA,2023,1000,600,200,120,75\n");
        assertThat(panel.figure("A", Field.OPERATING_PROFIT, 2023)).isEmpty();
        assertThat(panel.codes()).containsExactly(Problem.Code.NOT_DERIVED);
    }

    @Test
    void expensesThatMayHoldAllCostsAreListedWhereNoProfitTells() {
        assertThat(Panels.of(folder, "name,year,revenue,cogs,Operating expenses\nA,2023,1000,600,900\n")
                        .codes())
                .containsExactly(Problem.Code.ASSUMED);
    }

    @Test
    void totalEquityTakesTheProfitOfAllOwners() {
        String header = "name,year,Profit for the year,Profit attributable to owners of the parent,Total equity";
        assertThat(Panels.of(folder, header + "\nA,2023,100,60,1000\n").figure("A", Field.NET_INCOME, 2023))
                .hasValue(100);
    }

    @Test
    void capitalIqsRevenueIsItsTotal() {
        Path file = file(
                "ELM.csv",
                "For the Fiscal Period Ending,Dec-31-2022\nRevenue,995\nOther Revenue,5\nTotal Revenue,1000\n");
        assertThat(Panels.read(List.of(file)).figure("ELM", Field.REVENUE, 2022))
                .hasValue(1000);
    }
}
