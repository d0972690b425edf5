package org.equirange.app.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.app.Deliverable;
import org.equirange.app.FiledRun;
import org.equirange.app.TestedEntity;
import org.equirange.app.WriteEntityReport;
import org.equirange.app.WriteLocalFiles;
import org.equirange.app.review.ReviewTarget;
import org.equirange.document.Chapter;
import org.equirange.document.Content;
import org.equirange.method.range.page.OutlookSection;
import org.equirange.method.range.review.CandidatePool;
import org.equirange.panel.Firm;
import org.equirange.pricing.Request;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.model.Vocabulary;
import org.equirange.report.page.HtmlReport;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.study.Study;
import org.equirange.support.Json;

/**
 * A study's latest run, and what can be done with it next.
 *
 * @param outdated whether settings, decisions or data have changed since
 * @param chapters the alarms and verdicts, the outlooks and the changes; none is empty
 */
public record StudyResults(
        String stamp, boolean outdated, List<Chapter> chapters, List<Entity> entities, List<Reviewable> searches) {
    private static final int MAX_LISTED = 200;

    public record Entity(String id, String name) {}

    /** A search of the study as it is now, with its number of decisions. */
    public record Reviewable(ReviewTarget target, String name, String subject, int decisions) {}

    /** What can be downloaded. */
    public enum File {
        LOCAL_FILE,
        ENTITY_PAGE,
        ENTITY_WORKBOOK,
        PAGE,
        WORKBOOK
    }

    /** Empty if the study was never run. */
    public static Optional<StudyResults> of(Workspace workspace, String studyFile) {
        Study study = workspace.study(workspace.studyFile(studyFile));
        return workspace.readLatestRun(study, run -> {
            ReportModel report = ReportModel.of(run, run.outcomes());
            return new StudyResults(
                    report.stamp(),
                    !Json.line(study.settings()).equals(run.run().settings())
                            || !study.documentation().equals(run.study().documentation())
                            || Workspace.dataChanged(study, run),
                    Stream.of(HtmlReport.findings(report), outlooks(report), HtmlReport.changes(report))
                            .filter(chapter -> !chapter.content().isEmpty())
                            .toList(),
                    TestedEntity.all(run).stream()
                            .limit(MAX_LISTED)
                            .map(entity -> new Entity(entity.firm().id(), Vocabulary.name(entity.firm())))
                            .toList(),
                    searches(studyFile, study, run));
        });
    }

    /** Makes a file afresh from the latest run. The firm and the template count only where they apply. */
    public static Deliverable file(
            Workspace workspace,
            String studyFile,
            File kind,
            String firm,
            Optional<String> template,
            boolean workingPapers) {
        Study study = workspace.study(workspace.studyFile(studyFile));
        return workspace.withLatestRun(study, run -> switch (kind) {
            case LOCAL_FILE ->
                WriteLocalFiles.document(
                        FiledRun.of(run, study),
                        firm,
                        new WriteLocalFiles.Options(template.map(workspace::resolve), workingPapers, false));
            case ENTITY_PAGE -> WriteEntityReport.page(TestedEntity.of(run, firm));
            case ENTITY_WORKBOOK -> WriteEntityReport.workbook(TestedEntity.of(run, firm));
            case PAGE ->
                new Deliverable(
                        HtmlReport.FILE,
                        HtmlReport.of(ReportModel.of(run, run.outcomes())).getBytes(UTF_8));
            case WORKBOOK ->
                new Deliverable(StudyWorkbook.FILE, StudyWorkbook.bytes(ReportModel.of(run, run.outcomes())));
        });
    }

    private static Chapter outlooks(ReportModel report) {
        Content content = new Content();
        for (ReportedTest test : report.detailed()) {
            content.section(
                    "Test " + test.number() + ". " + test.tested() + ": " + test.subject() + ", " + test.year(),
                    OutlookSection.of(test));
        }
        return new Chapter("outlooks", "Outlooks", content);
    }

    private static List<Reviewable> searches(String studyFile, Study study, StoredRun run) {
        List<Reviewable> searches = new ArrayList<>();
        for (int entry = 0; entry < study.tests().size(); entry++) {
            Request request = study.tests().get(entry);
            Set<String> firms = new LinkedHashSet<>(request.firms());
            request.group().ifPresent(group -> firms.addAll(run.panel().membersOf(group)));
            for (Firm firm : firms.stream()
                    .limit(MAX_LISTED)
                    .flatMap(id -> run.panel().find(id).stream())
                    .toList()) {
                List<RangeMethod> methods = CandidatePool.searching(request.methods(), firm);
                if (!methods.isEmpty()) {
                    searches.add(new Reviewable(
                            new ReviewTarget(studyFile, entry, firm.id()),
                            Vocabulary.name(firm),
                            TestMethodDescriptor.of(methods.get(0)).title(methods.get(0))
                                    + (methods.size() > 1 ? " and " + (methods.size() - 1) + " more" : ""),
                            methods.get(0).search().reviews().size()));
                }
            }
        }
        return searches;
    }
}
