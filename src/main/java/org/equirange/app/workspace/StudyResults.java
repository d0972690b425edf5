package org.equirange.app.workspace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.app.FiledRun;
import org.equirange.app.OpenPoints;
import org.equirange.app.StudyChanges;
import org.equirange.app.review.BlindReview;
import org.equirange.document.Chapter;
import org.equirange.document.Content;
import org.equirange.method.range.page.OutlookSection;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.report.diff.YearOnYear;
import org.equirange.report.localfile.OpenPoint;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.Vocabulary;
import org.equirange.report.page.HtmlReport;
import org.equirange.store.runs.Alarm;
import org.equirange.study.Study;
import org.equirange.study.StudyFile;

/**
 * A study's latest run, entity by entity.
 *
 * @param outdated whether settings, decisions or data have changed since
 * @param alarms what each alarm of the run says
 * @param unlisted how many more tests there are than the entities' lines
 * @param sinceLastYear empty without a pinned run before this one
 * @param chapters the outlooks and all changes since the last run; none is empty
 */
public record StudyResults(
        String stamp,
        boolean outdated,
        List<String> alarms,
        List<Entity> entities,
        int unlisted,
        Optional<YearOnYear> sinceLastYear,
        List<Chapter> chapters) {
    /** Finding an entity's open points takes as long as drafting its local file. */
    private static final int MAX_CHECKED = 30;

    private static final int MAX_LINES = 300;

    /**
     * One legal entity.
     *
     * @param hasDocuments false for a tested firm that the panel lacks
     * @param points empty where they were not looked for
     */
    public record Entity(
            String id, String name, boolean hasDocuments, List<Line> lines, Optional<List<OpenPoint>> points) {}

    /**
     * One test.
     *
     * @param segment "" for the entity as a whole
     * @param isHidden whether its review is blind, and not finished
     */
    public record Line(ReportedTest test, String segment, boolean isHidden) {}

    /** Whether a blind review hides a result, which the documents of the whole study would show. */
    public boolean isBlind() {
        return entities.stream().flatMap(entity -> entity.lines().stream()).anyMatch(Line::isHidden);
    }

    /** Empty if the study was never run. */
    public static Optional<StudyResults> of(Workspace workspace, String studyFile) {
        Study study = workspace.study(workspace.studyFile(studyFile));
        return workspace.readLatestRun(study, run -> of(study, run));
    }

    /** Gives the reason that settles a warning or an alarm of an entity, or with none takes it back. */
    public static void settle(
            Workspace workspace, String studyFile, String entity, String key, Optional<String> reason) {
        StudyFile file = workspace.studyFile(studyFile);
        Study study = workspace.study(file);
        StudyFile edited = reason.isEmpty()
                ? OpenPoints.withdraw(file, key)
                : workspace
                        .withLatestRun(study, run -> OpenPoints.of(FiledRun.of(run, study), Optional.of(entity)))
                        .settle(file, key, reason.get());
        workspace.save(edited, Workspace.version(file));
    }

    private static StudyResults of(Study study, StoredRun run) {
        ReportModel report = ReportModel.of(run, run.outcomes());
        Map<String, List<Line>> byEntity = new LinkedHashMap<>();
        for (ReportedTest test : report.listed().stream().limit(MAX_LINES).toList()) {
            Optional<Firm> party = report.firm(test.tested());
            boolean isHidden = party.filter(firm -> BlindReview.hides(study, firm, test.outcome()))
                    .isPresent();
            byEntity.computeIfAbsent(party.map(Firm::entityId).orElse(test.tested()), id -> new ArrayList<>())
                    .add(new Line(test, report.text(test.tested(), Attribute.SEGMENT), isHidden));
        }
        FiledRun filed = FiledRun.of(run, study);
        List<Entity> entities = new ArrayList<>();
        byEntity.forEach((id, lines) -> {
            Optional<Firm> firm = report.firm(id);
            Optional<List<OpenPoint>> points = firm.filter(any -> entities.size() < MAX_CHECKED)
                    .map(any -> OpenPoints.of(filed, Optional.of(id)).points());
            entities.add(new Entity(id, firm.map(Vocabulary::name).orElse(id), firm.isPresent(), lines, points));
        });
        List<Line> lines =
                entities.stream().flatMap(entity -> entity.lines().stream()).toList();
        boolean reveals = lines.stream().noneMatch(Line::isHidden);
        return new StudyResults(
                report.stamp(),
                StudyChanges.of(study, run).isStale(),
                run.standingAlarms().stream().map(Alarm::message).toList(),
                entities,
                run.outcomes().size() - lines.size(),
                reveals ? YearOnYear.of(report) : Optional.empty(),
                Stream.of(outlooks(report), HtmlReport.changes(report))
                        .filter(chapter -> reveals && !chapter.content().isEmpty())
                        .toList());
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
}
