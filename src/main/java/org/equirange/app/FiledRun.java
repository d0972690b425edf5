package org.equirange.app;

import static org.equirange.report.model.Sentences.phrase;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.equirange.report.localfile.LocalFile;
import org.equirange.report.model.StoredRun;
import org.equirange.store.runs.Runs;
import org.equirange.study.Documentation;
import org.equirange.study.Study;
import org.equirange.study.StudyFile;
import org.equirange.support.Json;
import org.equirange.support.Refusal;

/** A stored run with what its local files need beside it: the author's texts, and whatever has changed since. */
public record FiledRun(StoredRun run, LocalFile.Basis basis) {
    /** The study's last run, with the study's texts and reasons as they are now. */
    public static FiledRun of(StoredRun run, Study study) {
        boolean ownTexts = !isLatest(run)
                || Documentation.isOverridden(Json.parseObject(run.run().settings()));
        Documentation texts = ownTexts ? stored(run) : study.documentation().orElse(Documentation.NONE);
        if (isClosed(run)) {
            return new FiledRun(run, new LocalFile.Basis(texts, List::of));
        }
        try {
            return new FiledRun(run, new LocalFile.Basis(texts, StudyChanges.of(study, run)::sentences));
        } catch (Refusal fileGone) {
            return new FiledRun(run, new LocalFile.Basis(texts, () -> List.of(phrase("changed.files"))));
        }
    }

    /** Any run, compared with the study file that it was made from. */
    public static FiledRun of(StoredRun run) {
        Optional<Path> file = run.run().studyFile().map(Path::of).filter(Files::isRegularFile);
        if (isClosed(run) || (file.isEmpty() && run.run().pinned())) {
            return new FiledRun(run, new LocalFile.Basis(stored(run), List::of));
        }
        String cause = "changed.unknown";
        try {
            Optional<Study> study = file.map(path -> StudyFile.read(path).study());
            if (study.filter(same -> same.name().equals(run.run().study())).isPresent()) {
                return of(run, study.orElseThrow());
            }
            cause = study.isPresent() ? "changed.settings" : cause;
        } catch (Refusal invalid) {
            cause = "changed.unreadable";
        }
        String key = cause;
        return new FiledRun(run, new LocalFile.Basis(stored(run), () -> List.of(phrase(key))));
    }

    public LocalFile localFile(TestedEntity entity, boolean workingPapers) {
        return LocalFile.of(run, basis, entity.firm(), entity.tests(), workingPapers);
    }

    /** Whether the run stores these texts and reasons. Once a later run has followed it, it has only those that it stores. */
    public boolean holdsTexts() {
        return basis.documentation().equals(stored(run));
    }

    /** One entity by its identifier or name, or else every tested one. */
    List<TestedEntity> entities(Optional<String> firm) {
        return firm.map(name -> List.of(TestedEntity.of(run, name))).orElseGet(() -> TestedEntity.all(run));
    }

    /** A pinned run that a later one has followed is a record of its time, such as last year's. */
    private static boolean isClosed(StoredRun run) {
        return run.run().pinned() && !isLatest(run);
    }

    private static boolean isLatest(StoredRun run) {
        return new Runs(run.database())
                .latest(Optional.of(run.run().study()))
                .filter(latest -> latest.snapshot().equals(run.run().snapshot()))
                .isPresent();
    }

    private static Documentation stored(StoredRun run) {
        return run.study().documentation().orElse(Documentation.NONE);
    }
}
