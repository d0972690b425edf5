package org.equirange.app;

import java.util.List;
import java.util.Optional;
import org.equirange.report.localfile.OpenPoint;
import org.equirange.report.model.Sentences;
import org.equirange.study.Documentation;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** What keeps local files drafts, with the warnings and alarms that have been settled. */
public record OpenPoints(List<OpenPoint> points) {
    /** Takes an entity's identifier or name, or none for every tested entity. */
    public static OpenPoints of(FiledRun filed, Optional<String> entity) {
        return new OpenPoints(filed.entities(entity).stream()
                .flatMap(one -> filed.localFile(one, false).points().stream())
                .toList());
    }

    public List<OpenPoint> open() {
        return points.stream().filter(OpenPoint::isOpen).toList();
    }

    /** The study file with the reason for one of these points, to be saved by the caller. */
    public StudyFile settle(StudyFile study, String key, String reason) {
        OpenPoint point = points.stream()
                .filter(one -> one.key().equals(Optional.of(key)))
                .findFirst()
                .orElseThrow(() -> Refusal.usage(
                        "This warning has changed or gone since it was shown. Look at the open points again."));
        SettingPath path = Documentation.SETTLED.key(key);
        if (reason.isBlank()) {
            throw Refusal.usage(Refusal.Code.INVALID_SETTING, "a reason is needed.")
                    .about(path)
                    .withRemedy("Say why the result can be relied on all the same.");
        }
        String words = Sentences.paragraph(point.entity() + ":", point.sentence());
        return new StudyEditor(study)
                .remove(path)
                .set(path.key("point"), words)
                .set(path.key("reason"), reason.strip())
                .file();
    }

    /** The study file without a reason, so that its point is open again. */
    public static StudyFile withdraw(StudyFile study, String key) {
        return new StudyEditor(study).clear(Documentation.SETTLED.key(key)).file();
    }
}
