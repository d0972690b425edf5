package org.equirange.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Programs;
import org.equirange.read.formats.Records;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A study across currencies from end to end. All figures and rates are invented. */
class CurrenciesIT extends CliFixture {
    /** A euro buys 1.20 dollars and 10 kronor until June, and then 1.30 and 12. So the means are 1.25 and 11. */
    private static String rates(double lateDollars) {
        return IntStream.rangeClosed(1, 12)
                .mapToObj(month -> YearMonth.of(2024, month).atEndOfMonth()
                        + (month <= 6 ? ",1.2,10,\n" : "," + lateDollars + ",12,\n"))
                .collect(joining("", "Date,USD,SEK,\n", ""));
    }

    @BeforeEach
    void run() {
        cli.write("rates.csv", rates(1.3));
        cli.write("panel.csv", """
                firm_id,name,year,industry,currency,quote_currency,revenue,operating_profit,total_assets,market_cap,employees
                SUB,Sub GmbH,2024,46,EUR,,1000,10,500,,7
                PARENT,Parent AB,2024,70,SEK,,22000,990,12000,,7
                A,Alder Inc,2024,46,USD,SEK,2500,50,1300,2400,7
                B,Birch AB,2024,46,SEK,,33000,990,6000,,7
                C,Cedar SA,2024,46,EUR,,1500,60,700,,7
                D,Dogwood AB,2024,46,SEK,,5500,550,6000,,7
                E,Elm SpA,2024,46,CLP,USD,900000,9000,6000,10,7
                """);
        cli.write("study.yaml", """
                name: across
                panel: {files: [panel.csv]}
                market: {exchange_rates: rates.csv}
                tests:
                  - {tested: SUB, years: 1, counterparty: PARENT, comparables: {revenue: {min: 1000}}}
                  - {tested: SUB, method: residual-split, with: PARENT, routine_return: 1%, keys: {SUB: 1, PARENT: 1}}
                """);
        cli.line("run study.yaml --quiet --out out").succeeded();
    }

    @Test
    void theStoredRatesServeEveryLaterCommandWithoutTheirFile() throws IOException {
        Files.delete(folder.resolve("rates.csv"));
        Csv years = cli.line("export firm-years --currency eur").csv();
        assertThat(row(years, "firm_id", "A"))
                .containsEntry("currency", "EUR")
                .containsEntry("source_currency", "USD")
                .containsEntry("employees", "7");
        assertNumber(row(years, "firm_id", "A"), "revenue", 2000);
        assertNumber(row(years, "firm_id", "A"), "total_assets", 1000);
        assertNumber(row(years, "firm_id", "A"), "market_cap", 200);
        assertThat(row(years, "firm_id", "E"))
                .containsEntry("revenue", "")
                .containsEntry("reason", "No exchange rate of CLP for 2024-01-01 to 2024-12-31");
        assertNumber(row(cli.line("export firm-years").csv(), "firm_id", "A"), "revenue", 2500);
        assertThat(cli.read("out/problems.csv")).contains("CONVERTED", "no exchange rate of CLP for 2024-12-31");
        cli.line("export firm-years --currency EUR --format parquet --out years.parquet")
                .succeeded();
        cli.line("export exchange-rates --format dta --out rates.dta").succeeded();
        cli.line("export firm-years --currency CLP").refused(2, "Choose from: EUR, SEK, USD");
        cli.line("export valuations --currency EUR").refused(2, "only the table firm-years");
        assertThat(cli.line(
                                "compare SUB --json --set comparables.revenue.min=3000 --set comparables.revenue.currency=USD")
                        .number("n"))
                .isOne();

        cli.line("document SUB --out filed").succeeded();
        assertThat(text(folder.resolve("filed")))
                .contains(
                        "rates in rates.csv, which are quoted against EUR",
                        "Mean, 1 January 2024 to 31 December 2024",
                        "0.0909091",
                        "reported in SEK and USD are shown in EUR",
                        "-220 SEK");
        cli.line("review SUB --out .").succeeded();
        List<String> sizes = new ArrayList<>();
        Records.read(
                folder.resolve("review-SUB.xlsx"),
                (header, row) -> sizes.add(row.text(header.texts().indexOf("revenue in EUR"))));
        assertThat(sizes).map(Double::valueOf).map(Math::round).containsExactly(2000L, 3000L, 1500L);
        cli.line("backup all.zip").succeeded();
        cli.line("verify all.zip").succeeded();
    }

    @Test
    void newRatesAloneMakeANewRunAndAnotherTestKeepsThem() {
        cli.write("rates.csv", rates(1.5));
        cli.line("run study.yaml --quiet --out out").succeeded();
        cli.line("run study.yaml --quiet --out out --set tests.0.seed=2").succeeded();
        Map<String, String> alder = row(cli.line("export firm-years").csv(), "firm_id", "A");
        assertNumber(alder, "market_cap", 300);
        assertNumber(row(cli.line("export firm-years --currency EUR").csv(), "firm_id", "A"), "revenue", 2500 / 1.35);
    }

    @Test
    void libreOfficeRecalculatesTheConvertedFigures() throws Exception {
        Path book = folder.resolve("out/study.xlsx");
        assertConverted(Workbooks.read(book), 11);
        Path same = Workbooks.withoutValues(book, folder.resolve("same.xlsx"), xml -> xml);
        Path edited = Workbooks.withoutValues(
                book,
                folder.resolve("edited.xlsx"),
                xml -> xml.contains("Exchange rates") ? xml.replace("<v>11</v>", "<v>22</v>") : xml);
        Programs.convert(Programs.find("localc"), "xlsx", List.of(same, edited), folder.resolve("office"));
        assertConverted(Workbooks.read(folder.resolve("office/same.xlsx")), 11);
        assertConverted(Workbooks.read(folder.resolve("office/edited.xlsx")), 22);
    }

    /** The median margin is 3%, so SUB gains 20 euros. In the split, the first claims are 5 and 10 euros. */
    private static void assertConverted(Map<String, Csv> sheets, double kronor) {
        assertNumber(row(sheets.get("Sizes"), "Comparable", "A"), "Mean", 2000);
        assertNumber(row(sheets.get("Sizes"), "Comparable", "B"), "Converted", 33000 / kronor);
        assertNumber(row(sheets.get("Ranges"), "Step", "The same in SEK"), "Value", -20 * kronor);
        double gain = 5 + (10 + 990 / kronor - 15) / 2 - 10;
        assertNumber(row(sheets.get("Rewards"), "Step", "Adjustment of SUB"), "Value", gain);
        assertNumber(row(sheets.get("Rewards"), "Step", "The same in SEK"), "Value", -gain * kronor);
    }

    private static Map<String, String> row(Csv table, String column, String value) {
        return table.rows().stream()
                .filter(row -> value.equals(row.get(column)))
                .findFirst()
                .orElseThrow();
    }

    private static void assertNumber(Map<String, String> row, String column, double expected) {
        assertThat(Double.parseDouble(row.get(column))).as(column).isCloseTo(expected, within(1e-8));
    }

    private static String text(Path filed) throws IOException {
        try (Stream<Path> files = Files.list(filed);
                ZipFile zip = new ZipFile(files.filter(file -> file.toString().endsWith(".docx"))
                        .findAny()
                        .orElseThrow()
                        .toFile())) {
            return new String(
                            zip.getInputStream(zip.getEntry("word/document.xml"))
                                    .readAllBytes(),
                            UTF_8)
                    .replaceAll("<[^>]+>", "")
                    .replace('\u00A0', ' ');
        }
    }
}
