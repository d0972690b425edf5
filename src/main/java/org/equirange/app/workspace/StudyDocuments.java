package org.equirange.app.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import org.equirange.app.Deliverable;
import org.equirange.app.FiledRun;
import org.equirange.app.TestedEntity;
import org.equirange.app.WriteEntityReport;
import org.equirange.app.WriteLocalFiles;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.Vocabulary;
import org.equirange.report.page.HtmlReport;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.study.Study;

/** The files that can be downloaded for a study. Each is made afresh from a stored run. */
public record StudyDocuments(Workspace workspace, StudyRuns runs, String studyFile) {
    private static final int MAX_UNPINNED = 15;
    private static final int MAX_ENTITIES = 30;

    /** What can be downloaded. */
    public enum Kind {
        LOCAL_FILE,
        ENTITY_PAGE,
        ENTITY_WORKBOOK,
        PAGE,
        WORKBOOK
    }

    /** A finished run, with the name of each entity that it tested by its identifier. */
    public record Listed(long id, Instant startedAt, boolean pinned, String years, Map<String, String> entities) {}

    /**
     * Makes a file. The firm and the options count only where they apply.
     *
     * @param run empty for the study as it is now, which is run again if it has changed
     */
    public Deliverable file(Kind kind, String firm, WriteLocalFiles.Options options, OptionalLong run) {
        Study study = workspace.study(workspace.studyFile(studyFile));
        Function<StoredRun, Deliverable> make = stored -> make(study, stored, kind, firm, options);
        if (run.isPresent()) {
            return workspace.withRun(study, run.getAsLong(), make);
        }
        runs.bringUpToDate(studyFile, false);
        // A final file is of a run that holds its texts. That run comes second, since it could clear an alarm that is
        // still open.
        if (options.isFinal()) {
            workspace.withLatestRun(study, make);
            runs.bringUpToDate(studyFile, true);
        }
        return workspace.withLatestRun(study, make);
    }

    /** From the newest: the last few runs that changed anything, and every pinned one. */
    public List<Listed> history() {
        Study study = workspace.study(workspace.studyFile(studyFile));
        return workspace
                .readLatestRun(study, latest -> {
                    List<Run> all = new ArrayList<>(new Runs(latest.database()).finished());
                    Collections.reverse(all);
                    List<Listed> listed = new ArrayList<>();
                    for (Run run : all) {
                        if (run.study().equals(study.name())
                                && (run.pinned() || (!run.unchanged() && listed.size() < MAX_UNPINNED))) {
                            listed.add(listed(new StoredRun(latest.database(), run)));
                        }
                    }
                    return listed;
                })
                .orElse(List.of());
    }

    private static Listed listed(StoredRun run) {
        Map<String, String> entities = new LinkedHashMap<>();
        TestedEntity.all(run).stream()
                .limit(MAX_ENTITIES)
                .forEach(entity -> entities.put(entity.firm().id(), Vocabulary.name(entity.firm())));
        String years = run.outcomes().stream()
                .flatMapToInt(test -> test.year().stream())
                .distinct()
                .sorted()
                .mapToObj(String::valueOf)
                .collect(joining(", "));
        return new Listed(run.run().id(), run.run().startedAt(), run.run().pinned(), years, entities);
    }

    private static Deliverable make(
            Study study, StoredRun run, Kind kind, String firm, WriteLocalFiles.Options options) {
        return switch (kind) {
            case LOCAL_FILE -> WriteLocalFiles.document(FiledRun.of(run, study), firm, options);
            case ENTITY_PAGE -> WriteEntityReport.page(TestedEntity.of(run, firm));
            case ENTITY_WORKBOOK -> WriteEntityReport.workbook(TestedEntity.of(run, firm));
            case PAGE ->
                new Deliverable(
                        HtmlReport.FILE,
                        HtmlReport.of(ReportModel.of(run, run.outcomes())).getBytes(UTF_8));
            case WORKBOOK ->
                new Deliverable(StudyWorkbook.FILE, StudyWorkbook.bytes(ReportModel.of(run, run.outcomes())));
        };
    }
}
