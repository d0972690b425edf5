package org.equirange.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import org.equirange.report.model.ReportModel;
import org.equirange.report.page.HtmlReport;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;

/** The page and the workbook of one entity's tests. */
public final class WriteEntityReport {
    private WriteEntityReport() {}

    public static Answer of(TestedEntity entity, Path folder) {
        Deliverable.Saved page = page(entity).saveIn(folder);
        Deliverable.Saved workbook = workbook(entity).saveIn(folder);
        JsonObject json =
                Json.object("run_id", entity.run().run().id()).with("files", List.of(page.file(), workbook.file()));
        return new Answer.Plain(page.text().addAll(workbook.text()), json);
    }

    public static Deliverable page(TestedEntity entity) {
        String html =
                HtmlReport.ofEntity(ReportModel.of(entity.run(), entity.tests()), entity.firm(), workbookName(entity));
        return new Deliverable(entity.fileName("report", "html"), html.getBytes(UTF_8));
    }

    public static Deliverable workbook(TestedEntity entity) {
        return new Deliverable(workbookName(entity), StudyWorkbook.bytes(ReportModel.of(entity.run(), entity.tests())));
    }

    private static String workbookName(TestedEntity entity) {
        return entity.fileName("study", "xlsx");
    }
}
