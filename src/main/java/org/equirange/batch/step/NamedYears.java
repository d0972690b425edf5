package org.equirange.batch.step;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.read.Problem;
import org.equirange.store.panel.PanelResults;
import org.equirange.study.Study;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;
import org.jspecify.annotations.Nullable;

/** Stops a run in which the reader has renumbered a year that the study names, since the setting may now mean another. */
final class NamedYears {
    private static final Set<String> KEYS = Set.of("year", "last_year");

    private NamedYears() {}

    static void requireUnmoved(Study study, PanelResults results) {
        Map<SettingPath, Integer> named = new LinkedHashMap<>();
        Stream.of("valuation", "searches", "tests")
                .forEach(section ->
                        collect(SettingPath.of(section), study.settings().get(section), named));
        Optional<Problem> renumbered =
                named.isEmpty() ? Optional.empty() : results.firstProblem(Problem.Code.RENUMBERED);
        renumbered.ifPresent(note -> named.forEach((setting, year) -> {
            // The label 2024 may have become 2023, so both numbers have changed their meaning.
            if (note.value().contains(String.valueOf(year)) || note.value().contains(String.valueOf(year + 1))) {
                throw Refusal.input(
                                Refusal.Code.INVALID_SETTING,
                                "the year " + year + " may no longer be the one that was meant. " + note.file() + ": "
                                        + note.message())
                        .about(setting)
                        .withRemedy(
                                "Check that this setting names its year in that way, and then set panel.number_years_by to dates.");
            }
        }));
    }

    private static void collect(SettingPath path, @Nullable Object value, Map<SettingPath, Integer> into) {
        if (value instanceof Map<?, ?> section) {
            section.forEach((key, member) -> {
                if (KEYS.contains(key) && String.valueOf(member).matches("\\d{4}")) {
                    into.put(path.key(key.toString()), Integer.valueOf(member.toString()));
                } else {
                    collect(path.key(String.valueOf(key)), member, into);
                }
            });
        } else if (value instanceof List<?> list) {
            IntStream.range(0, list.size()).forEach(i -> collect(path.item(i), list.get(i), into));
        }
    }
}
