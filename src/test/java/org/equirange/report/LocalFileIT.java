package org.equirange.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.apache.poi.common.usermodel.PictureType;
import org.apache.poi.ooxml.POIXMLProperties;
import org.apache.poi.wp.usermodel.HeaderFooterType;
import org.apache.poi.xwpf.extractor.XWPFWordExtractor;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.apache.poi.xwpf.usermodel.XWPFStyle;
import org.apache.xmlbeans.XmlError;
import org.apache.xmlbeans.XmlObject;
import org.apache.xmlbeans.XmlOptions;
import org.equirange.Cli;
import org.equirange.Csv;
import org.equirange.Programs;
import org.equirange.panel.Figures;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTStyle;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STStyleType;

/** The Word document and the report of one entity, on the invented sample. */
class LocalFileIT {
    private static final String ODD = "R&D <b>bold</b> </w:t> {PAGE} =1+1";

    @TempDir
    static Path folder;

    private static Cli cli;

    @BeforeAll
    static void runTheSampleAndDeleteItsFiles() throws IOException {
        cli = new Cli(folder);
        Path study = Cli.copySample(folder.resolve("study"));
        cli.write("study/business.md", """
                It resells **machinery**.

                - Pumps
                - Valves

                | Counterparty | Amount |
                |---|---|
                | The principal | 1,200 |
                """);
        cli.write(
                "study/months.csv",
                "firm_id,month,revenue,cogs,operating_profit\nSUB-FR,2025-01,4000000,3000000,40000\nC0003,2025-01,4000000,3000000,40000\n");
        Files.writeString(study, """
                  - {tested: SUB-IE, rule: india, comparables: {industry: ["62"], min_years: 2}}
                  - {tested: SUB-IE, rule: india, target: nearest, comparables: {firms: [C0001, C0002, C0003]}}
                  - {tested: SUB-FR, method: amount-b, industry_group: 2}
                  - {tested: SUB-FR, range: {lower: 2.37%%, upper: 4%%}}
                  - {tested: [SUB-FR, C0003], outlook: months.csv, comparables: {industry: ["46"], last_year: latest}}
                documentation:
                  author: An adviser
                  database: An invented database
                  release: Update 1
                  rulings: There are none.
                  entities:
                    SUB-DE:
                      business: business.md
                      competitors: "%s \\x01"
                      transactions: [{title: Purchase of goods, description: It buys finished goods.}]
                    SUB-FR:
                      business: Only the French file may say this.
                """.formatted(ODD), StandardOpenOption.APPEND);
        cli.line("run study/study.yaml --out out").succeeded();
        Files.move(folder.resolve("study"), folder.resolve("gone"));
        cli.line("document --out out").succeeded();
    }

    @Test
    void itHasTheStoredResultsAndTheUsersTextAsText() throws IOException {
        Csv range = cli.csv("out/ranges.csv").where("test", "1");
        assertThat(text("out/local-file-SUB-DE.docx"))
                .contains(
                        "is below the arm's-length range of " + Figures.percent(range.number("lower")) + " to "
                                + Figures.percent(range.number("upper")),
                        "An increase of EUR " + Figures.amount(range.number("adjustment")),
                        "An invented database (release: Update 1)",
                        "It resells machinery.",
                        "The principal\t1,200",
                        "There are none.",
                        "Independent according to its annual report",
                        ODD)
                .contains(cli.csv("out/comparables.csv")
                        .where("test", "1")
                        .where("accepted", "true")
                        .column("name"));
    }

    @Test
    void aFirmsFileCoversItsSegmentsWithTheirTieOut() throws IOException {
        cli.run("run", Cli.SAMPLE.resolve("engagement.yaml").toString(), "--db", "segments", "--out", "segmented")
                .succeeded();
        cli.line("document SUB-DE --db segments --out segmented").succeeded();
        assertValid("segmented/local-file-SUB-DE.docx");
        // In thousands, from the sample's segments.csv: Services has a tenth of the revenue, and so takes 75 of the
        // 749.
        assertThat(text("segmented/local-file-SUB-DE.docx"))
                .contains(
                        "Income statement of Orvanta Vertrieb GmbH (Services)",
                        "segment Distribution, operating margin",
                        "divided by total operating costs less pass-through costs",
                        "add up to them, apart from rounding",
                        "Sum of the segments\t93,668\t994",
                        "Services\t10.00%\t468\t-75\t393",
                        "The tested parties are the segments Distribution and Services.",
                        "For the segment Distribution, the transactional net margin method is applied",
                        "For the segment Services, the tested party's net cost-plus mark-up is compared with a range",
                        "For the segment Distribution, the profit level indicator is the operating margin",
                        "For the segment Services, the year under review is",
                        "This search supplies the comparables for the segment Distribution.")
                .doesNotContain("Orvanta France", "is the tested party");
        cli.line("review SUB-DE --db segments --out segmented").succeeded();
        assertThat(folder.resolve("segmented/review-SUB-DE--Distribution.xlsx")).exists();
    }

    @Test
    void theAppendixGivesTheRuleAsEachTestAppliedIt() throws IOException {
        assertThat(text("out/local-file-SUB-IE.docx"))
                .contains(
                        "The range from the 35th percentile",
                        "The Indian rule, with fewer than 6 comparables",
                        "this test adjusts a result outside the range to the nearer end of the range.");
    }

    @Test
    void matchingOnRiskAndAMarkupFromReturnsAreDescribedAsSuch() throws IOException {
        Csv plain = cli.csv("out/risk_matches.csv").where("test", "13").where("comparables", "plain");
        assertThat(text("out/local-file-SUB-SK.docx"))
                .contains(
                        "Among the companies with the lowest volatility",
                        "Before matching\t" + plain.text("n") + "\t" + Figures.percent(plain.number("lower")),
                        "Return on equity of the comparables",
                        "As a mark-up",
                        "multiplied by the tested party's equity");
    }

    @Test
    void missingPartsAreHighlightedAndListed() throws IOException {
        String listed = cli.line("document SUB-DE --out listed").prose();
        assertThat(listed)
                .contains(
                        "documentation.entities.SUB-DE.management",
                        "documentation.entities.SUB-DE.transactions.0.amounts")
                .doesNotContain(".business", ".rulings", ".description");
        try (XWPFDocument word = open("listed/local-file-SUB-DE.docx")) {
            assertThat(word.getParagraphs().stream()
                            .flatMap(paragraph -> paragraph.getRuns().stream())
                            .filter(XWPFRun::isHighlighted)
                            .map(XWPFRun::text))
                    .hasSize(10)
                    .allMatch(text -> text.startsWith("[To be completed"));
        }
    }

    @Test
    void itHoldsNothingOfAnotherEntity() throws IOException {
        Csv ranges = cli.csv("out/ranges.csv");
        cli.line("report --firm SUB-DE --out out").succeeded();
        String document = text("out/local-file-SUB-DE.docx");
        assertThat(document)
                .doesNotContain("SUB-FR", "SUB-SK", "SUB-IE", "PRIN-NL", "Orvanta France", "Only the French");
        String page = cli.read("out/report-SUB-DE.html");
        assertThat(page)
                .contains("Test 1. SUB-DE", "study-SUB-DE.xlsx")
                .doesNotContain("Test 3", "Valuation of Orvanta France");
        for (Map<String, String> other : ranges.rows()) {
            if (!other.get("tested").equals("SUB-DE")
                    && !other.get("adjustment").matches("|0(\\.0)?")) {
                String amount = Figures.amount(Math.abs(Double.parseDouble(other.get("adjustment"))));
                assertThat(document + page).doesNotContain(amount);
            }
        }
        assertThat(Workbooks.read(folder.resolve("out/study-SUB-DE.xlsx"))
                        .get("Summary")
                        .column("Tested firm"))
                .containsOnly("SUB-DE");

        assertThat(Workbooks.read(folder.resolve("out/study-SUB-DE.xlsx"))
                        .get("Assumptions")
                        .toString())
                .doesNotContain("SUB-FR", "2.37%", "Only the French");

        // Of a split, the entity's own share is shown and its partner's is not.
        Csv shares = cli.csv("out/splits.csv").where("method", "residual-split");
        assertThat(text("out/local-file-PRIN-NL.docx"))
                .contains(Figures.amount(shares.where("firm_id", "PRIN-NL").number("share")))
                .doesNotContain(
                        "SUB-IE",
                        Figures.amount(shares.where("firm_id", "SUB-IE").number("share")));
    }

    @Test
    void itIsWrittenForAnInspector() throws IOException {
        assertThat(text("out/local-file-SUB-IE.docx"))
                .contains("35th percentile")
                .doesNotContain("US regulations", "US rule", "CFR");
        for (String firm : List.of("SUB-DE", "SUB-SK", "SUB-IE", "PRIN-NL")) {
            assertThat(text("out/local-file-" + firm + ".docx"))
                    .doesNotContain("_", "Equirange's", "bootstrap", "Lutz", ".csv has", "Working paper");
        }
        cli.line("document SUB-DE --working-papers --out papers").succeeded();
        assertThat(text("papers/local-file-SUB-DE.docx")).contains("bootstrap", "Lutz");
        assertValid("papers/local-file-SUB-DE.docx");
    }

    @Test
    void amountBAGivenRangeAndAnOutlookEachHaveTheirChapter() throws IOException {
        assertThat(text("out/local-file-SUB-FR.docx"))
                .contains(
                        "Amount B band of "
                                + Figures.percent(cli.csv("out/amount_b.csv").number("return_on_sales") - 0.005),
                        "how the entity meets each of these conditions",
                        "The range of 2.37% to 4.00% was set in advance");
        assertValid("out/local-file-SUB-FR.docx");
        assertThat(text("out/local-file-C0003.docx"))
                .contains(
                        "The tested party is measured on 2025, and the comparables on 2022–2024",
                        "Outlook, at the run rate\t1.00%",
                        "The year under review has not ended");
        assertValid("out/local-file-C0003.docx");
    }

    @Test
    void besideAYearThatHasEndedAnOutlookIsAWorkingPaper() throws IOException {
        assertThat(cli.line("document SUB-FR --out ended").prose())
                .contains("The outlook for 2025 is left out of the file for 2024");
        assertThat(text("ended/local-file-SUB-FR.docx"))
                .contains("Orvanta France SAS, fiscal year 2024")
                .doesNotContain("has not ended", "Outlook", "for 2025");
        cli.line("document SUB-FR --working-papers --out ended").succeeded();
        assertThat(text("ended/local-file-SUB-FR.docx")).contains("Outlook, at the run rate\t1.00%");
    }

    /** The sample has two firms of this name among the distributors. */
    @Test
    void namesakesAreToldApartAndACriterionIsSpeltOut() throws IOException {
        String document = text("out/local-file-SUB-DE.docx");
        assertThat(cli.csv("out/comparables.csv")
                        .where("test", "1")
                        .where("accepted", "true")
                        .where("name", "Elmivet Trading")
                        .column("firm_id"))
                .hasSize(2)
                .allMatch(id -> document.contains("Elmivet Trading (" + id + ")"));
        assertThat(document).contains("Its independence is C, where the criterion is A or B");
    }

    @Test
    void itIsValidAndUsesStylesAndFields() throws IOException {
        assertValid("out/local-file-SUB-DE.docx");
        try (XWPFDocument word = open("out/local-file-SUB-DE.docx")) {
            assertThat(word.getParagraphs().stream()
                            .filter(paragraph -> paragraph.getStyle().equals("Heading1"))
                            .map(XWPFParagraph::getText))
                    .containsSubsequence(
                            "Summary", "The local entity", "Controlled transactions", "Search for comparables");
            assertThat(word.getDocument().xmlText()).contains("TOC \\o");
            assertThat(word.getFooterList().get(0)._getHdrFtr().xmlText()).contains("PAGE");
            assertThat(word.getAllPictures()).isNotEmpty();
            assertThat(word.getTables())
                    .allMatch(table -> word.getStyles().styleExist(table.getStyleID()))
                    .filteredOn(table -> table.getRow(0).getCell(0).getText().equals("Company"))
                    .isNotEmpty()
                    .allMatch(table -> table.getRow(0).isRepeatHeader());
        }
    }

    @Test
    void aTemplateSuppliesStylesHeaderAndLogo() throws Exception {
        byte[] logo;
        try (XWPFDocument own = open("out/local-file-SUB-DE.docx")) {
            logo = own.getAllPictures().get(0).getData();
        }
        try (XWPFDocument house = new XWPFDocument();
                OutputStream out = Files.newOutputStream(folder.resolve("house.docx"))) {
            CTStyle heading = CTStyle.Factory.newInstance();
            heading.setType(STStyleType.PARAGRAPH);
            heading.setStyleId("berschrift1");
            heading.addNewName().setVal("heading 1");
            house.createStyles().addStyle(new XWPFStyle(heading));
            house.createParagraph().createRun().setText("Sample text of the template");
            house.createTable(1, 1).getRow(0).getCell(0).setText("Sample table of the template");
            house.getDocument()
                    .getBody()
                    .addNewSdt()
                    .addNewSdtContent()
                    .addNewP()
                    .addNewR()
                    .addNewT()
                    .setStringValue("Sample control of the template");
            XWPFRun header = house.createHeader(HeaderFooterType.DEFAULT)
                    .createParagraph()
                    .createRun();
            header.setText("The house");
            header.addPicture(new ByteArrayInputStream(logo), PictureType.PNG, "logo.png", 360_000, 360_000);
            house.createHeader(HeaderFooterType.FIRST).createParagraph();
            POIXMLProperties properties = house.getProperties();
            properties.getCoreProperties().setCreator("Author of the template");
            properties.getCoreProperties().setLastModifiedByUser("Editor of the template");
            properties.getCoreProperties().setDescription("Description of the template");
            properties.getExtendedProperties().setCompany("Company of the template");
            properties.getCustomProperties().addProperty("Client", "Client of the template");
            properties.setThumbnail("thumbnail.png", new ByteArrayInputStream(logo));
            house.write(out);
        }
        cli.line("document SUB-DE --template house.docx --out house").succeeded();
        assertValid("house/local-file-SUB-DE.docx");
        assertThat(text("house/local-file-SUB-DE.docx")).contains("The house").doesNotContain("of the template");
        try (XWPFDocument word = open("house/local-file-SUB-DE.docx")) {
            assertThat(word.getHeaderList())
                    .hasSize(2)
                    .allMatch(header -> header.getText().contains("DRAFT"));
            assertThat(word.getHeaderFooterPolicy().getDefaultHeader().getAllPictures())
                    .hasSize(1);
            assertThat(word.getParagraphs())
                    .anyMatch(paragraph -> paragraph.getStyle().equals("berschrift1")
                            && paragraph.getText().equals("Summary"));
        }
        try (ZipFile zip =
                new ZipFile(folder.resolve("house/local-file-SUB-DE.docx").toFile())) {
            for (var entry : Collections.list(zip.entries())) {
                assertThat(entry.getName()
                                + new String(zip.getInputStream(entry).readAllBytes(), UTF_8))
                        .doesNotContain("of the template", "thumbnail");
            }
        }
        cli.write("notes.docx", "Not a document");
        cli.line("document SUB-DE --template notes.docx").refused(3, "notes.docx", "not a Word document");
    }

    @Test
    void anEditedDocumentIsKeptAndAnUntestedFirmIsRefused() throws IOException {
        cli.line("document SUB-DE --out again").succeeded();
        assertThat(cli.line("document SUB-DE --out again").prose()).doesNotContain("moved");
        cli.write("again/local-file-SUB-DE.docx", "A week of editing");
        assertThat(cli.line("document SUB-DE --out again").prose()).contains("moved");
        assertThat(cli.read("again/local-file-SUB-DE.kept-1.docx")).isEqualTo("A week of editing");
        cli.line("document C0006").refused(2, "no test of C0006", "SUB-DE");
    }

    @Test
    void sectionsWithNothingInThemAreLeftOut() throws IOException {
        assertThat(cli.read("out/report.html")).doesNotContain("Changes since the last run", "Data problems");
        cli.line("report --firm SUB-IE --out alone").succeeded();
        assertThat(Workbooks.read(folder.resolve("alone/study-SUB-IE.xlsx")).values())
                .allMatch(sheet -> !sheet.rows().isEmpty());
        assertThat(text("out/local-file-SUB-IE.docx")).doesNotContain("Manual review", "Limitations of the analysis");
    }

    @Test
    void libreOfficeTurnsItIntoAPdf() throws IOException, InterruptedException {
        Path reader = Programs.find("pdftotext");
        Programs.convert(
                Programs.find("lowriter"),
                "pdf",
                List.of(folder.resolve("out/local-file-SUB-DE.docx")),
                folder.resolve("pdf"));
        Process process = new ProcessBuilder(
                        reader.toString(),
                        folder.resolve("pdf/local-file-SUB-DE.pdf").toString(),
                        "-")
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .contains("Transfer pricing local file", "Page 3 of", "Lower quartile", "Figure 1", ODD);
    }

    private static void assertValid(String name) throws IOException {
        try (XWPFDocument word = open(name)) {
            List<XmlObject> parts = new ArrayList<>(List.of(
                    word.getDocument(),
                    word.getStyles().getCtStyles(),
                    word.getSettings().getCTSettings()));
            word.getNumbering().getAbstractNums().forEach(list -> parts.add(list.getCTAbstractNum()));
            word.getHeaderList().forEach(header -> parts.add(header._getHdrFtr()));
            word.getFooterList().forEach(footer -> parts.add(footer._getHdrFtr()));
            List<XmlError> errors = new ArrayList<>();
            parts.forEach(part -> part.validate(new XmlOptions().setErrorListener(errors)));
            assertThat(errors).isEmpty();
        }
    }

    private static XWPFDocument open(String name) throws IOException {
        return new XWPFDocument(new ByteArrayInputStream(Files.readAllBytes(folder.resolve(name))));
    }

    private static String text(String name) throws IOException {
        try (XWPFWordExtractor extractor = new XWPFWordExtractor(open(name))) {
            return extractor.getText();
        }
    }
}
