package org.equirange.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.poi.xwpf.extractor.XWPFWordExtractor;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.equirange.Cli;
import org.equirange.report.localfile.OpenPoint;
import org.equirange.report.localfile.OpenPoint.Kind;
import org.equirange.study.StudyFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of open point makes a draft and stops a final file. All figures are invented. */
class OpenPointsIT {
    private static final String TEST = "  - {tested: SUB, comparables: {industry: [46], decisions: decisions.csv}}\n";
    private static final String TEXTS = """
            documentation:
              author: An adviser
              database: An invented database
              release: Update 1
              management: A managing director.
              business: It resells pumps.
              competitors: Other resellers.
              agreements: A distribution agreement.
              rulings: There are none.
              method: No prices can be compared.
              tested_party: It is the simpler party.
              indicator: Revenue drives its work.
              period: Three years even out the cycle.
              assumptions: Markets are alike.
              transactions: [{title: Goods, description: It buys pumps., amounts: All purchases., functions: Routine.}]
            """;
    private static final String STUDY = "name: pumps\npanel: {files: [panel.csv]}\ntests:\n" + TEST + TEXTS;
    private static final String FILE = "output/pumps/local-file-SUB.docx";

    @TempDir
    Path folder;

    private Cli cli;

    /** Twelve comparables earn 1% to 12%, and the tested party 6.5%, so that no one of them decides. */
    @BeforeEach
    void writeAStudyWithNothingOpen() {
        cli = new Cli(folder);
        StringBuilder panel = new StringBuilder("firm_id,name,industry,currency,year,revenue,operating_profit\n");
        StringBuilder decisions = new StringBuilder("firm_id,decision,reason\n");
        for (int year = 2022; year <= 2024; year++) {
            panel.append("SUB,Pump Sales,4669,EUR,").append(year).append(",1000000,65000\n");
            for (int i = 1; i <= 12; i++) {
                panel.append("C%d,Trader %d,4669,EUR,%d,1000000,%d\n".formatted(i, i, year, 10_000 * i));
            }
        }
        IntStream.rangeClosed(1, 12).forEach(i -> decisions.append("C" + i + ",accept,A reseller\n"));
        cli.write("panel.csv", panel.toString());
        cli.write("decisions.csv", decisions.toString());
        cli.write("study.yaml", STUDY);
    }

    @Test
    void withNothingOpenTheFileIsFinalUntilDecisionsSettingsOrFilesChange() throws IOException {
        run();
        assertThat(finalText()).startsWith("Local file: Pump Sales").doesNotContain("DRAFT", "Open points", "[To be");

        edit("decisions.csv", "C1,accept", "C1,reject");
        assertDraft(Kind.CHANGED, "Review decisions have changed");
        edit("decisions.csv", "C1,reject", "C1,accept");
        edit("study.yaml", "tested: SUB,", "tested: SUB, years: 2,");
        assertDraft(Kind.CHANGED, "settings are no longer those");
        edit("study.yaml", " years: 2,", "");
        edit("panel.csv", ",65000", ",66000");
        assertDraft(Kind.CHANGED, "Data files have changed");
        Files.delete(folder.resolve("panel.csv"));
        assertDraft(Kind.CHANGED, "Data files have changed");
        Files.delete(folder.resolve("study.yaml"));
        assertDraft(Kind.CHANGED, "cannot be found");
        cli.line("pin 1").succeeded();
        assertThat(finalText()).contains("It resells pumps.");
    }

    @Test
    void anEarlierRunKeepsItsOwnTextsAndIsFinalOnlyIfPinned() throws IOException {
        run();
        edit("study.yaml", "tested: SUB,", "tested: SUB, years: 2,");
        edit("study.yaml", "It resells pumps.", "It resells valves.");
        cli.line("run study.yaml --set documentation.client=Nobody").succeeded();
        assertThat(finalText()).contains("It resells valves.", "Prepared for\tNobody");

        cli.line("document --final --run 1").refused(6, "settings are no longer those");
        cli.line("pin 1").succeeded();
        cli.line("document --final --run 1").succeeded();
        assertThat(text()).contains("It resells pumps.");
    }

    @Test
    void aCandidateThatCountsMustBeReviewed() throws IOException {
        edit("decisions.csv", "C7,accept,A reseller\n", "");
        run();

        assertDraft(Kind.UNREVIEWED, "was never reviewed: Trader 7.");
        assertThat(text()).doesNotContain("Accepted comparables");
    }

    @Test
    void anEntitysAccountsMustBeConfirmed() throws IOException {
        cli.write("panel.csv", cli.read("panel.csv").replaceAll("(?m)^SUB.*\n", ""));
        cli.write("accounts.csv", """
                Income statement in EUR,2024,2023,2022
                Revenue,1000000,1000000,1000000
                Cost of sales,700000,700000,700000
                Gross profit,300000,300000,300000
                Operating expenses,235000,235000,235000
                Operating profit,65000,65000,65000
                """);
        cli.write("study.yaml", STUDY + "entities:\n  SUB: {name: Pump Sales, accounts: [{file: accounts.csv}]}\n");
        run();
        assertDraft(Kind.UNCONFIRMED, "Nobody has confirmed how the figures of Pump Sales were read");

        edit("study.yaml", "file: accounts.csv", "file: accounts.csv, confirmed: true");
        run();
        assertDraft(Kind.UNCONFIRMED, "Lines have come or gone");

        edit(
                "study.yaml",
                "confirmed: true",
                "confirmed: true, lines: {revenue: Revenue, cogs: Cost of sales, gross_profit: Gross profit, operating_expenses: Operating expenses, operating_profit: Operating profit}");
        run();
        assertThat(finalText()).contains("accounts.csv B6");
    }

    @Test
    void aPartMustBeWrittenWhichNeedsNoNewRun() throws IOException {
        edit("study.yaml", "  assumptions: Markets are alike.\n", "");
        run();
        assertDraft(Kind.UNWRITTEN, "Important assumptions");

        save(new AuthorParts(study(), Optional.of("SUB")).write("assumptions", "", "Prices are **stable**.\r\n"));

        assertThat(cli.read("texts/SUB/assumptions.md")).isEqualTo("Prices are **stable**.\n");
        assertThat(finalText()).contains("Prices are stable.");
    }

    @Test
    void anAlarmMustBeSettled() throws IOException {
        edit("study.yaml", "industry: [46],", "industry: [46], revenue: {min: 1, currency: EUR, rates: {CHF: 1.1}},");
        run();
        assertDraft(Kind.ALARM, "matches no company in the data");

        settle("No Swiss company is expected.");

        assertThat(finalText()).contains("No Swiss company is expected.");
    }

    @Test
    void aWarningMustBeSettledAndItsReasonLapsesWhenItChanges() throws IOException {
        edit("decisions.csv", "C1,accept", "C1,reject");
        cli.write("decisions.csv", cli.read("decisions.csv").replaceAll("(C[2349]|C1[012]),accept", "$1,reject"));
        run();
        assertDraft(Kind.WARNING, "The range rests on only 4 comparables.");

        String key = settle("The market: \"few\" resellers.\nSee notes.md");
        assertThat(finalText()).contains("The range rests on only 4 comparables.\tThe market: \"few\" resellers.");
        StudyFile settled = study();
        save(OpenPoints.withdraw(settled, key));
        assertThat(cli.read("study.yaml")).isEqualTo(STUDY);
        save(settled);

        // Another test before it changes its number, and not its substance.
        edit("study.yaml", "tests:\n", "tests:\n  - {tested: C1, range: {lower: 0%, upper: 2%}}\n");
        run();
        cli.line("document SUB --final").succeeded();

        edit("decisions.csv", "C9,reject", "C9,accept");
        edit("decisions.csv", "C5,accept", "C5,reject");
        edit("decisions.csv", "C6,accept", "C6,reject");
        run();
        cli.line("document SUB --final").refused(6, "The range rests on only 3 comparables.");
    }

    @Test
    void aTestMustHaveAResult() throws IOException {
        edit("study.yaml", TEST, TEST + "  - {tested: SUB, indicator: gross-margin}\n");
        run();

        assertDraft(Kind.NO_RESULT, "This test has no result.");
    }

    @Test
    void theYearMustHaveEnded() throws IOException {
        cli.write("months.csv", "firm_id,month,revenue,operating_profit\nSUB,2025-01,80000,5200\n");
        edit(
                "study.yaml",
                "tested: SUB, comparables: {",
                "tested: SUB, outlook: months.csv, comparables: {last_year: 2024, ");
        run();

        assertDraft(Kind.OUTLOOK, "Fiscal year 2025 has not ended");
    }

    @Test
    void aStudysWordingReplacesTheStandardSentences() throws IOException {
        run();
        cli.write(
                "german.properties",
                "file.contents = Inhalt\nfile.subject(entity,year) = {entity}, Geschäftsjahr {year}\n");
        cli.write("study.yaml", STUDY + "  wording: german.properties\n");
        assertThat(finalText())
                .contains("Inhalt", "Pump Sales, Geschäftsjahr 2024")
                .doesNotContain("Contents");

        cli.write(
                "german.properties", cli.line("document --wording").succeeded().out());
        assertThat(finalText()).contains("Contents");
    }

    private void run() {
        cli.line("run study.yaml").succeeded();
    }

    private void edit(String file, String old, String now) {
        assertThat(cli.read(file)).contains(old);
        cli.write(file, cli.read(file).replace(old, now));
    }

    private StudyFile study() {
        return StudyFile.read(folder.resolve("study.yaml"));
    }

    private void save(StudyFile edited) {
        cli.write("study.yaml", edited.text());
    }

    private OpenPoints points() {
        return RunStore.at("db/equirange", folder, Map.of(), Duration.ZERO, note -> {})
                .withRun(run -> OpenPoints.of(FiledRun.of(run), Optional.of("SUB")));
    }

    private String settle(String reason) {
        OpenPoints points = points();
        String key = points.open().get(0).key().orElseThrow();
        save(points.settle(study(), key, reason));
        return key;
    }

    private void assertDraft(Kind kind, String words) throws IOException {
        assertThat(points().open()).extracting(OpenPoint::kind).containsOnly(kind);
        Files.deleteIfExists(folder.resolve(FILE));
        cli.line("document --final").refused(6, words);
        assertThat(folder.resolve(FILE)).doesNotExist();

        cli.line("document").succeeded();
        try (XWPFDocument word = open()) {
            assertThat(word.getHeaderList().get(0).getText()).contains("DRAFT");
            assertThat(word.getDocument().getBody().getSectPr().isSetTitlePg()).isFalse();
            assertThat(word.getParagraphs().get(0).getText()).isEqualTo("Open points");
        }
        assertThat(text().substring(0, text().indexOf("Transfer pricing local file")))
                .contains(words);
    }

    private String finalText() throws IOException {
        cli.line("document --final").succeeded();
        return text();
    }

    private String text() throws IOException {
        try (XWPFWordExtractor extractor = new XWPFWordExtractor(open())) {
            return extractor.getText();
        }
    }

    private XWPFDocument open() throws IOException {
        return new XWPFDocument(new ByteArrayInputStream(Files.readAllBytes(folder.resolve(FILE))));
    }
}
