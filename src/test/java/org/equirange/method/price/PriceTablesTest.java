package org.equirange.method.price;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.equirange.Csv;
import org.equirange.Invented;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.pricing.Firms;
import org.equirange.pricing.Method;
import org.equirange.pricing.Subject;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.search.Review;
import org.equirange.read.InMemoryRun;
import org.equirange.read.Limits;
import org.equirange.report.model.RangeFigures;
import org.equirange.study.Study;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.study.TestForm;
import org.equirange.support.SettingPath;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceTablesTest {
    private static final String ROYALTY =
            "method: royalty, side: pays, price: 5%, comparables: {file: t.csv, id: Id, price: Rate";
    private static final String LOAN =
            "method: loan, side: pays, price: 9%, principal: 36500, start: 2024-07-01, maturity: 2048-03-01, rating: BBB, comparables: {file: t.csv, id: Id, price: Rate, rating: Rating, ";
    private static final String RATES = "Id,Rate\nA,1%\nB,2%\nC,3%\nD,4%\nE,5%\n";

    @TempDir
    Path folder;

    private Transactions table(String text) {
        return new Transactions(folder).with("t.csv", text.replace("\\n", "\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            Id,Rate\\nA,1.5%\\nB,2.5%\\nC,3.5% #
            Licences;\\n;\\nId;Rate\\nA;1,5 %\\nB;2,5 %\\nC;3,5 %\\nAverage;2,5 %\\nSource: invented #
            id|RATE (%)\\nC|3.5\\nid|RATE (%)\\nB|2.5\\nA|1.5\\nD|n.a. #
            Id,Rate\\nA,0.015\\nB,0.025\\nC,0.035\\n,0.025 #
            Id,Rate\\nA,1.5\\nB,2.5\\nC,3.5\\nC,3.5 # , price_as: percent
            Id,Rate\\nA,150\\nB,250\\nC,350 # , price_as: basis-points
            Id,Rate,Area\\nA,1.5%,EU\\nB,2.5%,eu\\nC,3.5% p.a.,US\\nD,9%,Asia # , where: {Area: {not: Asia}}
            Id,Rate,Signed\\nA,1.5%,31.01.2024\\nB,2.5%,01.02.2024\\nC,3.5%,01.03.2024\\nD,9%,01.03.2020 # , where: {Signed: {min: 2023-01-01}}
            Id,Rate\\nA,1.5%\\nB,2.5%\\nC,3.5%\\nD,30% # , where: {Rate: {max: 3.5%}}
            """)
    void variantsGiveTheSameRange(String text, @Nullable String more) {
        Csv range = table(text).range(ROYALTY + Objects.toString(more, "") + "}");
        assertThat(range.text("n")).as(range.text("message")).isEqualTo("3");
        assertThat(range.number("lower")).isCloseTo(0.02, within(1e-12));
        assertThat(range.number("adjustment")).isCloseTo(25, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            Id,Rate\\nA,1.5\\nB,2.5 # # comparables.price_as
            Id,Rate\\nA,0.5\\nB,0.75 # # comparables.price_as
            Id,Rate\\nA,2%\\nB,0.1 # # comparables.price_as
            Id,Rate (%)\\nA,0.015\\nB,0.025 # # comparables.price_as
            Id,Rote\\nA,1% # # there is no column "Rate"
            Id,Rate,Rate\\nA,1%,2% # # given twice
            Id,Rate\\nA,1,5%\\nB,2% # # line 2: the row has more cells
            Id;Rate\\nA;1,5%\\nB;2.5% # # mixes decimal marks
            Id,Rate\\nA,"1%\\nB,2% # # quote
            Id,Rate # # No range
            Id,Rate\\nA,1%\\nB,2% # , where: {Area: EU} # there is no column "Area"
            Id,Rate\\nA,1%\\nB,2% # , where: {Rate: {min: 1}} # with a percent sign
            Id,Rate\\nA,1%\\nB,2% # , were: {} # there is no such setting
            """)
    void aBadTableOrSettingFailsItsTestAlone(String text, @Nullable String more, String cause) {
        Csv tests = table(text)
                .run(
                        ROYALTY + Objects.toString(more, "") + "}",
                        "method: royalty, side: pays, price: 5%, range: {lower: 1%, upper: 3%}")
                .table("tests");
        assertThat(tests.column("verdict")).containsExactly("NO_RANGE", "ABOVE");
        assertThat(tests.column("conclusion").get(0)).contains(cause);
        assertThat(tests.where("test", "2").number("adjustment")).isCloseTo(30, within(1e-9));
    }

    @Test
    void aWorkbooksPercentagesAreFractionsAndItsOtherSheetsArePassedOver() throws IOException {
        try (XSSFWorkbook book = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(folder.resolve("t.xlsx"))) {
            book.createSheet("Notes").createRow(0).createCell(0).setCellValue("Invented");
            XSSFSheet sheet = book.createSheet("Licences");
            XSSFCellStyle percent = book.createCellStyle();
            percent.setDataFormat(10);
            sheet.createRow(1).createCell(0).setCellValue("Id");
            sheet.getRow(1).createCell(1).setCellValue("Rate (%)");
            for (int i = 1; i <= 3; i++) {
                sheet.createRow(1 + i).createCell(0).setCellValue(i);
                sheet.getRow(1 + i).createCell(1).setCellValue(i / 100.0);
                sheet.getRow(1 + i).getCell(1).setCellStyle(percent);
            }
            book.write(out);
        }
        assertThat(new Transactions(folder)
                        .range(ROYALTY.replace("csv", "xlsx") + "}")
                        .number("median"))
                .isEqualTo(0.02);
    }

    @Test
    void aTablePastTheLimitIsRefused() {
        assertThat(table("Id,Rate\n" + "A,1%\n".repeat(Limits.TABLE_ROWS + 1))
                        .range(ROYALTY + "}")
                        .text("message"))
                .contains("more than 200,000 rows");
    }

    /** The loan is owed for 184 days, so each point of interest is 184 euros. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            Maturity # 25-mar-48 # 14-dic-47 # 25-mar-62
            Maturity # 25 марта 2048 г. # 14 mrt 2047 # 1-out-2062
            Maturity # 2048年3月25日 # 14 tháng 12 năm 2047 # Perpetual
            Maturity # 03/25/2048 # 12/01/47 # 03/25/2024
            Term # 24 # 23.5 years # 5Y
            Term (months) # 288 # 20Y # 24
            """)
    void maturitiesAndTermsInAnyForm(String header, String a, String b, String far) {
        String key = header.startsWith("Term") ? "term" : "maturity";
        Csv range = table("Id,Rating,Rate," + header + "\nA,Baa1,4%," + a + "\nB,BBB-,6%," + b + "\nC,BBB,1%," + far
                        + "\nD,A,1%," + a)
                .range(LOAN + key + ": " + header + ", as_of: 2024-06-28}");
        assertThat(range.text("n")).as(range.text("message")).isEqualTo("2");
        assertThat(range.number("adjustment")).isCloseTo(4 * 184, within(1e-9));
        assertThat(range.text("warnings")).contains("no currencies");
    }

    @Test
    void aYearOfTwoDigitsLiesInTheFutureInAMaturityAlone() {
        Csv rows = table(
                        "Id,Rating,Rate,Maturity,Signed\nA,BBB,4%,25-mar-62,1-jul-24\nB,BBB,4%,25-mar-62,1-jul-62\nC,BBB,4%,25-mar-62,30-sep-24")
                .run(LOAN.replace("2048", "2062") + "maturity: Maturity, date: Signed}")
                .table("comparables");
        assertThat(rows.column("accepted")).containsExactly("true", "false", "false");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            Price (EUR thousand per tonne) # 2000
            Price per tonne (TEUR) # 2000
            Price (EUR per thousand) # 2
            Price per 1,000 units (EUR) # 2
            Price (EUR/m) # 2
            """)
    void aScaleCountsUnlessItIsThatOfTheQuantity(String header, double median) {
        assertThat(table("Id;" + header + "\nA;1\nB;3")
                        .range("method: price, comparables: {file: t.csv, price: '" + header + "'}")
                        .number("median"))
                .isEqualTo(median);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            Price,Currency\\n10,EUR\\n1500,JPY # NONE # Price # several currencies
            Id,Price\\nA,€10\\nB,$11 # NONE # Price # other prices are in EUR
            Price,Currency\\n10,EUR\\n11,$ # SUB # Price # other currencies than EUR
            Price (USD),Currency\\n10,EUR # SUB # Price (USD), currency: Currency # is in USD
            in EUR thousand,\\nId,Price\\nA,1 # SUB # Price # Write its unit in its header
            """)
    void pricesInADoubtfulUnitGiveNoRange(String text, String tested, String columns, String cause) {
        Csv range = table(text).of(tested).range("method: price, comparables: {file: t.csv, price: " + columns + "}");
        assertThat(range.text("median")).isEmpty();
        assertThat(range.text("message")).contains(cause);
    }

    @Test
    void noReviewerCanAcceptAPriceInAnotherCurrency() {
        InMemoryRun run = table("Id,Price,Currency\nA,10,EUR\nB,11,EUR\nC,1600,JPY")
                .with("d.csv", "firm_id,decision,reason\nC,accept,Same product\n")
                .run(
                        "method: price, comparables: {file: t.csv, id: Id, price: Price, currency: Currency, decisions: d.csv}");
        assertThat(run.table("ranges").number("median")).isEqualTo(10.5);
        assertThat(run.table("comparables").where("firm_id", "C").text("reason"))
                .contains("in JPY", "not converted");
    }

    @Test
    void otherCurrenciesAreNeverMixedIn() {
        String price = "method: price, side: pays, price: 9, base: 1, comparables: {file: t.csv, price: Price";
        assertThat(table("Price,Currency\n4,EUR\n5,EUR\n6,USD")
                        .range(price + "}")
                        .text("message"))
                .contains("comparables.currency");
        assertThat(table("Price,Currency\n4,EUR\n5,EUR\n6,USD")
                        .range(price + ", currency: Currency}")
                        .number("median"))
                .isEqualTo(4.5);
        assertThat(table("Id,Price\nA,€4\nB,$5").range(price + "}").text("message"))
                .contains("line 3", "the test is in EUR");
        assertThat(table("Prices in USD,\nId,Price\nA,4\nB,5")
                        .range(price + "}")
                        .text("message"))
                .contains("is in USD");
    }

    /** The quartiles are 2% and 4%, and the median 3%. Five rows are too few for India, so it takes their mean. */
    @ParameterizedTest
    @CsvSource({
        "china,pays,3.5%,ABOVE,5",
        "china,receives,3.5%,WITHIN,0",
        "china,receives,2.5%,BELOW,25",
        "china,pays,2.5%,WITHIN,0",
        "india,pays,3.09%,WITHIN,0",
        "india,pays,3.1%,ABOVE,1",
        "italy,pays,1%,BELOW,-10"
    })
    void rulesTakeTheSideIntoAccount(String rule, String side, String price, String verdict, double adjustment) {
        Csv range = table(RATES)
                .range(
                        "method: royalty, counterparty: PARENT, rule: %s, side: %s, price: %s, comparables: {file: t.csv, price: Rate}"
                                .formatted(rule, side, price));
        assertThat(range.text("verdict")).isEqualTo(verdict);
        assertThat(range.number("adjustment")).isCloseTo(adjustment, within(1e-9));
    }

    @Test
    void withoutAPriceThereIsOnlyARangeAndWithOneASideIsNeeded() {
        Csv tests = table(RATES)
                .run(
                        "method: royalty, comparables: {file: t.csv, price: Rate}",
                        "method: royalty, price: 1%, comparables: {file: t.csv, price: Rate}")
                .table("tests");
        assertThat(tests.column("verdict")).containsExactly("", "NO_RANGE");
        assertThat(tests.column("failed")).containsExactly("false", "true");
        assertThat(tests.column("conclusion").get(1)).contains("side is missing");
    }

    @Test
    void aTestOfProfitWarnsOfAnAdjustedRoyaltyButNotOfInterest() {
        String given = ", side: pays, price: 5%, range: {lower: 1%, upper: 3%}";
        String profit = "years: 1, range: {lower: 2%, upper: 4%}";
        assertThat(table("")
                        .run(profit, "method: royalty" + given)
                        .table("tests")
                        .column("warnings")
                        .get(0))
                .contains("its royalties by +30 EUR");
        assertThat(table("")
                        .run(profit, "method: loan, principal: 9, start: 2024-01-01, maturity: 2025-01-01" + given)
                        .table("tests")
                        .column("warnings"))
                .containsExactly("", "");
    }

    @Test
    void germanyWarnsOfNotches() {
        String loan =
                "method: loan, principal: 9, start: 2024-01-01, maturity: 2025-01-01, range: {lower: 1%, upper: 3%}, rating: {group: A, notches: ";
        assertThat(table("")
                        .run(loan + "1}, rule: germany", loan + "0}, rule: germany", loan + "1}")
                        .table("tests")
                        .column("warnings"))
                .map(warnings -> warnings.contains("§ 1(3d) AStG"))
                .containsExactly(true, false, false);
    }

    @Test
    void theReviewFollowsItsDecisionsWithoutADatabase() {
        Method test = table(RATES + "F,9%\n")
                .study(ROYALTY + ", where: {Id: {not: F}}}")
                .tests()
                .get(0)
                .methods()
                .get(0);
        Firm firm = new Firm(
                "SUB",
                Map.of(),
                List.of(FirmYear.of(2024).with(Field.REVENUE, 1000).build()));
        RowReview review = new RowReview(test, new Subject(firm, 2024, Firms.of(List.of(firm)), Invented.valuer()));
        assertThat(review.examine(Map.of()).candidates())
                .map(RowReview.Candidate::id)
                .containsExactly("A", "B", "C", "D", "E");

        BiFunction<Boolean, List<String>, Review> decided =
                (accept, overrides) -> new Review(accept, "why", Optional.of(overrides), "", "", "", "");
        RowReview.Standing lapsed =
                review.examine(Map.of("A", decided.apply(false, List.of()), "F", decided.apply(true, List.of())));
        RowReview.Candidate last = lapsed.candidates().get(5);
        assertThat(last.cells()).containsExactly("F", "9%");
        assertThat(last.failedScreens()).containsExactly("where.id");
        assertThat(lapsed.test().adjustment().orElseThrow()).isCloseTo(15, within(1e-9));
        assertThat(review.examine(Map.of(
                                "A", decided.apply(false, List.of()), "F", decided.apply(true, last.failedScreens())))
                        .test()
                        .figures()
                        .flatMap(RangeFigures::range)
                        .map(Range::median))
                .contains(0.04);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            price # side=pays;price=9;base=1.000;comparables.file=t.csv;comparables.price=Term # 4000
            royalty # side=pays;price=5%;comparables.file=t.csv;comparables.price=Rate # 20
            loan # side=pays;price=5%;principal=36,500;start=2024-07-01;maturity=2029-07-01;rating.group=A;rating.notches=3;comparables.file=t.csv;comparables.price=Rate;comparables.rating=Rating;comparables.term=Term;comparables.as_of=2024-07-01 # 368
            transfer-value # side=pays;price=150;forecast.file=f.csv;rates=10% # 50
            """)
    void eachFormWritesATestThatRuns(String method, String typed, double adjustment) {
        table("Id,Rating,Term,Rate\nA,BBB,5,2%\nB,BBB,5,4%")
                .with("f.csv", "year,profit_with,profit_without\n2025,110,0")
                .study("method: " + method);
        Map<String, String> texts = Stream.of(typed.split(";", -1))
                .map(pair -> pair.split("=", -1))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        StudyEditor editor = new StudyEditor(StudyFile.read(folder.resolve("study.yaml")));
        TestForm.of(method)
                .fields(SettingPath.of("tests").item(0), List.of())
                .forEach(field -> field.write(texts.getOrDefault(field.name(), field.initial()), editor));
        Study study = editor.file().study();
        assertThat(study.faults()).isEmpty();
        assertThat(new InMemoryRun(study).table("tests").number("adjustment")).isCloseTo(adjustment, within(1e-9));
    }
}
