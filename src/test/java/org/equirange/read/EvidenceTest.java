package org.equirange.read;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.equirange.Cli;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A unit, a date, an identifier or a meaning is taken only on evidence. All figures are invented. */
class EvidenceTest {
    @TempDir
    Path folder;

    private Panels joined(String one, String other, String... settings) {
        Cli cli = new Cli(folder);
        return Panels.read(List.of(cli.write("a.csv", one), cli.write("b.csv", other)), settings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MARS CHEM LTD                         | 1       |
            CHEM                                  | 1       |
            Euro Mill Holdings                    | 1       |
            Atelier Maud                          | 1       |
            RS Group                              | 1       |
            Comptes arrêtés en mars 2024            | 1       |
            Thousand Oaks (M) Sdn Bhd             | 1       |
            Firms with sales over EUR 5 million   | 1       |
            Key figures (TEUR)                    | 1000    | EUR
            Key figures EUR m                     | 1000000 | EUR
            €m year ended 31 March 2024           | 1000000 | EUR
            FY2024 thousands                      | 1000    |
            Valores em R$ mil                     | 1000    | BRL
            (w tys. zł)                           | 1000    | PLN
            Belopp i tkr                          | 1000    |
            в млн руб.                            | 1000000 | RUB
            (単位：百万円)                         | 1000000 | JPY
            (단위: 천원)                           | 1000    | KRW
            单位：人民币千元                        | 1000    | CNY
            Dalam jutaan Rupiah                   | 1000000 | IDR
            Đơn vị tính: triệu đồng               | 1000000 | VND
            """)
    void aTitleGivesAUnitOnlyInTheFormsThatStateOne(String title, double unit, String currency) {
        Panels panel = Panels.of(folder, title + "\nfirm_id,year,revenue\nA,2024,7\n");
        assertThat(panel.figure("A", Field.REVENUE, 2024)).hasValue(7 * unit);
        assertThat(panel.firm("A").text(Attribute.CURRENCY)).isEqualTo(currency == null ? "" : currency);
        assertThat(panel.problems())
                .singleElement()
                .extracting(Problem::message)
                .asString()
                .contains(title);
    }

    @Test
    void aTitleThatIsNotUnderstoodIsQuotedOverAStatementToo() {
        Panels panel =
                Panels.of(folder, "Income statement (þúsundum króna)\n,2024,2023\nRevenue,9,8\nOperating profit,2,1\n");
        assertThat(panel.problems()).anyMatch(problem -> problem.message().contains("þúsundum króna"));
    }

    @Test
    void aSettingThatOverrulesATitleIsListed() {
        assertThat(Panels.of(folder, "In thousands\nfirm_id,year,revenue\nA,2024,7\n", "unit=millions")
                        .problems())
                .anyMatch(problem -> problem.message().contains("says that its amounts are in thousands"));
    }

    @Test
    void aRatioUnderAnAmountsNameIsNotRead() {
        String table = """
                firm_id,year,total_assets,cash,stocks_held,inventory,interest_expense
                A,2023,8000000,0.12,1370000,17.125,0.17
                A,2024,9000000,0.31,1110000,12.3333,40000
                """;
        Panels panel = Panels.of(folder, table);
        assertThat(panel.figure("A", Field.CASH, 2023)).isEmpty();
        assertThat(panel.figure("A", Field.INVENTORY, 2023)).isEmpty();
        assertThat(panel.figure("A", Field.INTEREST_EXPENSE, 2023)).hasValue(0.17);
        assertThat(panel.problems()).extracting(Problem::column).containsExactly("cash", "inventory");
        assertThat(Panels.of(folder, table, "columns.cash=cash").figure("A", Field.CASH, 2023))
                .hasValue(0.12);
        assertThat(Panels.of(folder, "firm_id,year,revenue,interest_expense\nA,2023,310.5,0.17\nA,2024,322.1,0.19\n")
                        .figure("A", Field.INTEREST_EXPENSE, 2023))
                .hasValue(0.17);
    }

    @Test
    void oneLargeFigureFarDownShowsThatAColumnHoldsAmounts() {
        String table = IntStream.range(0, 500)
                .mapToObj(i -> "F" + i + ",2024,9000000,0.5\n")
                .collect(joining());
        assertThat(Panels.of(folder, "firm_id,year,revenue,cash\n" + table + "Z,2024,9000000,3\n")
                        .figure("F1", Field.CASH, 2024))
                .hasValue(0.5);
    }

    @Test
    void rowNumbersIdentifyFirmsOnlyIfTheUserSaysSo() {
        String table = "firm_id,name,year,revenue\n1.,Alder,2024,5\n2.,Birch,2024,6\n";
        assertThat(Panels.of(folder, table).firms()).extracting(Firm::id).containsExactly("Alder", "Birch");
        assertThat(Panels.of(folder, table, "columns.firm_id=firm_id").firms())
                .extracting(Firm::id)
                .containsExactly("1.", "2.");
    }

    @Test
    void anIsinHasNoLetterCase() {
        Panels panel = joined(
                "id,year,revenue\nde000a1b2c34,2024,5\nsubsidiary01,2024,6\n", "id,year,equity\nDE000A1B2C34,2024,3\n");
        assertThat(panel.firms()).extracting(Firm::id).containsExactly("DE000A1B2C34", "subsidiary01");
    }

    /** The other file gives 1,234,567 and 2,000,100 in whole units. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            revenue (th)  | 1235      | 2000    | true
            revenue (th)  | 1236      | 2000    | false
            revenue (m)   | 1.2       | 2.0     | true
            revenue (m)   | 1.20      | 2.00    | false
            revenue       | 1235000   | 2000000 | true
            revenue       | 1235000   | 2000100 | false
            revenue       | 1234568   | 2000100 | true
            revenue       | 1234570   | 2000100 | false
            """)
    void twoSourcesAgreeWithinTheCoarserOnesRounding(String header, String first, String second, boolean agree) {
        for (String extra : List.of("", "equity")) {
            Panels panel = joined(
                    "firm_id,year," + header + "," + extra + "\nA,2023," + first + ",1\nA,2024," + second + ",1\n",
                    "firm_id,year,revenue\nA,2023,1234567\nA,2024,2000100\n");
            assertThat(panel.codes().contains(Problem.Code.CONFLICT)).isEqualTo(!agree);
            if (agree) {
                assertThat(panel.figure("A", Field.REVENUE, 2023).orElseThrow()).isIn(1234567.0, 1234568.0);
                assertThat(panel.figure("A", Field.REVENUE, 2024)).hasValue(2000100);
            }
        }
    }

    @Test
    void oneFiguresZerosAreNoRounding() {
        assertThat(joined("firm_id,year,revenue\nA,2024,2000000\n", "firm_id,year,revenue\nA,2024,2000100\n")
                        .codes())
                .contains(Problem.Code.CONFLICT);
    }

    @Test
    void aLabelWithoutADateMovesWithItsFirmsOtherRows() {
        Cli cli = new Cli(folder);
        Panels panel = Panels.read(List.of(
                cli.write("income.csv", "firm_id,year,period_end,revenue\nPEER,2024,2024-03-31,900\n"),
                cli.write("balance.csv", "firm_id,year,equity\nPEER,2024,300\n"),
                cli.write("client.csv", "firm_id,period_end,revenue\nSUB,2024-03-31,80\n")));
        assertThat(panel.years("PEER")).containsExactly(2023);
        assertThat(panel.figure("PEER", Field.EQUITY, 2023)).hasValue(300);
        assertThat(panel.codes()).contains(Problem.Code.RENUMBERED);
    }

    @Test
    void labelsStandWhereNoPeriodGetsTwoYears() {
        Panels panel = joined(
                "firm_id,year,period_end,revenue\nPEER,2024,2024-03-31,900\n",
                "firm_id,period_end,revenue\nSUB,2024-12-31,80\n");
        assertThat(panel.years("PEER")).containsExactly(2024);
    }

    @Test
    void twelveMonthsThatOverlapAreListed() {
        Panels panel = Panels.of(
                folder,
                "firm_id,period_end,months,revenue\nA,2022-12-31,12,90\nA,2023-09-30,12,95\nA,2024-09-30,12,99\n");
        assertThat(panel.problems())
                .extracting(Problem::code, Problem::year)
                .containsExactly(tuple(Problem.Code.OVERLAP, 2023));
    }

    @Test
    void aLaterFilingsOpeningBalanceDoesNotReplaceTheBalanceSheet() {
        Panels panel = Panels.of(folder, """
                cik,tag,end,val,filed
                1,us-gaap:Assets,2020-12-31,900,2021-02-01
                1,us-gaap:Liabilities,2020-12-31,500,2021-02-01
                1,us-gaap:StockholdersEquity,2020-12-31,400,2021-02-01
                1,us-gaap:StockholdersEquity,2020-12-31,330,2023-02-01
                """);
        assertThat(panel.figure("1", Field.EQUITY, 2020)).hasValue(400);
        assertThat(panel.codes()).containsExactly(Problem.Code.SUPERSEDED);
    }

    @Test
    void aColumnInAnotherUnitIsListed() {
        String rows = IntStream.range(0, 20)
                .mapToObj(i -> "F" + i + ",2024,8000000,412\n")
                .collect(joining());
        assertThat(Panels.of(folder, "firm_id,year,revenue,operating_profit\n" + rows)
                        .problems())
                .extracting(Problem::code, Problem::column)
                .containsExactly(tuple(Problem.Code.JUMP, "operating_profit"));
    }

    @Test
    void unreadColumnsThatMayChangeTheFiguresAreListed() {
        Panels panel = Panels.of(
                folder,
                "Wer,Von,Bis,Faktor,Geld,Ort,Erlös X\nA,2024-07-01,2024-12-31,1000,EUR,Ulm,5\n",
                "columns.firm_id=Wer",
                "columns.period_end=Bis",
                "columns.revenue=Erlös X");
        assertThat(panel.problems()).extracting(Problem::column).containsExactly("Von", "Faktor", "Geld");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Name,Code,CURRENCY,2023,2024/ALDER - NET SALES OR REVENUES,XX01(WC01001),E,8,9/ALDER - PPE,XX01(WC02501),E,1,1",
                "Name,ALDER - NET SALES,#ERROR/Code,XX01(WC01001),/CURRENCY,E,/2023,8,$$ER: 4540/2024,9,",
                "code,year_,freq,ITEM6099,ITEM1001/XX01,2024,A,EUR,9/XX01,2024,Q,EUR,2",
                "SP_ENTITY_ID,currency,IQ_TOTAL_REV,IQ_TOTAL_REV/,,FY2023,FY2024/XX01,EUR,8,9",
                "Identifier (RIC),Period End Date (FY0),\"Total Revenue (FY-1, EUR)\",\"Total Revenue (FY0, EUR)\"/XX01,2024-12-31,8,9"
            })
    void vendorsLayoutsAreRead(String table) {
        Panels panel = Panels.of(folder, table.replace('/', '\n'));
        assertThat(panel.figure("XX01", Field.REVENUE, 2024)).hasValue(9);
        assertThat(panel.firm("XX01").text(Attribute.CURRENCY)).isEqualTo("EUR");
        assertThat(panel.objection()).isEmpty();
    }

    @Test
    void anIdentifierInScientificNotationCountsOnlyWithAllItsDigits() {
        Panels panel = Panels.of(
                folder,
                "firm_id,year,revenue\n1e+05,2023,1\n9.00004E+05,2023,1\n1.23457E+11,2023,1\n12345E104,2023,1\n");

        assertThat(panel.firms()).extracting(Firm::id).containsExactly("100000", "12345E104", "900004");
        assertThat(panel.codes()).containsExactly(Problem.Code.NO_FIRM);
    }

    @Test
    void rowNumbersWithABracketAreNoIdentifiers() {
        assertThat(Panels.of(folder, "ID,name,year,revenue\n1),Alder,2023,5\n2),Birch,2023,6\n")
                        .firms())
                .extracting(Firm::id)
                .containsExactly("Alder", "Birch");
    }

    @Test
    void realRevenueIsNotInBrazilianReais() {
        Panels panel = Panels.of(folder, "firm_id,year,Revenue (real),equity\nA,2023,5,6\n");

        assertThat(panel.firm("A").text(Attribute.CURRENCY)).isEmpty();
        assertThat(panel.figure("A", Field.REVENUE, 2023)).isEmpty();
    }

    @Test
    void aTitleMayMultiplyAndAHeaderMayCountFiscalYearsBack() {
        Panels panel =
                Panels.of(folder, "Bedragen x € 1.000\nfirm_id,Revenue FY0,Revenue FY-1\nA,5,4\n", "last_year=2024");

        assertThat(panel.figure("A", Field.REVENUE, 2023)).hasValue(4000);
    }

    @Test
    void aCapIsInPenceOnlyWhereItsOwnHeaderSaysSo() {
        String beside = "firm_id,year,currency,quote_currency,revenue,market_cap\nA,2023,GBP,GBp,5,700\n";

        assertThat(Panels.of(folder, beside).problems())
                .singleElement()
                .matches(note -> note.message().contains("\"Market cap GBP\""));
        assertThat(Panels.of(folder, beside.replace("market_cap", "Market cap GBP"))
                        .figure("A", Field.MARKET_CAP, 2023))
                .hasValue(700);
        assertThat(Panels.of(folder, beside.replace("market_cap", "Market cap GBX"))
                        .figure("A", Field.MARKET_CAP, 2023))
                .hasValue(7);
    }

    @Test
    void anAmountThatLooksLikeARatioIsReadAndQuoted() {
        Panels panel = Panels.of(
                folder,
                IntStream.range(1, 7)
                        .mapToObj(i -> "A," + (2010 + i) + ",900,0.3" + i)
                        .collect(joining("\n", "firm_id,year,total_assets,debt\n", "\n")));

        assertThat(panel.figure("A", Field.DEBT, 2011)).hasValue(0.31);
        assertThat(panel.problems()).extracting(Problem::column).containsExactly("debt");
    }
}
