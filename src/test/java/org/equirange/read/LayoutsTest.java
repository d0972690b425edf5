package org.equirange.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.Csv;
import org.equirange.Fixtures;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutsTest {
    @TempDir
    Path folder;

    /** Each layout's files, what one of their units is, and how many figures of canonical.csv they hold. */
    @ParameterizedTest
    @CsvSource({
        "compustat.csv, 1e6, 197",
        "orbis-wide.csv, 1, 89",
        "orbis-wide.xlsx, 1, 89",
        "orbis-relative.xlsx, 1, 60",
        "simfin-income.csv simfin-balance.csv simfin-cashflow.csv, 1, 197",
        "ACME_balance_sheet.csv ACME_income_statement.csv, 1, 30"
    })
    void everyVendorsLayoutReadsAsTheCanonicalFile(String names, double unit, int figures) {
        Panels panel = Panels.read(Stream.of(names.split(" ", -1))
                .map(name -> Fixtures.path("layouts/" + name))
                .toList());
        Csv canonical = Csv.of(Fixtures.path("layouts/canonical.csv"));
        int compared = 0;
        for (Firm firm : panel.firms()) {
            Csv ofFirm = firm.text(Attribute.NAME).isEmpty()
                    ? canonical.where("firm_id", firm.id())
                    : canonical.where("name", firm.text(Attribute.NAME));
            for (FirmYear year : firm.years()) {
                for (Field field : Field.ALL.stream()
                        .filter(field -> year.has(field) && canonical.header().contains(field.key()))
                        .toList()) {
                    assertThat(year.require(field) * unit)
                            .isCloseTo(
                                    ofFirm.where("year", String.valueOf(year.year()))
                                            .number(field.key()),
                                    within(1e-6));
                    compared++;
                }
            }
        }
        assertThat(compared).isEqualTo(figures);
        assertThat(panel.codes()).noneMatch(Problem.Code::isFault);
    }

    @Test
    void filesAreJoinedOnTheBestKeyThatAllHave() {
        Cli files = new Cli(folder);
        Panels panel = Panels.read(List.of(
                files.write("a.csv", "gvkey,tic,fyear,sale\n001045,X,2022,10\n001045,X,2023,11\n"),
                files.write("b.csv", "Symbol;Year;Equity\nX;2023;5\n"),
                files.write("c.csv", "ticker,sic,market_cap,growth\nX,0100,99,1.5%\nY,0200,7,\n")));
        assertThat(panel.firm("X").years())
                .containsExactly(
                        FirmYear.of(2022)
                                .with(Field.REVENUE, 10)
                                .with(Field.GROWTH, 0.015)
                                .build(),
                        FirmYear.of(2023)
                                .with(Field.REVENUE, 11)
                                .with(Field.EQUITY, 5)
                                .with(Field.MARKET_CAP, 99)
                                .with(Field.GROWTH, 0.015)
                                .build());
        assertThat(panel.firm("X").text(Attribute.INDUSTRY)).isEqualTo("0100");
        assertThat(panel.years("Y")).isEmpty();
    }

    @Test
    void factsCompeteByPriorityAndFilingDate() {
        Panels panel = Panels.of(folder, """
                cik,tag,val,uom,start,end,fy,form,filed
                1,SalesRevenueNet,90,USD,2022-01-01,2022-12-31,2022,10-K,2023-02-01
                1,Revenues,100,USD,2022-01-01,2022-12-31,2022,10-K,2023-02-01
                1,Revenues,101,USD,2022-01-01,2022-12-31,2023,10-K,2024-02-01
                1,Revenues,30,USD,2022-10-01,2022-12-31,2022,10-K,2023-02-01
                1,Assets,500,USD,,2023-03-31,2023,10-Q,2023-05-01
                1,EarningsPerShareBasic,1.5,USD/shares,2022-01-01,2022-12-31,2022,10-K,2023-02-01
                """);
        assertThat(panel.firm("1").years())
                .containsExactly(FirmYear.of(2022)
                        .periodEnd(LocalDate.of(2022, 12, 31))
                        .with(Field.REVENUE, 101)
                        .build());
        assertThat(panel.firm("1").text(Attribute.CURRENCY)).isEqualTo("USD");
    }

    @Test
    void aYearColumnThatIsNearlyEmptyGivesWayToThePeriodEnd() {
        Panels panel = Panels.of(
                folder, "ticker,year,period_end,revenue\nA,,2021-03-31,1\nA,,2022-03-31,2\nA,2023,2023-03-31,3\n");
        assertThat(panel.years("A")).containsExactly(2020, 2021, 2022);
    }

    @Test
    void aYearWithoutAmountsIsNoYear() {
        assertThat(Panels.of(folder, "name,Sales 2024,Sales 2023\nA,n.a.,5\nB,n.a.,n.a.\n")
                        .firms())
                .extracting(Firm::id, Firm::latestYear)
                .containsExactly(tuple("A", OptionalInt.of(2023)), tuple("B", OptionalInt.empty()));
    }

    @Test
    void firmsOfOneNameAreNeverMergedSilently() {
        Panels wide = Panels.of(folder, "name,Sales 2024,Sales 2023\nA,1,n.a.\nA,n.a.,2\nA,1,n.a.\n");
        assertThat(wide.firms()).extracting(Firm::id).containsExactly("A", "A #2");
        assertThat(Panels.of(folder, "name,country,year,revenue\nA,DE,2022,1\nA,FR,2023,2\n")
                        .codes())
                .containsExactly(Problem.Code.SAME_NAME);
    }

    @Test
    void unnamedRepeatedAndEmptyColumnsDoNoHarm() {
        Panels panel = Panels.of(
                folder, ",id,company,year,Revenue,Sales,,Equity,Equity\n0,1,A,2022,,7,x,3,30\n1,2,A,2023,,8,y,4,40\n");
        assertThat(panel.firm("A").year(2023))
                .contains(FirmYear.of(2023)
                        .with(Field.REVENUE, 8)
                        .with(Field.EQUITY, 4)
                        .build());
        assertThat(panel.problems())
                .singleElement()
                .extracting(Problem::message)
                .asString()
                .contains("more than once");
    }

    @Test
    void aFirmWhoseIndustryCodeLooksLikeAYearIsNoHeader() {
        Cli cli = new Cli(folder);
        Panels panel = Panels.read(
                List.of(
                        cli.write("figures.csv", "ticker,year,revenue\nOIL,2023,5\nTXT,2023,7\n"),
                        cli.write(
                                "firms.csv",
                                "ticker,company,sic,market_cap\nOIL,Invented Oils,2070,900\nTXT,Invented Textiles,2211,800\n")));

        assertThat(panel.firms()).extracting(Firm::id).containsExactly("OIL", "TXT");
        assertThat(panel.figure("OIL", Field.MARKET_CAP, 2023)).hasValue(900);
    }

    @Test
    void anUnknownHeaderCanBeAssigned() {
        String csv = "Who,When,Bottom line (th EUR)\nA,2023,5\n";
        assertThatThrownBy(() -> Panels.of(folder, csv))
                .hasMessageContainingAll("panel.columns.firm_id=Who", "panel.columns.year=When");
        assertThat(Panels.of(
                                folder,
                                csv,
                                "columns.firm_id=who",
                                "columns.year=When",
                                "columns.net_income=Bottom line (th EUR)")
                        .figure("A", Field.NET_INCOME, 2023))
                .hasValue(5000);
        assertThatThrownBy(() -> Panels.of(folder, "firm_id,year,revenue\nA,2023,5\n", "columns.equity=revenu"))
                .hasMessageContaining("Did you mean revenue?");
    }

    @Test
    void aWorkbookOfThirtyThousandRowsIsFoundBehindItsCoverSheet() throws IOException {
        Path file = folder.resolve("export.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            book.newWorksheet("Cover").value(0, 0, "Invented figures");
            var sheet = book.newWorksheet("Data");
            List<String> headers = List.of("gvkey", "datadate", "sale");
            IntStream.range(0, 3).forEach(column -> sheet.value(2, column, headers.get(column)));
            for (int row = 0; row < 30_000; row++) {
                sheet.value(row + 3, 0, row / 3);
                sheet.value(row + 3, 1, LocalDate.of(2021 + row % 3, 12, 31));
                sheet.value(row + 3, 2, 1.234);
            }
            sheet.range(3, 0, 30_002, 0).style().format("000000").set();
            sheet.range(3, 1, 30_002, 1).style().format("dd/mm/yyyy").set();
        }
        Panels panel = Panels.read(List.of(file));
        assertThat(panel.firms()).hasSize(10_000);
        assertThat(panel.figure("001045", Field.REVENUE, 2023)).hasValue(1.234);
        assertThatThrownBy(() -> Panels.read(List.of(file), "sheet=Dta")).hasMessageContaining("Did you mean Data?");
    }
}
