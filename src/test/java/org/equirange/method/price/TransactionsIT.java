package org.equirange.method.price;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.poi.xwpf.extractor.XWPFWordExtractor;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.equirange.Background;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Fixtures;
import org.equirange.Postgres;
import org.equirange.Programs;
import org.equirange.report.Workbooks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The invented tables of the cases, in one study from end to end. */
class TransactionsIT extends CliFixture {
    private static final String LOAN =
            "method: loan, side: pays, price: 6.5%, principal: 20000000, start: 2024-07-01, maturity: 2029-07-01, rating: {group: BBB+, notches: 2}, "
                    + "comparables: {file: bonds.csv, id: ISIN, price: YTM (%), rating: Rating, maturity: Maturity, currency: Currency, as_of: 2024-07-01}";
    private static final String LICENCES =
            "comparables: {file: licences.csv, id: Agreement, price: Royalty rate, where: {Territory: [Europe]}}";
    private static final List<String> TESTS = List.of(
            "method: royalty, side: pays, price: 3%, rule: us, " + LICENCES,
            "title: Term loan, counterparty: PARENT, " + LOAN,
            "method: price, side: receives, price: 395, base: 12000, comparables: {file: sales.csv, id: Invoice, price: Price, where: {Tonnes: {min: 100}}}",
            "method: transfer-value, side: pays, price: 146, forecast: forecast.csv, timing: start, rule: us, rates: [{with: 15%, without: 13%}, 14%], royalty: [30%, 35%, 40%]",
            "method: transfer-value, side: receives, price: 500000, seller: {forecast: seller.csv, rates: 9%, growth: 2%, exit_tax: {rate: 25%, book_value: 200000}}, "
                    + "buyer: {forecast: buyer.csv, rates: 10%, growth: 2%, amortisation: {years: 15, tax_rate: 25%}}",
            "method: transfer-value, side: pays, price: 1, forecast: seller.csv, rates: 9%, timing: middle",
            "title: Dollar loan, currency: USD, day_count: 30/360, "
                    + LOAN.replace("as_of", "within: {notches: 6, years: 3}, as_of"),
            "method: royalty, side: pays, price: 2.2%, rule: [china, italy, malaysia, canada, india], " + LICENCES,
            "method: price, side: pays, price: 470, base: 10, rule: india, comparables: {file: sales.csv, price: Price, where: {Tonnes: {min: 400}}}",
            "method: royalty, " + LICENCES,
            "method: royalty, side: receives, counterparty: PARENT, price: 1%, range: {lower: 2%, upper: 4%}, target: nearest");

    @BeforeEach
    void run() throws IOException {
        try (Stream<Path> files = Files.walk(Fixtures.path("cases/transactions"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".csv")).toList()) {
                Files.write(folder.resolve(file.getFileName().toString()), Files.readAllBytes(file));
            }
        }
        cli.write(
                "panel.csv",
                IntStream.rangeClosed(1, 5)
                        .mapToObj(i -> "C%d,2024,EUR,46,1000,100,%d00,20,0\n".formatted(i, i))
                        .collect(joining("", """
                        firm_id,year,currency,industry,revenue,operating_profit,debt,interest_expense,depreciation
                        SUB,2024,EUR,46,40000000,900000,20000000,600000,100000
                        PARENT,2024,USD,70,900000000,70000000,,,
                        """, "")));
        cli.write(
                "rates.csv",
                IntStream.rangeClosed(1, 12)
                        .mapToObj(month -> YearMonth.of(2024, month).atEndOfMonth() + ",1.25,11,\n")
                        .collect(joining("", "Date,USD,SEK,\n", "")));
        cli.write(
                "study.yaml",
                TESTS.stream()
                        .map(test -> "  - {tested: SUB, " + test + "}\n")
                        .collect(joining(
                                "",
                                "name: all\npanel: {files: [panel.csv]}\nmarket: {exchange_rates: rates.csv}\ntests:\n",
                                "")));
        cli.line("run study.yaml --quiet --out out --fail-on-alarm").succeeded();
    }

    @Test
    void libreOfficeRecalculatesEverySheetToTheStoredValues() throws Exception {
        Path book = folder.resolve("out/study.xlsx");
        Path same = Workbooks.withoutValues(book, folder.resolve("same.xlsx"), xml -> xml);
        Path struck = Workbooks.withoutValues(
                book,
                folder.resolve("struck.xlsx"),
                xml -> xml.contains("Accepted comparable prices")
                        ? xml.replaceFirst("(>R3</t>.*?>)yes<", "$1no<")
                        : xml);
        Programs.convert(Programs.find("localc"), "xlsx", List.of(same, struck), folder.resolve("office"));

        Csv stored = cli.csv("out/ranges.csv");
        Map<String, String> columns =
                Map.of("n", "n", "lower", "Lower", "median", "Median", "upper", "Upper", "adjustment", "Adjustment");
        for (Path file : List.of(book, folder.resolve("office/same.xlsx"))) {
            Csv summary = Workbooks.read(file).get("Summary");
            assertThat(summary.column("Against the run")).hasSize(15).containsOnly("same");
            assertThat(summary.column("Verdict")).isEqualTo(stored.column("verdict"));
            assertThat(summary.column("Currency")).isEqualTo(stored.column("currency"));
            for (String test : stored.column("test")) {
                Csv row = stored.where("test", test);
                columns.forEach((column, header) -> {
                    if (!row.text(column).isEmpty() && row.number(column) != 0) {
                        assertThat(summary.where("Test", test).number(header))
                                .as(test + column)
                                .isCloseTo(row.number(column), withinPercentage(1e-7));
                    }
                });
            }
        }
        Csv steps = Workbooks.read(folder.resolve("office/same.xlsx")).get("Transactions");
        assertThat(steps.where("Test", "2").where("Step", "The same in USD").number("Value"))
                .isCloseTo(-222816.44 * 1.25, within(0.01));
        assertThat(steps.where("Test", "7").where("Step", "Base").number("Value"))
                .isEqualTo(10_000_000);
        // Without the lowest of the eight prices, the fourth of the rest is the median.
        assertThat(Workbooks.read(folder.resolve("office/struck.xlsx"))
                        .get("Summary")
                        .where("Test", "3")
                        .number("Adjustment"))
                .isCloseTo((434.72 - 395) * 12000, within(1e-6));
    }

    @Test
    void aStoredRunNeedsNoneOfItsFiles() throws IOException {
        for (String file : List.of("bonds", "licences", "sales", "forecast", "seller", "buyer")) {
            Files.delete(folder.resolve(file + ".csv"));
        }
        cli.line("backup all.zip").succeeded();
        cli.line("verify all.zip").succeeded();
        assertThat(cli.line("compare SUB --json --set method=royalty --set comparables.where.Territory=[Europe,Asia]")
                        .number("n"))
                .isEqualTo(16);
        assertThat(cli.line("compare SUB --json --set method=transfer-value --set royalty=35% --set rates=15%")
                        .number("n"))
                .isOne();
        cli.line("compare SUB --set method=loan --set rating=good").refused(2, "is not a rating");
        assertThat(cli.line("compare SUB").prose())
                .contains("B33 Baa2 2028-09-15 3.75%", "Debt / EBITDA 20.0 2.0 3.0 4.0 5");

        Csv dollars = cli.line("export transactions").csv().where("test", "7");
        assertThat(dollars.text("currency")).isEqualTo("USD");
        assertThat(dollars.number("converted_adjustment")).isCloseTo(dollars.number("adjustment") / 1.25, within(1e-6));

        assertThat(cli.line("document SUB --out filed").prose())
                .contains("Test 3. 8 candidates count in the result and were never reviewed")
                .doesNotContain("Test 4. 6 candidates");
        try (XWPFWordExtractor document = new XWPFWordExtractor(
                new XWPFDocument(Files.newInputStream(folder.resolve("filed/local-file-SUB.docx"))))) {
            assertThat(document.getText())
                    .contains(
                            "Term loan, OECD rule",
                            "raises its profit for 2024 by EUR 222,816",
                            "Its quotes are those of 1 July 2024",
                            "Tonnes: 3 is not at least 100",
                            "The seller's minimum price\t1,723,919",
                            "rates in rates.csv");
        }
    }

    @Test
    void aTableThatLosesAThirdOfItsComparablesRaisesAnAlarm() {
        String night = "run study.yaml --quiet --out out --fail-on-alarm";
        cli.write("licences.csv", cli.read("licences.csv").replaceFirst("Europe", "Asia"));
        cli.line(night).succeeded();
        cli.write("licences.csv", cli.read("licences.csv").lines().limit(8).collect(joining("\n")));
        cli.line(night).refused(6, "COMPARABLES_LOST", "SUB (royalty, us) from 14 to");
    }

    @Test
    void postgresKeepsEachRunsTablesThroughWorkersABackupAndPruning() throws Exception {
        String url = Postgres.orH2(true);
        String db = " --db " + url;
        try {
            new Background(cli, "worker" + db);
            cli.line("run study.yaml --out first --workers 2" + db).succeeded();
            assertThat(cli.digests("first")).isEqualTo(cli.digests("out"));
            cli.write("sales.csv", cli.read("sales.csv").replace("430,79", "440,79"));
            cli.line("run study.yaml --out second" + db).succeeded();
            assertThat(cli.read("second/ranges.csv")).isNotEqualTo(cli.read("first/ranges.csv"));

            cli.line("backup both.zip" + db).succeeded();
            cli.line("restore both.zip --db db/copy").succeeded();
            cli.line("report --run 1 --out restored --db db/copy").succeeded();
            assertThat(cli.digests("restored")).isEqualTo(cli.digests("first"));

            cli.line("prune --keep 1" + db).succeeded();
            cli.line("verify" + db).succeeded();
            cli.line("report --out pruned" + db).succeeded();
            assertThat(cli.read("pruned/comparables.csv")).isEqualTo(cli.read("second/comparables.csv"));
            assertThat(cli.line("compare SUB --json --set method=royalty" + db).number("n"))
                    .isEqualTo(15);
            assertThat(Postgres.count(folder, url, "user_table WHERE file = 'sales.csv'"))
                    .isOne();
        } finally {
            Postgres.drop(url);
        }
    }

    @Test
    void theReviewSheetIsADecisionsFileAndDiffNamesWhatMoved() throws IOException {
        assertThat(cli.line("review SUB --out .").prose())
                .contains("15 candidates, 15 without a decision", "another search in test 2, 3");
        Path sheet = folder.resolve("review-SUB.xlsx");
        try (XSSFWorkbook book = new XSSFWorkbook(Files.newInputStream(sheet));
                OutputStream out = Files.newOutputStream(sheet)) {
            XSSFSheet rows = book.getSheetAt(0);
            List<String> header = new ArrayList<>();
            rows.getRow(0).forEach(cell -> header.add(cell.getStringCellValue()));
            assertThat(header)
                    .startsWith("firm_id", "price as read", "Licensor", "Territory", "Royalty rate", "decision");
            rows.getRow(1).getCell(header.indexOf("decision")).setCellValue("reject");
            rows.getRow(1).getCell(header.indexOf("reason")).setCellValue("Related parties");
            book.write(out);
        }
        cli.write("sales.csv", cli.read("sales.csv").replace("430,79", "440,79"));
        cli.line("run study.yaml --quiet --out out --set tests.0.comparables.decisions=review-SUB.xlsx")
                .succeeded();
        assertThat(cli.csv("out/comparables.csv")
                        .where("test", "1")
                        .where("firm_id", "L1")
                        .text("reason"))
                .isEqualTo("Reviewer: Related parties");
        assertThat(cli.line("diff").prose()).contains("comparables removed: L1", "comparables with another value: R2");
    }
}
