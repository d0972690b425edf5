package org.equirange.app.edit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.equirange.app.workspace.StudyRuns;
import org.equirange.app.workspace.Upload;
import org.equirange.app.workspace.Workspace;
import org.equirange.study.Documentation;
import org.equirange.study.StudyEditor;
import org.equirange.study.Value;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** Takes a study on to its next year. Its searches, lines, texts and decisions stay, and its last run is pinned as the record of the old year. */
public record NextYear(Workspace workspace, Drafts drafts, StudyRuns runs, String studyFile) {
    /** These say which year a file is of, which is no longer so. */
    private static final List<String> DATED = List.of("file", "last_year");

    /**
     * The new year's files.
     *
     * @param replaced the places, among the study's files, of those that the new exports replace
     * @param accounts by the file that each follows
     * @param segments by the place of the file that each replaces
     */
    public record NewFiles(
            List<Upload> exports,
            List<Integer> replaced,
            Map<Predecessor, Upload> accounts,
            Map<Integer, Upload> segments) {}

    /** An entry of an entity's accounts, whose settings a new file takes; no entry if it has no accounts yet. */
    public record Predecessor(String entity, OptionalInt item) {}

    public void start(NewFiles files, String version) {
        if (files.exports().isEmpty()
                && files.accounts().isEmpty()
                && files.segments().isEmpty()) {
            throw Refusal.usage("Choose the new export, or an entity's new accounts.");
        }
        ExportFiles folder = new ExportFiles(workspace, drafts, studyFile);
        List<String> exports = files.exports().isEmpty() ? List.of() : folder.save(files.exports());
        Map<Predecessor, String> accounts = new LinkedHashMap<>();
        files.accounts()
                .forEach((old, upload) ->
                        accounts.put(old, folder.save(List.of(upload)).get(0)));
        Map<Integer, String> segments = new LinkedHashMap<>();
        files.segments()
                .forEach((item, upload) ->
                        segments.put(item, folder.save(List.of(upload)).get(0)));
        Set<String> known = workspace.studyFile(studyFile).values().stream()
                .map(Value::text)
                .collect(Collectors.toSet());
        accounts.values().stream().filter(known::contains).findFirst().ifPresent(name -> {
            throw Refusal.input(
                    "The study has " + name + " already, with the same content. Choose the new year's accounts.");
        });
        workspace.edit(studyFile, version, unchanged -> {});
        runs.bringUpToDate(studyFile, true);
        workspace.pinLatestRun(workspace.study(workspace.studyFile(studyFile)));
        workspace.edit(studyFile, version, study -> {
            segments.forEach((item, name) -> ExportFiles.setFile(study, ExportFiles.LIST.item(item), name));
            if (!exports.isEmpty()) {
                replaceExports(study, folder, files.replaced(), exports);
            }
            accounts.forEach((old, name) -> addAccounts(study, old, name));
            for (SettingPath test : study.items(Tests.LIST)) {
                forgetAmounts(study, test);
                advance(study, test.key("year"));
                advance(study, test.key("comparables").key("last_year"));
            }
            advance(study, SettingPath.of("valuation", "year"));
            study.keys(Tests.SEARCHES)
                    .forEach(name -> advance(study, Tests.SEARCHES.key(name).key("last_year")));
        });
    }

    /** A price that goes with a quantity or with a transfer is of its own year, and must not adjust the next. A contract's rate stays. */
    private static void forgetAmounts(StudyEditor study, SettingPath test) {
        if (study.get(test.key("base")).isPresent()
                || study.text(test.key("method")).matches("(?i)price|transfer.value")) {
            study.remove(test.key("price")).remove(test.key("base"));
        }
    }

    /** A new file takes the settings of the old one with its name, or those that all old ones share. */
    private static void replaceExports(
            StudyEditor study, ExportFiles folder, List<Integer> replaced, List<String> names) {
        Map<String, Map<String, Object>> byName = new HashMap<>();
        replaced.stream()
                .map(ExportFiles.LIST::item)
                .forEach(item -> byName.put(ExportFiles.lastPart(study.text(item.key("file"))), settings(study, item)));
        Set<Map<String, Object>> distinct = Set.copyOf(byName.values());
        Map<String, Object> shared = distinct.size() == 1 ? distinct.iterator().next() : Map.of();
        if (!replaced.isEmpty()) {
            folder.remove(study, replaced);
        }
        study.appendAll(
                ExportFiles.LIST,
                names.stream()
                        .map(name -> {
                            Map<String, Object> entry = new LinkedHashMap<>(Map.of("file", name));
                            entry.putAll(byName.getOrDefault(ExportFiles.lastPart(name), shared));
                            return entry.size() == 1 ? name : entry;
                        })
                        .toList());
        study.remove(SettingPath.of("panel", "last_year")).remove(Documentation.PATH.key("release"));
    }

    /** The old accounts stay for the earlier years. The confirmation is carried over, and lapses if lines have come or gone. */
    private static void addAccounts(StudyEditor study, Predecessor old, String name) {
        SettingPath list = Entities.accounts(Entities.require(study, old.entity()));
        SettingPath added = list.item(study.items(list).size());
        study.append(list, Map.of("file", name));
        old.item()
                .ifPresent(item -> settings(study, list.item(item))
                        .forEach((key, value) -> study.setInLines(added.key(key), value)));
        advance(study, added.key("year"));
    }

    private static Map<String, Object> settings(StudyEditor study, SettingPath entry) {
        Map<String, Object> settings = new LinkedHashMap<>();
        study.keys(entry).stream()
                .filter(key -> !DATED.contains(key))
                .forEach(key -> study.get(entry.key(key)).ifPresent(setting -> settings.put(key, setting.plain())));
        return settings;
    }

    private static void advance(StudyEditor study, SettingPath year) {
        if (study.text(year).matches("\\d{4}")) {
            study.set(year, String.valueOf(Integer.parseInt(study.text(year)) + 1));
        }
    }
}
