package org.equirange.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.poi.xwpf.extractor.XWPFWordExtractor;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.equirange.Cli;
import org.equirange.Csv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sample's workbook, from the draft of a study to the local file. The expected amounts are its cells, added by hand. */
class AccountsIT {
    @TempDir
    static Path folder;

    private static Cli cli;

    @BeforeAll
    static void runTheSample() throws IOException {
        cli = new Cli(folder);
        Cli.copySample(folder.resolve("in"));
        cli.line("run in/accounts.yaml").succeeded();
    }

    @Test
    void theNamedLinesGiveTheFiguresWithoutAFalseAlarm() {
        Csv year = cli.line("export firm-years --study accounts")
                .csv()
                .where("firm_id", "SUB-AT")
                .where("year", "2024");

        assertThat(Stream.of("revenue", "operating_profit", "payables", "total_assets", "employees")
                        .map(year::number))
                .containsExactly(50_760e3, 818e3, 7_580e3, 20_569e3, 64.0);
        assertThat(cli.csv("output/accounts/tests.csv").text("warnings")).isEmpty();
        assertThat(cli.csv("output/accounts/problems.csv").column("code")).containsOnly("ASSUMED");
    }

    @Test
    void explainTheWorkbookAndTheLocalFileLeadBackToEachCell() throws IOException {
        assertThat(cli.line("explain SUB-AT --study accounts").succeeded().prose())
                .containsPattern("Payables to group companies +austria-2024.xlsx \\[Balance sheet] C24 +6,318,000");

        Csv lines = Workbooks.read(folder.resolve("output/accounts/study.xlsx"))
                .get("Accounts")
                .where("Field", "payables")
                .where("Year", "2024");
        assertThat(lines.column("Cell")).containsExactly("C23", "C24");

        cli.line("document SUB-AT --study accounts").succeeded();
        try (XWPFWordExtractor document = new XWPFWordExtractor(
                new XWPFDocument(Files.newInputStream(folder.resolve("output/accounts/local-file-SUB-AT.docx"))))) {
            assertThat(document.getText())
                    .contains("Gain on the sale of a warehouse", "austria-2024.xlsx [P&L] C15")
                    .doesNotContain("Orvanta France");
        }
    }

    @Test
    void aDraftListsEveryLineAndHoldsOnceAPersonHasDecided(@TempDir Path own) throws IOException {
        Cli user = new Cli(own);
        Files.copy(Cli.SAMPLE.resolve("austria-2024.xlsx"), own.resolve("at.xlsx"));
        user.line("init at.xlsx --to study.yaml").succeeded();
        String draft = user.read("study.yaml");
        assertThat(draft)
                .contains(
                        "name: \"Orvanta Austria GmbH\"",
                        "payables: [\"Trade payables\"]",
                        "- \"Share capital\"",
                        "confirmed: false")
                .doesNotContain("Payables to group");

        user.write("study.yaml", draft.replace("confirmed: false", "confirmed: true"));
        assertThat(user.line("inspect study.yaml").succeeded().prose())
                .contains("Payables to group companies", "the confirmation has lapsed");

        user.write(
                "study.yaml",
                user.read("study.yaml")
                        .replace("[\"Trade payables\"]", "[Trade payables, Payables to group companies]"));
        user.line("run study.yaml").succeeded();
        assertThat(user.line("explain at").succeeded().prose()).contains("confirmed in the study", "7,580,000");
    }
}
