package org.equirange.method.toy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.equirange.Cli;
import org.equirange.Csv;
import org.equirange.report.Workbooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NewMethodIT {
    @Test
    void oneClassAndOneRegistrationReachEveryFace(@TempDir Path folder) throws Exception {
        Cli cli = new Cli(folder);
        cli.write("p.csv", "firm_id,year,revenue\nA,2024,80.5\nB,2024,120\n");
        cli.write(
                "study.yaml", "panel: {files: [p.csv]}\ntests: [{tested: [A, B], method: revenue-floor, floor: 100}]");

        Cli.Result run = cli.line("run study.yaml --out out --fail-on-outside");
        assertThat(run.exitCode()).as(run.err()).isEqualTo(4);
        assertThat(run.out()).contains("revenue-floor", "BELOW", "+19.5");
        assertThat(cli.read("out/revenue_floors.csv").lines())
                .containsExactly("test,tested,floor,revenue,verdict", "1,A,100,80.5,BELOW", "2,B,100,120,WITHIN");
        assertThat(cli.line("export revenue-floors").csv().column("revenue")).containsExactly("80.5", "120");
        assertThat(cli.csv("out/tests.csv").column("verdict")).containsExactly("BELOW", "WITHIN");
        assertThat(cli.read("out/report.html"))
                .contains("Floor under revenue", "Revenue is 80.5.", "The floor is 100.", "1 outside");
        assertThat(Workbooks.read(folder.resolve("out/study.xlsx"))
                        .get("Summary")
                        .column("Verdict"))
                .containsExactly("BELOW", "WITHIN");
        assertThat(cli.line("compare A --fail-on-outside").exitCode()).isEqualTo(4);
        assertThat(cli.line("compare A --set method=revenue-floor --set floor=50 --json")
                        .json())
                .containsEntry("verdict", "WITHIN");
        assertThat(cli.line("export test-figures")
                        .csv()
                        .where("test", "1")
                        .where("figure", "revenue")
                        .number("amount"))
                .isEqualTo(80.5);

        Map<String, Csv> sheets = Workbooks.read(folder.resolve("out/study.xlsx"));
        assertThat(sheets.get("Floors")
                        .where("Test", "1")
                        .where("Step", "Adjustment")
                        .number("Value"))
                .isEqualTo(19.5);
        assertThat(sheets.get("Summary").column("Against the run")).containsExactly("same", "same");

        cli.line("document A --out out").succeeded();
        try (XWPFDocument word = new XWPFDocument(
                new ByteArrayInputStream(Files.readAllBytes(folder.resolve("out/local-file-A.docx"))))) {
            assertThat(word.getParagraphs())
                    .filteredOn(paragraph -> "Heading1".equals(paragraph.getStyle()))
                    .extracting(XWPFParagraph::getText)
                    .anyMatch(title -> title.endsWith("The agreed floor"));
            assertThat(word.getParagraphs())
                    .extracting(XWPFParagraph::getText)
                    .contains("The revenue is compared with an agreed floor.", "The floor is 100.");
        }

        cli.line("run study.yaml --out out --set tests.0.floor=130").succeeded();
        assertThat(cli.line("diff").prose()).contains("floor went from 100 to 130");
    }
}
