package org.equirange.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.poi.xwpf.extractor.XWPFWordExtractor;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.equirange.CliFixture;
import org.junit.jupiter.api.Test;

/** What a test and a local file say of the files behind them. All figures are invented. */
class SourcesIT extends CliFixture {
    private static final String PANEL =
            "firm_id,year,industry,revenue,operating_profit,aqc\nA,2024,46,1000,10,300\nB,2024,46,1000,20,0\nC,2024,46,1000,30,0\n";

    @Test
    void aLocalFileNamesNoFileOfAnotherEntity() throws IOException {
        cli.write("export.csv", PANEL);
        for (String file : List.of("north.csv", "books/south-2024.csv", "west.csv")) {
            cli.write(file, "Income statement,2024\nRevenue,1000\nCost of sales,900\nOperating profit,100\n");
        }
        cli.write("study.yaml", """
                panel: {files: [export.csv, {file: west.csv, firm: WEST}]}
                entities: {NORTH: {accounts: north.csv}, SOUTH: {accounts: books}}
                tests: [{tested: [NORTH, SOUTH, WEST], comparables: {industry: 46}}]
                """);
        cli.line("run study.yaml --out out").succeeded();
        cli.line("document --out filed").succeeded();

        assertThat(filed("NORTH"))
                .contains("export.csv", "north.csv", "other entities are not listed")
                .doesNotContain("south-2024", "west.csv");
        assertThat(filed("SOUTH")).contains("export.csv", "south-2024.csv").doesNotContain("north.csv", "west.csv");
        assertThat(filed("WEST")).contains("export.csv", "west.csv").doesNotContain("north.csv", "south-2024");
    }

    @Test
    void aScreenWarnsWhereAKeptColumnMeetsAScaledField() {
        cli.write("export.csv", PANEL);
        cli.write("study.yaml", """
                panel: {files: [export.csv], keep: [aqc]}
                tests: [{tested: C, comparables: {ratios: [{numerator: aqc, denominator: revenue, max: 5%}]}}]
                """);
        assertThat(cli.line("run study.yaml --out out").succeeded().err()).doesNotContain("kept column");
        assertThat(cli.line("run study.yaml --out out --set panel.unit=thousands")
                        .succeeded()
                        .err())
                .contains("aqc / revenue", "kept column was not");
    }

    private String filed(String entity) throws IOException {
        try (XWPFWordExtractor document = new XWPFWordExtractor(
                new XWPFDocument(Files.newInputStream(folder.resolve("filed/local-file-" + entity + ".docx"))))) {
            return document.getText();
        }
    }
}
