package org.equirange.app;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.equirange.app.inspect.Inspection;
import org.equirange.app.inspect.SortedFiles;
import org.equirange.app.inspect.StudyTemplate;
import org.equirange.read.firms.PanelPlan;
import org.equirange.study.Study;
import org.equirange.support.Refusal;

/**
 * A study file that fits some files.
 *
 * @param objection why a run on them would be refused
 */
public record DraftStudy(String yaml, Optional<String> objection) {
    /** The names are relative to {@code base}, and the study file has them as they are given. */
    public static DraftStudy of(List<String> names, List<String> overrides, Path base) {
        Study study = Study.of(names, overrides, base);
        SortedFiles sorted = SortedFiles.of(study.inputs());
        if (sorted.panel().isEmpty()) {
            throw Refusal.input("These are all market series. Give a panel of firms' accounts too.");
        }
        Inspection inspection =
                new Inspection(PanelPlan.of(sorted.panel(), study.inputs().options()), study.assumptions());
        Function<Path, String> asGiven = file -> names.stream()
                .filter(name ->
                        !name.contains("*") && base.resolve(name).normalize().equals(file))
                .findAny()
                .orElse(file.toString());
        Map<String, List<String>> market = sorted.series().stream()
                .collect(Collectors.groupingBy(
                        SortedFiles.Series::setting,
                        TreeMap::new,
                        Collectors.mapping(series -> asGiven.apply(series.file()), Collectors.toList())));
        List<String> panel = sorted.series().isEmpty() && !names.get(0).matches("(?i).*\\.ya?ml")
                ? names
                : sorted.panel().stream().map(asGiven).toList();
        return new DraftStudy(StudyTemplate.of(study, inspection, panel, market), inspection.objection());
    }
}
