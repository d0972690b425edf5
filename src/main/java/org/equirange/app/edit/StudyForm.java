package org.equirange.app.edit;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.equirange.app.workspace.Workspace;
import org.equirange.study.FormField;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** A part of a study file as a form. By default each field is one setting. */
public abstract class StudyForm {
    final Workspace workspace;
    final StudyFile file;
    /** The study as it is saved, which is only read. */
    final StudyEditor saved;

    StudyForm(Workspace workspace, String studyFile) {
        this.workspace = workspace;
        file = workspace.studyFile(studyFile);
        saved = new StudyEditor(file);
    }

    /** What tells it from the study's other forms. */
    abstract String key();

    public abstract List<FormField> fields();

    /** A field's text as the study has it. */
    String read(FormField field) {
        return field.read(saved);
    }

    /** Makes the typed changes in the study. */
    void write(Typed typed, StudyEditor study) {
        write(fields(), typed, study);
    }

    /** The study to be saved. A form that keeps texts in files of their own writes those here. */
    StudyFile completed(Typed typed) {
        return edited(typed);
    }

    /** Refuses what is wrong with the study as it is typed. */
    public void validate(StudyFile edited) {
        workspace.studyIfBegun(edited);
    }

    /** Refuses a valid study that must still not be saved. */
    void check(StudyFile edited, Typed typed) {}

    /** The field beside which a refusal belongs. */
    public Optional<FormField> fieldOf(Refusal refusal) {
        return refusal.setting().flatMap(setting -> FormField.of(setting, fields()));
    }

    /** The study with the typed changes, which is neither checked nor saved. */
    public StudyFile edited(Typed typed) {
        StudyEditor study = new StudyEditor(file);
        write(typed, study);
        return study.file();
    }

    public StudyFile file() {
        return file;
    }

    static void write(List<FormField> fields, Typed typed, StudyEditor study) {
        Map<SettingPath, Map<SettingPath, List<FormField>>> lists = new LinkedHashMap<>();
        for (FormField field : fields) {
            if (field.group().layout() == FormField.Layout.ROWS) {
                SettingPath item = field.setting().parent();
                lists.computeIfAbsent(item.parent(), key -> new LinkedHashMap<>())
                        .computeIfAbsent(item, key -> new ArrayList<>())
                        .add(field);
            } else if (typed.isChanged(field)) {
                field.write(typed.of(field), study);
            }
        }
        lists.forEach((list, rows) -> writeRows(list, List.copyOf(rows.values()), typed, study));
    }

    /** The fields with those of a list repeated for each of its items, and for some spare ones. */
    List<FormField> withRows(List<FormField> fields, int spare) {
        List<FormField> all = new ArrayList<>();
        fields.stream()
                .collect(groupingBy(FormField::group, LinkedHashMap::new, Collectors.toList()))
                .forEach((group, members) -> {
                    if (group.layout() != FormField.Layout.ROWS) {
                        all.addAll(members);
                        return;
                    }
                    SettingPath list = members.get(0).setting().parent().parent();
                    for (int i = 0; i < saved.items(list).size() + spare; i++) {
                        for (FormField field : members) {
                            String key = field.setting().last().name();
                            all.add(field.at(list.item(i).key(key))
                                    .named(list.last().name() + "." + i + "." + key));
                        }
                    }
                });
        return all;
    }

    static Refusal complaint(FormField field, String words) {
        return Refusal.usage(Refusal.Code.INVALID_SETTING, words).about(field.setting());
    }

    /** A row that is left blank takes its item out, and the later ones move up. */
    private static void writeRows(SettingPath list, List<List<FormField>> rows, Typed typed, StudyEditor study) {
        if (rows.stream().flatMap(List::stream).noneMatch(typed::isChanged)) {
            return;
        }
        int existing = study.items(list).size();
        int kept = 0;
        for (int i = 0; i < rows.size(); i++) {
            List<FormField> row = rows.get(i);
            Map<String, Object> item = new LinkedHashMap<>();
            row.stream()
                    .filter(field ->
                            !typed.of(field).isEmpty() && !typed.of(field).equals(field.initial()))
                    .forEach(field -> item.put(field.setting().last().name(), field.value(typed.of(field))));
            boolean blank = row.stream()
                    .allMatch(field ->
                            !field.initial().isEmpty() || typed.of(field).isEmpty());
            SettingPath place = list.item(kept);
            if (i >= existing && !blank) {
                study.append(list, item);
            } else if (i < existing && blank) {
                study.remove(place);
            } else if (!blank) {
                row.stream()
                        .filter(typed::isChanged)
                        .forEach(field -> field.at(
                                        place.key(field.setting().last().name()))
                                .write(typed.of(field), study));
            }
            kept += blank ? 0 : 1;
        }
        if (kept == 0) {
            study.remove(list);
        }
    }
}
