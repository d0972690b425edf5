package org.equirange.app.workspace;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.equirange.app.FiledRun;
import org.equirange.app.StudyChanges;
import org.equirange.app.review.ReviewCandidates;
import org.equirange.study.Study;
import org.equirange.support.Refusal;

/** The runs that the page has started, the last of each study. */
public final class StudyRuns {
    private final Workspace workspace;
    private final Map<String, BackgroundRun> runs = new ConcurrentHashMap<>();

    public StudyRuns(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Starts a run, unless one is in progress. A faulty study is refused at once. */
    public BackgroundRun start(String studyFile) {
        return runs.compute(
                studyFile,
                (name, last) -> last == null || last.status().ended() ? BackgroundRun.of(workspace, name) : last);
    }

    public Optional<BackgroundRun.Status> status(String studyFile) {
        return Optional.ofNullable(runs.get(studyFile)).map(BackgroundRun::status);
    }

    public boolean anyInProgress() {
        return runs.values().stream().anyMatch(run -> !run.status().ended());
    }

    /** Whether a review needs a run first, because there is none or the figures have changed. */
    public boolean lacksFigures(String studyFile) {
        Study study = workspace.study(workspace.studyFile(studyFile));
        return workspace
                .readLatestRun(study, run -> ReviewCandidates.isOutdated(study, run))
                .orElse(true);
    }

    /**
     * Returns once the latest run is that of the study as it is now.
     *
     * @param withTexts whether the run must also hold the author's texts, which change no result
     */
    public void bringUpToDate(String studyFile, boolean withTexts) {
        Optional.ofNullable(runs.get(studyFile)).ifPresent(BackgroundRun::await);
        Study study = workspace.study(workspace.studyFile(studyFile));
        if (workspace
                .readLatestRun(
                        study,
                        run -> StudyChanges.of(study, run).isStale()
                                || (withTexts && !FiledRun.of(run, study).holdsTexts()))
                .orElse(true)) {
            String failure = start(studyFile).await().failure();
            if (!failure.isEmpty()) {
                throw Refusal.input("The study had to be run first, and that run stopped. " + failure);
            }
        }
    }
}
