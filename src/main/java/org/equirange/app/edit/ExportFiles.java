package org.equirange.app.edit;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.equirange.app.workspace.Upload;
import org.equirange.app.workspace.Workspace;
import org.equirange.study.RateSettings;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** Adds, replaces and removes a study's exports and its file of exchange rates. No file leaves the folder. */
public record ExportFiles(Workspace workspace, Drafts drafts, String studyFile) {
    static final SettingPath LIST = SettingPath.of("panel", "files");
    private static final SettingPath RATES = SettingPath.of("market", RateSettings.KEY);

    /** One entry of the study's files. {@code firm} is "" unless the study says which company it is about. */
    public record Entry(int item, String name, String firm) {}

    public static List<Entry> list(StudyFile file) {
        StudyEditor study = new StudyEditor(file);
        List<SettingPath> items = study.items(LIST);
        return IntStream.range(0, items.size())
                .mapToObj(i -> new Entry(
                        i,
                        study.text(items.get(i).key("file")),
                        study.text(items.get(i).key("firm"))))
                .toList();
    }

    /** The study's files of exchange rates. */
    public static List<String> rates(StudyFile file) {
        StudyEditor study = new StudyEditor(file);
        return study.items(RATES).stream().map(study::text).toList();
    }

    /** A file with the name of one that the study has takes its place, and keeps its settings. */
    public void add(List<Upload> uploads) {
        List<String> names = save(uploads);
        workspace.edit(studyFile, "", study -> {
            Map<String, List<Entry>> known =
                    list(study.file()).stream().collect(groupingBy(entry -> lastPart(entry.name())));
            List<String> added = new ArrayList<>();
            Map<SettingPath, String> replaced = new LinkedHashMap<>();
            for (String name : names.stream().distinct().toList()) {
                List<Entry> same = known.getOrDefault(lastPart(name), List.of());
                if (same.stream().map(Entry::name).distinct().count() == 1) {
                    same.forEach(entry -> replaced.put(LIST.item(entry.item()), name));
                } else if (same.stream().noneMatch(entry -> entry.name().equals(name))) {
                    added.add(name);
                }
            }
            replaced.forEach((item, name) -> setFile(study, item, name));
            study.appendAll(LIST, added);
        });
    }

    public void replace(int item, Upload upload, String version) {
        String name = save(List.of(upload)).get(0);
        workspace.edit(studyFile, version, study -> setFile(study, LIST.item(item), name));
    }

    public void remove(List<Integer> items, String version) {
        if (items.isEmpty()) {
            throw Refusal.usage("Tick the files to remove.");
        }
        workspace.edit(studyFile, version, study -> remove(study, items));
    }

    void remove(StudyEditor study, List<Integer> items) {
        int size = study.items(LIST).size();
        List<Integer> lastFirst = items.stream()
                .filter(item -> item < size)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        if (lastFirst.size() == size) {
            study.remove(LIST);
        } else {
            lastFirst.forEach(item -> study.remove(LIST.item(item)));
        }
        IntStream.range(lastFirst.stream().min(Integer::compare).orElse(size), size)
                .forEach(item -> drafts.discard(study.file(), LIST.item(item).toString()));
    }

    /** With no upload, the study has no rates. */
    public void setRates(List<Upload> uploads) {
        List<String> names = uploads.isEmpty() ? List.of() : save(uploads);
        workspace.edit(studyFile, "", study -> study.clear(RATES).appendAll(RATES, names));
    }

    /** Names another file in an entry, in the form that the entry has. */
    static void setFile(StudyEditor study, SettingPath entry, String name) {
        study.set(study.keys(entry).isEmpty() ? entry : entry.key("file"), name);
    }

    static String lastPart(String name) {
        return name.substring(name.lastIndexOf('/') + 1);
    }

    List<String> save(List<Upload> uploads) {
        if (uploads.isEmpty()) {
            throw Refusal.usage("Choose a file first.");
        }
        return Upload.saveFor(workspace, workspace.studyFile(studyFile), uploads);
    }
}
