package org.equirange.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.equirange.document.Chapter;
import org.equirange.document.Document;
import org.equirange.document.HtmlRenderer;
import org.equirange.panel.Firm;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;

/** Puts the chapters of report.html together. */
public final class HtmlReport {
    public static final String FILE = "report.html";

    private HtmlReport() {}

    public static void write(ReportModel report, Path file) throws IOException {
        Files.write(file, HtmlRenderer.page(document(report)).getBytes(UTF_8));
    }

    private static Document document(ReportModel report) {
        List<Chapter> chapters = new ArrayList<>(List.of(new Chapter("findings", "Findings", Findings.of(report))));
        for (ReportedTest test : report.detailed()) {
            chapters.add(new Chapter(
                    Findings.link(test),
                    "Test " + test.number() + ". " + test.tested() + ": " + test.subject(),
                    report.section(test)));
        }
        List<Firm> firms = report.testedIn(report.detailed());
        for (int i = 0; i < firms.size(); i++) {
            chapters.add(new Chapter(
                    "firm-" + (i + 1),
                    "Valuation of " + Findings.name(report, firms.get(i).id()),
                    FirmChapter.of(report, firms.get(i))));
        }
        chapters.add(new Chapter("panel", "The panel", PanelChapter.of(report.run())));
        chapters.add(new Chapter("changes", "Changes since the last run", ChangesChapter.of(report)));
        chapters.add(new Chapter("method", "Method, assumptions and sources", MethodologyChapter.of(report)));
        return new Document(
                "Transfer-pricing study: " + report.run().run().study(),
                report.stamp() + ". The workbook study.xlsx traces the results to the source figures.",
                chapters);
    }
}
