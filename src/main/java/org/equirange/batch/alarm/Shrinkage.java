package org.equirange.batch.alarm;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.equirange.panel.Figures;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.StoredRun;
import org.equirange.store.panel.FileRows;
import org.equirange.store.panel.InputFile;
import org.equirange.store.runs.Alarm;

/**
 * Looks for a panel, or a single file of data, that is smaller than in the last run.
 *
 * @param limit the fraction by which either may shrink
 */
record Shrinkage(StoredRun before, StoredRun after, double limit) {
    Optional<Alarm> find() {
        List<String> falls = new ArrayList<>();
        fall("firms", before.firms(), after.firms()).ifPresent(falls::add);
        fall("usable rows", usableRows(before), usableRows(after)).ifPresent(falls::add);
        List<String> files = files();
        if (!files.isEmpty()) {
            falls.add(RunSentences.some(files));
        }
        return Alarms.alarm(
                Alarm.Code.PANEL_SHRANK,
                falls,
                "Since run " + before.run().id() + ", " + String.join(" and ", falls)
                        + ", which is more than panel.max_shrink (" + Figures.percent(limit)
                        + ") allows. Check that the input is complete.");
    }

    /** A file is measured in rows where both runs counted them. Bytes say something only of two files in one format. */
    private List<String> files() {
        Map<String, Long> rowsThen = FileRows.of(before.panel());
        Map<String, Long> rowsNow = FileRows.of(after.panel());
        Map<String, List<InputFile>> earlier = byKind(before);
        List<String> falls = new ArrayList<>();
        byKind(after)
                .forEach((kind, files) -> pairs(earlier.getOrDefault(kind, List.of()), files)
                        .forEach((old, now) -> {
                            String name =
                                    now.file() + (old.file().equals(now.file()) ? "" : " (then " + old.file() + ")");
                            Long then = kind.equals("panel") ? rowsThen.get(old.file()) : null;
                            Long rows = rowsNow.get(now.file());
                            if (then != null && rows != null) {
                                fall("the rows of " + name, then, rows).ifPresent(falls::add);
                            } else if (ending(old).equals(ending(now))) {
                                fall("the bytes of " + name, old.bytes(), now.bytes())
                                        .ifPresent(falls::add);
                            }
                        }));
        return falls;
    }

    /** Pairs files by name, and the rest by position. */
    private static Map<InputFile, InputFile> pairs(List<InputFile> before, List<InputFile> after) {
        Map<String, InputFile> unpaired = new LinkedHashMap<>();
        before.forEach(file -> unpaired.put(file.file(), file));
        Map<InputFile, InputFile> pairs = new LinkedHashMap<>();
        List<InputFile> renamed = new ArrayList<>();
        for (InputFile file : after) {
            Optional.ofNullable(unpaired.remove(file.file()))
                    .ifPresentOrElse(old -> pairs.put(old, file), () -> renamed.add(file));
        }
        Iterator<InputFile> left = unpaired.values().iterator();
        renamed.stream().limit(unpaired.size()).forEach(file -> pairs.put(left.next(), file));
        return pairs;
    }

    /** Files of decisions, rules and months shrink when their authors mean them to. */
    private static Map<String, List<InputFile>> byKind(StoredRun run) {
        return run.results().inputs().stream()
                .filter(file -> !file.kind().equals("settings"))
                .collect(groupingBy(InputFile::kind, LinkedHashMap::new, Collectors.toList()));
    }

    private Optional<String> fall(String what, long then, long now) {
        return then > 0 && (double) (then - now) / then > limit + 1e-12
                ? Optional.of(
                        what + " fell from " + Figures.amount((double) then) + " to " + Figures.amount((double) now))
                : Optional.empty();
    }

    private static long usableRows(StoredRun run) {
        return run.run().rowsRead() - run.rowsDropped();
    }

    private static String ending(InputFile file) {
        return file.file().substring(file.file().lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
