package org.equirange.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.poi.xwpf.extractor.XWPFWordExtractor;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.equirange.Cli;
import org.equirange.Programs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the local file says of a search, on an invented export in the layout of Orbis. */
class FiledSearchIT {
    @TempDir
    static Path folder;

    private static Cli cli;
    private static String text;

    /** Alder has no inventory. The client's receivables are 20% of its revenue, and those of the others 10%. */
    @BeforeAll
    static void runAndWrite() throws IOException {
        cli = new Cli(folder);
        List<List<String>> firms = new ArrayList<>();
        firms.add(List.of(
                "firm_id",
                "name",
                "industry",
                "industry_label",
                "year",
                "revenue",
                "operating_profit",
                "receivables",
                "inventory",
                "payables"));
        List<String> names = List.of(
                "Alder", "Birch", "Cedar", "Elm", "Fir", "HOLZWERKSTOFFGROSSHANDELSHAUS WESTLICHES WEIDENTAL GMBH");
        for (int year = 2023; year <= 2024; year++) {
            for (int i = 0; i < names.size(); i++) {
                firms.add(List.of(
                        "C" + i,
                        names.get(i),
                        "4673",
                        "Wholesale of timber",
                        "" + year,
                        "100000",
                        "" + 1000 * i,
                        "10000",
                        i == 0 ? "" : "5000",
                        "5000"));
            }
        }
        try (XSSFWorkbook book = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(folder.resolve("export.xlsx"))) {
            fill(
                    book,
                    "Search summary",
                    List.of(
                            List.of("Product name", "Orbis"),
                            List.of("Data update", "07/03/2025 (n° 1)"),
                            List.of("Username", "a-secret-user"),
                            List.of("Export date", "11/03/2025 9:00:00 AM"),
                            List.of("Search Step", "", "Step result", "Search result"),
                            List.of("1. Status", "Active", "1,500,000", "1,500,000"),
                            List.of("2. Year of accounts", "2024", "900", "6"),
                            List.of("Boolean search", "1 and 2"),
                            List.of("TOTAL", "6")));
            fill(book, "Results", firms);
            book.write(out);
        }
        cli.write(
                "client.csv",
                "year,revenue,operating_profit,receivables,inventory,payables\n2023,200000,7000,40000,9000,9000\n2024,200000,7000,40000,9000,9000\n");
        cli.write("study.yaml", """
                name: timber
                panel: {files: [export.xlsx, {file: client.csv, firm: SUB}]}
                tests: [{tested: SUB, working_capital: {rate: 5%}, comparables: {industry: ["46"]}}]
                """);
        cli.line("run study.yaml").succeeded();
        // The second run takes over the first one's input, and must keep the vendor's steps.
        cli.line("run study.yaml --set tests.seed=2").succeeded();
        text = document();
    }

    @Test
    void theVendorsStepsComeFirstAndTheClientIsNotCounted() {
        assertThat(text)
                .contains(
                        "drawn from Orbis (release: 07/03/2025 (n° 1)). The data were exported on 11/03/2025.",
                        "1\tIn the database: Status: Active\t–\t1,500,000",
                        "2\tIn the database: Year of accounts: 2024\t-1,499,994\t6",
                        "3\tCompanies in the data, without the tested party\t0\t6")
                .doesNotContain("a-secret-user", "Boolean", "the database that was searched");
    }

    @Test
    void typedStepsReplaceThoseOfTheExport() throws IOException {
        cli.run(
                        "run",
                        "study.yaml",
                        "--set",
                        "tests.comparables.vendor_steps=[{criterion: Timber merchants, remaining: 9}]")
                .succeeded();

        assertThat(document())
                .contains("1\tIn the database: Timber merchants\t–\t9")
                .doesNotContain("Status: Active");
    }

    @Test
    void itNamesTheYearsUsedTheTrueCauseAndWhatTheGuidelinesOnlySuggest() {
        assertThat(text)
                .contains(
                        "The operating margin of SUB for 2023–2024 is 3.50%",
                        "are both measured on 2023–2024",
                        "trade payables for a year that counts in 2022–2024\t-1\t5",
                        "Alder\tC0\tNo working capital to adjust: no inventory for 2024",
                        "They do not prescribe one.")
                .doesNotContain("No operating margin", "measured on 2022");
    }

    /** (20% − 10%) × 5% adds half a point to margins of 1% to 5%. */
    @Test
    void itShowsEachYearsFiguresAdjustmentAndQuartiles() {
        assertThat(text)
                .contains(
                        "Birch\t2024\t100,000\t1,000\t1.00%",
                        "Birch\t2024\t10,000\t5,000\t5,000\t10.00%\t0.50%\t1.50%",
                        "2024\t5\t2.50%\t3.50%\t4.50%\t3.50%",
                        "4673\tWholesale of timber",
                        "To be completed: the source of the interest rate");
    }

    @Test
    void aLongWordOfANameIsNotBroken() throws IOException, InterruptedException {
        document();
        Programs.convert(
                Programs.find("lowriter"),
                "pdf",
                List.of(folder.resolve("output/timber/local-file-SUB.docx")),
                folder.resolve("pdf"));
        Process reader = new ProcessBuilder(
                        Programs.find("pdftotext").toString(),
                        folder.resolve("pdf/local-file-SUB.pdf").toString(),
                        "-")
                .start();

        assertThat(new String(reader.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\\s+", -1))
                .filteredOn(word -> word.startsWith("HOLZ"))
                .containsOnly("HOLZWERKSTOFFGROSSHANDELSHAUS");
    }

    private static void fill(XSSFWorkbook book, String name, List<List<String>> rows) {
        var sheet = book.createSheet(name);
        for (List<String> cells : rows) {
            var row = sheet.createRow(sheet.getLastRowNum() + 1);
            IntStream.range(0, cells.size()).forEach(i -> row.createCell(i).setCellValue(cells.get(i)));
        }
    }

    private static String document() throws IOException {
        cli.line("document").succeeded();
        byte[] file = Files.readAllBytes(folder.resolve("output/timber/local-file-SUB.docx"));
        try (XWPFWordExtractor extractor = new XWPFWordExtractor(new XWPFDocument(new ByteArrayInputStream(file)))) {
            return extractor.getText();
        }
    }
}
