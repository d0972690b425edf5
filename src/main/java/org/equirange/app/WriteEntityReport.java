package org.equirange.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.equirange.document.Content;
import org.equirange.report.model.ReportModel;
import org.equirange.report.page.HtmlReport;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;

/** The page and the workbook of one entity's tests. */
public record WriteEntityReport(long runId, List<Deliverable.Saved> files) implements Answer {
    public static WriteEntityReport of(TestedEntity entity, Path folder) {
        return new WriteEntityReport(
                entity.run().run().id(),
                List.of(page(entity).saveIn(folder), workbook(entity).saveIn(folder)));
    }

    public static Deliverable page(TestedEntity entity) {
        return new Deliverable(
                entity.fileName("report", "html"),
                HtmlReport.ofEntity(ReportModel.of(entity.run(), entity.tests()), entity.firm(), workbookName(entity))
                        .getBytes(UTF_8));
    }

    public static Deliverable workbook(TestedEntity entity) {
        return new Deliverable(workbookName(entity), StudyWorkbook.bytes(ReportModel.of(entity.run(), entity.tests())));
    }

    private static String workbookName(TestedEntity entity) {
        return entity.fileName("study", "xlsx");
    }

    @Override
    public Content text() {
        Content text = new Content();
        files.forEach(file -> text.addAll(file.text()));
        return text;
    }

    @Override
    public Map<String, @Nullable Object> json() {
        List<Path> paths = files.stream().map(Deliverable.Saved::file).toList();
        return Json.object("run_id", runId).with("files", paths);
    }
}
