package org.equirange.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Provenance;
import org.equirange.pricing.TestedParty;
import org.equirange.pricing.indicator.Period;
import org.equirange.store.panel.FirmCodec;
import org.equirange.study.Inputs;
import org.equirange.study.Study;
import org.equirange.support.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All figures are invented. */
class EntitiesTest extends CliFixture {
    private static final String FY24 = """
        Income statement,2024,2023
        Sales,1000,900
        Cost of sales,-700,-640
        Gross profit,300,260
        Selling expenses,-231,-207
        Other operating income,12,7
        Operating profit,81,60
        Balance sheet,2024,2023
        Receivables
        Trade,140,120
        Other,19,16
        Total receivables,159,136
        Payables
        Trade,55,48
        Other,23,21
        Total payables,78,69
        """;
    private static final String LEDGER = """
        Account,Name,Debit,Credit
        1200,Debtors,410,
        2000,Creditors,,320
        4000,Sales,,3100
        4100,Rebates,100,
        5000,Purchases,2400,
        5450,Freight,60,
        6000,Wages,450,
        """;

    @Test
    void theLaterReportWinsAndThatIsListed() {
        cli.write("fy24.csv", FY24);
        cli.write("fy25.csv", "Income statement,2025,2024\nSales,1100,990\n");

        Panels panel = read("accounts: [fy25.csv, fy24.csv]");

        assertThat(IntStream.of(2023, 2024, 2025)
                        .mapToObj(
                                year -> panel.figure("SUB", Field.REVENUE, year).orElseThrow()))
                .containsExactly(900.0, 990.0, 1100.0);
        assertThat(panel.problems())
                .filteredOn(problem -> problem.code() == Problem.Code.SUPERSEDED)
                .singleElement()
                .matches(problem -> problem.file().equals("fy24.csv") && problem.line() == 2 && problem.year() == 2024);
    }

    @Test
    void aTypedFigureBeatsAFileAndMayBeGivenByItsLastDay() {
        cli.write("fy24.csv", FY24);

        Panels panel = read("accounts: [fy24.csv], figures: {2023: {revenue: 905}, 2026-03-31: {revenue: 1200}}");

        assertThat(panel.figure("SUB", Field.REVENUE, 2023)).hasValue(905);
        assertThat(panel.figure("SUB", Field.REVENUE, 2025)).hasValue(1200);
        assertThat(panel.codes()).contains(Problem.Code.SUPERSEDED);
    }

    @Test
    void eachFigureKeepsItsCellsAndLines() {
        cli.write("fy24.csv", FY24);

        Firm firm =
                read("accounts: [{file: fy24.csv, lines: {operating_profit: [Operating profit, {minus: Other operating income}]}}]")
                        .firm("SUB");

        assertThat(firm.provenance().of(Field.OPERATING_PROFIT, 2023))
                .map(line -> line.place() + " " + line.line() + " " + line.amount())
                .containsExactly("fy24.csv C7 Operating profit 60.0", "fy24.csv C6 Other operating income -7.0");
        assertThat(firm.figure(Field.OPERATING_PROFIT, 2023)).hasValue(53);
        assertThat(FirmCodec.decode(FirmCodec.encode(firm))).isEqualTo(firm);
    }

    @Test
    void aHeadingTellsTwoLinesOfOneCaptionApart() {
        cli.write("fy24.csv", FY24);

        assertThat(read("accounts: [{file: fy24.csv, lines: {payables: [{line: Other, heading: Payables}]}}]")
                        .figure("SUB", Field.PAYABLES, 2024))
                .hasValue(23);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        payables: [Other] | stands on lines 11 and 15
        payables: [Trade creditors] | a missing line never counts as 0
        operating_profit: [Operating profit, Other operating income] | would count twice
        gross_profit: [Gross profit, {minus: Selling expenses}] | cannot be taken out
        revenue: [{minus: Sales}] | name at least one line
        """)
    void linesThatCannotBeMeantAreRefused(String lines, String complaint) {
        cli.write("fy24.csv", FY24);

        assertThatThrownBy(() -> read("accounts: [{file: fy24.csv, lines: {" + lines + "}}]"))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(complaint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Sales,1100,1000 / Wages,400,380 | CONFIRMED
        2. Sales (note 4),1100,1000 / Wages,400,380 | CONFIRMED
        Sales,1100,1000 / Wages,400,380 / Royalties,33,30 | LAPSED
        Sales,1100,1000 | LAPSED
        """)
    void aConfirmationServesNextYearUntilLinesComeOrGo(String lines, Provenance.Confirmation expected) {
        cli.write("fy25.csv", "Income statement,2025,2024\n" + lines.replace(" / ", "\n"));

        Firm firm = read("accounts: [{file: fy25.csv, lines: {revenue: [Sales]}, unused: [Wages], confirmed: true}]")
                .firm("SUB");

        assertThat(firm.provenance().confirmation()).isEqualTo(expected);
        assertThat(TestedParty.lineCautions(firm, new Period(2025, 2025), List.of(Field.REVENUE)))
                .hasSize(expected == Provenance.Confirmation.LAPSED ? 1 : 0);
    }

    @Test
    void aTrialBalanceIsReadByRangesAndListsTheAccountsInNone() {
        cli.write("tb.csv", LEDGER);

        Panels panel = read(
                "accounts: [{file: tb.csv, year: 2024, lines: {revenue: [4000-4999], cogs: [5000-5499], operating_expenses: [6000], receivables: [1200]}}]");

        assertThat(Stream.of(Field.REVENUE, Field.COGS, Field.OPERATING_PROFIT, Field.RECEIVABLES)
                        .map(field -> panel.figure("SUB", field, 2024).orElseThrow()))
                .containsExactly(3000.0, 2460.0, 90.0, 410.0);
        assertThat(panel.problems()).map(Problem::column).containsExactly("2000 Creditors");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        450 | year: 2024 | is a trial balance
        450 | lines: {revenue: [4000-4999]} | is a trial balance
        460 | year: 2024, lines: {revenue: [4000-4999]} | the debits add up to 3430 and the credits to 3420
        450 | year: 2024, lines: {revenue: [4000-4999], cogs: [5000-5399], operating_expenses: [6000]} | 5450 Freight
        450 | year: 2024, lines: {revenue: [4000-4999, 4100]} | would count twice
        """)
    void aTrialBalanceThatCannotBeReadWholeIsRefused(String wages, String settings, String complaint) {
        cli.write("tb.csv", LEDGER.replace("Wages,450", "Wages," + wages));

        assertThatThrownBy(() -> read("accounts: [{file: tb.csv, " + settings + "}]"))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void neitherAnEntitysRecordAtAVendorNorItsGroupIsAComparable() {
        cli.write("panel.csv", """
            firm_id,name,group,year,revenue,operating_profit
            V1,HERON VERTRIEB G.M.B.H.,,2024,100,1
            V2,Sister under another name,G7,2024,100,2
            V3,Its own sister,G7,2024,100,3
            V4,Stranger,,2024,100,4
            V5,Another stranger,G8,2024,100,5
            """);
        cli.write("study.yaml", """
            panel: {files: [panel.csv]}
            entities:
              SUB: {name: Heron Vertrieb GmbH, figures: {2024: {revenue: 100, operating_profit: 1}}}
              SISTER: {also: [V2], figures: {2024: {revenue: 100, operating_profit: 2}}}
            tests: [{tested: SUB, years: 1}]
            """);

        Csv comparables = new InMemoryRun(Study.of(List.of("study.yaml"), List.of(), folder)).table("comparables");

        assertThat(comparables.where("accepted", "true").column("firm_id")).containsExactlyInAnyOrder("V4", "V5");
    }

    @Test
    void comparablesInGroupsAreNamedWhileTheEntitysGroupIsUnknown() {
        cli.write("panel.csv", """
            firm_id,name,group,year,revenue,operating_profit
            V1,Heron Italia,HERON,2024,100,1
            V2,Its own parent,V2,2024,100,2
            V3,Stranger,,2024,100,3
            """);

        assertThat(warnings("")).contains("The group of SUB in the export is not known", "a group: V1 (HERON).");
        assertThat(warnings("group: OTHER, ")).doesNotContain("is not known");
        assertThat(warnings("also: [V1], ")).doesNotContain("is not known");
    }

    private String warnings(String entity) {
        cli.write("study.yaml", """
            panel: {files: [panel.csv]}
            entities: {SUB: {%sfigures: {2024: {revenue: 100, operating_profit: 1}}}}
            tests: [{tested: SUB, years: 1}]
            """.formatted(entity));
        return new InMemoryRun(Study.of(List.of("study.yaml"), List.of(), folder))
                .table("tests")
                .column("warnings")
                .get(0);
    }

    private Panels read(String entity) {
        cli.write("study.yaml", "entities: {SUB: {" + entity + "}}");
        Inputs inputs = Study.of(List.of("study.yaml"), List.of(), folder).inputs();
        return Panels.read(inputs.panel().files(), inputs.options());
    }
}
