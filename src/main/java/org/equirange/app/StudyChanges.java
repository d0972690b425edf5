package org.equirange.app;

import static org.equirange.report.model.Sentences.phrase;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.batch.step.InputSet;
import org.equirange.report.model.StoredRun;
import org.equirange.store.panel.InputFile;
import org.equirange.study.Calculation;
import org.equirange.study.Documentation;
import org.equirange.study.Study;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;

/**
 * How a study differs from a run of it. What the author writes, and the reasons that settle warnings, change no result
 * and so do not count.
 *
 * @param files the data files that are new, gone or changed
 * @param calculation whether the run is of an earlier release that calculated otherwise
 */
public record StudyChanges(boolean settings, boolean decisions, List<String> files, boolean calculation) {
    private static final String DECISIONS = "decisions";
    private static final Set<String> WITHOUT_EFFECT = Set.of(Documentation.KEY, "output");

    /** Reads each data file once, for its digest. */
    public static StudyChanges of(Study study, StoredRun run) {
        Map<String, Object> decisionsNow = new HashMap<>();
        Map<String, Object> decisionsThen = new HashMap<>();
        String now = withoutDecisions(Json.line(study.settings()), decisionsNow);
        String then = withoutDecisions(run.run().settings(), decisionsThen);
        return new StudyChanges(
                !now.equals(then),
                !decisionsNow.equals(decisionsThen),
                changedFiles(study, run),
                run.study().calculation() != Calculation.CURRENT);
    }

    /** Whether running the study again could give other results. */
    public boolean isStale() {
        return settings || decisions || calculation || !files.isEmpty();
    }

    /** One for each kind of change. They name no file, since it may be another entity's. */
    public List<String> sentences() {
        return Stream.of(
                        settings ? "changed.settings" : "",
                        decisions ? "changed.decisions" : "",
                        files.isEmpty() ? "" : "changed.files",
                        calculation ? "changed.calculation" : "")
                .filter(key -> !key.isEmpty())
                .map(key -> phrase(key))
                .toList();
    }

    /** The settings as text, in which the order of the screens counts. The decisions go into the map, by their place. */
    private static String withoutDecisions(String settings, Map<String, Object> decisions) {
        Map<?, ?> all = Json.parseObject(settings);
        all.keySet().removeIf(section -> WITHOUT_EFFECT.contains(String.valueOf(section)));
        takeDecisions("", all, decisions);
        return Json.line(all);
    }

    private static void takeDecisions(String path, @Nullable Object setting, Map<String, Object> decisions) {
        if (setting instanceof Map<?, ?> section) {
            if (section.get(DECISIONS) instanceof Map<?, ?> decided) {
                decisions.put(path, decided);
                section.remove(DECISIONS);
            }
            section.forEach((key, member) -> takeDecisions(path + "." + key, member, decisions));
        } else if (setting instanceof List<?> items) {
            IntStream.range(0, items.size()).forEach(i -> takeDecisions(path + "." + i, items.get(i), decisions));
        }
    }

    private static List<String> changedFiles(Study study, StoredRun run) {
        Set<InputFile> then = run.results().inputs().stream()
                .filter(file -> !file.kind().equals("settings"))
                .collect(Collectors.toSet());
        Set<InputFile> now = Set.copyOf(InputSet.dataFiles(study));
        return Stream.concat(then.stream(), now.stream())
                .filter(file -> !then.contains(file) || !now.contains(file))
                .map(InputFile::file)
                .distinct()
                .sorted()
                .toList();
    }
}
