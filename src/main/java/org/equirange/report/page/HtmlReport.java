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
        Files.write(file, of(report).getBytes(UTF_8));
    }

    public static String of(ReportModel report) {
        List<Chapter> chapters = tests(report);
        chapters.add(new Chapter("panel", "The panel", PanelChapter.of(report.run())));
        chapters.add(changes(report));
        return page(report, "Transfer-pricing study: " + report.run().run().study(), chapters, "study.xlsx");
    }

    /** Takes a report on one entity's tests. The panel and the changes are left out, since they speak of other entities. */
    public static String ofEntity(ReportModel report, Firm entity, String workbook) {
        return page(report, "Transfer-pricing study: " + Findings.name(report, entity.id()), tests(report), workbook);
    }

    public static Chapter findings(ReportModel report) {
        return new Chapter("findings", "Findings", Findings.of(report));
    }

    public static Chapter changes(ReportModel report) {
        return new Chapter("changes", "Changes since the last run", ChangesChapter.of(report));
    }

    private static List<Chapter> tests(ReportModel report) {
        List<Chapter> chapters = new ArrayList<>(List.of(findings(report)));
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
        return chapters;
    }

    private static String page(ReportModel report, String title, List<Chapter> chapters, String workbook) {
        chapters.add(new Chapter("method", "Method, assumptions and sources", MethodologyChapter.of(report)));
        chapters.removeIf(chapter -> chapter.content().isEmpty());
        return HtmlRenderer.page(new Document(
                title,
                report.stamp() + ". The workbook " + workbook + " traces the results to the source figures.",
                chapters));
    }
}
