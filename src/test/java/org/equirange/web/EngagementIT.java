package org.equirange.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFFormulaEvaluator;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.equirange.Cli;
import org.equirange.Csv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A whole engagement in headless Chromium, from an empty folder into its second year, without a look at the study file. */
class EngagementIT {
    private static final String AUSTRIA = "Orvanta Austria GmbH";
    private static final String SLOVAKIA = "Orvanta <b>Slovensko</b>, s.r.o.";

    @TempDir
    Path folder;

    @TempDir
    Path desk;

    @TempDir
    Path downloads;

    private Tab tab;

    @Test
    void fromAnEmptyFolderToAFinalLocalFileAndIntoTheNextYear() throws IOException {
        try (Tab opened = new Tab(folder, downloads)) {
            tab = opened;
            uploadTheExport();
            addAnEntityFromItsWorkbook();
            addAnEntityByTyping();
            makeASearchAndChangeIt();
            shareItWithTheSecondEntity();
            review();
            assertThat(tab.download(tab.find("button.local-file"))).contains("DRAFT", "Open points");
            writeTheText();
            settleTheWarnings();
            String signed = tab.download(tab.find("button.local-file"));
            // Type 7 quartiles of 3, 4, 5, 6, 7 and 8 percent.
            assertThat(signed)
                    .contains(AUSTRIA, "4.25% to 6.75%", "Sells pumps: see annex.txt")
                    .doesNotContain("DRAFT", "Open points");
            assertTheCommandLineGives(0.0425, 0.0675, 2024);
            new Cli(folder)
                    .run("document", "--final", "--db", "own", "--out", "final")
                    .succeeded();

            rollForward();
            reviewOnlyTheNewCandidates();
            // And of 3, 4, 5, 6, 7, 8 and 13 percent.
            assertTheCommandLineGives(0.045, 0.075, 2025);
            tab.press("#history");
            tab.assertAccessible();
            assertThat(tab.download(tab.find("#runs tr:has(.tag) a"))).isEqualTo(signed);
        }
    }

    private void uploadTheExport() {
        tab.home();
        tab.assertAccessible();
        tab.type("name", "Orvanta");
        tab.upload(".drop input", export(2024, 12));
        tab.press("#create");
        assertThat(tab.text("#preview")).contains("12 firms, 2022-2024");
        tab.field("column:Lab spending").sendKeys("Research and");
        tab.field("unit").sendKeys("Thousands");
        tab.type("currency", "Euro");
        tab.awaitText("#f-currency-note", "is not a currency");
        tab.assertAccessible();
        tab.type("currency", "EUR");
        tab.press("#save");
        assertThat(tab.text("#standing")).isEqualTo("Saved.");
    }

    private void addAnEntityFromItsWorkbook() {
        addEntity(AUSTRIA, "Austria");
        tab.upload("#upload", Cli.SAMPLE.resolve("austria-2024.xlsx"));
        tab.press("#add-accounts");
        // 1,228 of 50,760, and then without the gain of 410.
        assertThat(tab.text("#preview")).contains("2.42%", "1,262,000");
        tab.inRow("Gain on the sale", "select").sendKeys("Take out of: Operating p");
        tab.awaitText("#preview", "1.61%");
        tab.inRow("Payables to group", "select").sendKeys("Trade payables");
        tab.awaitText("#preview", "7,580,000");
        tab.assertAccessible();
        tab.press("#confirm");
        assertThat(tab.text(".entity")).contains("Figures for 2022–2024", "Confirmed");
        tab.assertAccessible();
    }

    private void addAnEntityByTyping() {
        addEntity(SLOVAKIA, "Slovakia");
        while (tab.count("[name='2023.revenue']") == 0) {
            tab.follow("Earlier years");
        }
        tab.type("2023.revenue", "2.000.000");
        tab.type("2023.operating_profit", "100000");
        tab.type("2024.revenue", "3,000,000");
        tab.type("2024.operating_profit", "150 000");
        tab.awaitText("#preview", "150,000");
        tab.reload();
        assertThat(tab.field("2023.revenue").getDomProperty("value")).isEqualTo("2.000.000");
        assertThat(tab.text("h1")).isEqualTo(SLOVAKIA);
        tab.assertAccessible();
        tab.press("#save");
        assertThat(tab.text("#preview")).contains("5.00% 5.00%");
    }

    private void addEntity(String name, String country) {
        tab.step("entities");
        tab.press("#add");
        tab.type("name", name);
        tab.field("country").sendKeys(country);
        tab.type("currency", "EUR");
        tab.type("description", "Distributes pumps to industry.");
        tab.press("#save");
    }

    private void makeASearchAndChangeIt() {
        tab.step("tests");
        tab.find("#party").sendKeys(AUSTRIA);
        tab.press("#continue");
        tab.find(".picker summary").sendKeys(Keys.ENTER);
        assertThat(tab.text(".picker")).containsPattern("4669\\s+11");
        tab.find(".picker input[value='46']").sendKeys(Keys.SPACE);
        tab.field("ratios.0.numerator").sendKeys("Research and");
        tab.field("ratios.0.denominator").sendKeys("Revenue");
        tab.type("ratios.0.max", "20%");
        tab.awaitText("#preview", "at most 20.00%");
        assertThat(tab.text("#preview")).contains("Industry classification within 46", "11 comparables");
        tab.assertAccessible();
        tab.press("#save");

        tab.press("#tests a.open");
        assertThat(tab.field("industry").getDomProperty("value")).isEqualTo("46");
        tab.type("ratios.0.max", "3%");
        tab.awaitText("#preview", "9 comparables");
        tab.press(tab.inRow("Ratio of research", "a"));
        assertThat(tab.text("main"))
                .contains("removed 2 firms", "Firm 10", "Firm 11")
                .doesNotContain("Firm 09", "Firm 12");
        tab.assertAccessible();
        tab.back();
        tab.press("#save");
    }

    private void shareItWithTheSecondEntity() {
        tab.find("#party").sendKeys("Orvanta <b>");
        tab.find("#search").sendKeys("Share that");
        tab.press("#continue");
        assertThat(tab.text("main")).contains("also applies to 1 other test", "9 comparables");
        tab.press("#save");
        assertThat(tab.count("#tests tbody tr")).isEqualTo(2);
        tab.assertAccessible();
    }

    private void review() {
        tab.press("#tests a.review");
        tab.assertAccessible();
        tab.press("#rerun");
        tab.awaitText("main", "9 left to review");
        tab.press("#other-view");
        tab.press("button[name=sort][value=indicator]");
        tab.inRow("Firm 01", "input").sendKeys(Keys.SPACE);
        tab.inRow("Firm 02", "input").sendKeys(Keys.SPACE);
        tab.press("button[name=sort][value='-indicator']");
        assertThat(tab.text("#table tbody tr")).contains("Firm 09", "9.00%");
        tab.find("#table tbody input").sendKeys(Keys.SPACE);
        tab.type("reason", "Sells to consumers");
        tab.press("#reject");
        assertThat(tab.text("main")).contains("Saved: 3 candidates rejected", "6 left to review", "4.25% to 6.75%");
        tab.assertAccessible();

        tab.press("#other-view");
        tab.find("#order").sendKeys("Most alike");
        tab.awaitText("#candidate mark", "Distribut");
        tab.assertAccessible();
        tab.find("#candidate").sendKeys("aaaaaa");
        tab.awaitText("#range", "None left to review");
        tab.press("#range .onward button");
        tab.awaitText("main", "open points");
        tab.assertAccessible();
    }

    private void writeTheText() {
        tab.follow("Write its text");
        tab.awaitText("h1", AUSTRIA);
        tab.step("study");
        tab.follow("Write the shared text");
        tab.assertAccessible();
        for (String part : List.of(
                "author",
                "database",
                "release",
                "management",
                "competitors",
                "transactions.0.title",
                "transactions.0.description",
                "transactions.0.amounts",
                "transactions.0.functions",
                "agreements",
                "rulings",
                "method",
                "tested_party",
                "indicator",
                "period",
                "assumptions",
                "business")) {
            tab.field(part).sendKeys("Invented");
        }
        tab.press("#save");
        tab.follow(AUSTRIA);
        tab.type("business", "Sells pumps: see annex.txt");
        tab.press("#save");
        tab.step("study");
    }

    private void settleTheWarnings() {
        assertThat(tab.text("main")).contains("only 2 of the 3 years").doesNotContain("Not written yet");
        while (tab.count("button.settle") > 0) {
            tab.field("reason").sendKeys("Looked at, and accepted.");
            tab.press("button.settle");
        }
        assertThat(tab.text("main"))
                .contains("Settled: Looked at", "Final local file")
                .doesNotContain("as a draft");
    }

    private void rollForward() throws IOException {
        tab.step("next-year");
        tab.assertAccessible();
        tab.upload("#upload", export(2025, 14));
        tab.upload(".slot input", nextWorkbook());
        tab.press("#roll");
        assertThat(tab.text("main"))
                .contains("last year's run is pinned", "Figures for 2022–2025", "1 new line, 1 line gone");
        tab.follow("austria-2025.xlsx");
        assertThat(tab.text("main")).contains("no longer in the file: “Freight and duty”", "1.61%");
        assertThat(tab.count("tr.new")).isEqualTo(1);
        tab.press("#confirm");
        assertThat(tab.text("main")).doesNotContain("new line", "Not confirmed");
    }

    private void reviewOnlyTheNewCandidates() {
        tab.step("reviews");
        tab.press("#rerun");
        tab.awaitText("main", "As a table");
        tab.press("#searches a");
        assertThat(tab.text("#range h2")).isEqualTo("2 left to review");
        assertThat(tab.text("#candidate h2")).contains("Firm 13", "New");
        tab.keys("a2");
        tab.awaitText("#range", "None left to review");
        tab.press("#range .onward button");
        tab.awaitText("main", "Since last year");
        assertThat(tab.text("#last-year"))
                .contains(
                        "The range was 4.25% to 6.75% and is 4.50% to 7.50%",
                        "1 came and 0 left", "The tested year is still 2024");
    }

    /** A first run in a database of its own, so that it shares nothing with the page's. */
    private void assertTheCommandLineGives(double lower, double upper, int year) {
        Cli cli = new Cli(folder);
        cli.run("run", "Orvanta.yaml", "--db", year == 2024 ? "own" : "own" + year, "--out", "own-" + year)
                .succeeded();
        Csv range = cli.csv("own-" + year + "/ranges.csv").where("test", "1");
        assertThat(range.number("lower")).isCloseTo(lower, within(1e-12));
        assertThat(range.number("upper")).isCloseTo(upper, within(1e-12));
        assertThat(range.text("year")).isEqualTo(String.valueOf(year));
        assertThat(cli.read("own-" + year + "/ranges.csv")).isEqualTo(cli.read("output/Orvanta/ranges.csv"));
    }

    /** Invented firms, in thousands. Firm n earns n percent. Firms 10 and 11 do research, and firm 12 is of another industry. */
    private Path export(int lastYear, int firms) {
        StringBuilder csv = new StringBuilder(
                "firm_id,name,industry,country,description,year,revenue,operating_profit,Lab spending\n");
        for (int firm = 1; firm <= firms; firm++) {
            for (int year = 2022; year <= lastYear; year++) {
                String business =
                        firm < 3 ? "Retails shoes" : firm % 2 == 0 ? "Distributes valves" : "Distributor of pumps";
                csv.append("W%02d,Firm %02d,%d,AT,%s,%d,10000,%d,%d\n"
                        .formatted(
                                firm,
                                firm,
                                firm == 12 ? 2813 : 4669,
                                business,
                                year,
                                100 * firm,
                                firm == 10 || firm == 11 ? 800 : 50));
            }
        }
        return new Cli(desk).write("export " + lastYear + ".csv", csv.toString());
    }

    /** The sample's workbook a year on: 2025 repeats 2024, and one line has a new name. */
    private Path nextWorkbook() throws IOException {
        Path next = desk.resolve("austria-2025.xlsx");
        try (InputStream in = Files.newInputStream(Cli.SAMPLE.resolve("austria-2024.xlsx"));
                XSSFWorkbook book = new XSSFWorkbook(in);
                OutputStream out = Files.newOutputStream(next)) {
            book.forEach(sheet -> sheet.forEach(EngagementIT::advance));
            XSSFFormulaEvaluator.evaluateAllFormulaCells(book);
            book.write(out);
        }
        return next;
    }

    private static void advance(Row row) {
        for (int column = row.getLastCellNum() - 1; column >= 0; column--) {
            Cell cell = row.getCell(column, Row.MissingCellPolicy.CREATE_NULL_AS_BLANK);
            if (cell.getCellType() == CellType.STRING) {
                cell.setCellValue(Pattern.compile("202\\d")
                        .matcher(cell.getStringCellValue().replace("Freight and duty", "Transport"))
                        .replaceAll(year -> String.valueOf(Integer.parseInt(year.group()) + 1)));
            } else if (cell.getCellType() == CellType.NUMERIC && row.getRowNum() == 4) {
                cell.setCellValue(cell.getNumericCellValue() + 1);
            } else if (cell.getCellType() == CellType.NUMERIC && column > 2) {
                cell.setCellValue(row.getCell(column - 1).getNumericCellValue());
            }
        }
    }
}
