package org.equirange.app.edit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.equirange.app.preview.EntityPreview;
import org.equirange.app.workspace.Upload;
import org.equirange.app.workspace.Workspace;
import org.equirange.panel.Countries;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.StudyEditor;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** The client's companies in a study, and the files that belong to each. */
public record Entities(Workspace workspace, Drafts drafts, String studyFile) {
    static final SettingPath ALL = SettingPath.of("entities");

    /**
     * An entity in brief.
     *
     * @param fault why its figures cannot be read
     * @param months its tests' files of monthly figures
     */
    public record Entity(
            String id,
            String name,
            String country,
            EntityPreview preview,
            Optional<Refusal> fault,
            List<Accounts> accounts,
            List<ExportFiles.Entry> segments,
            List<String> months) {
        /** Those of its latest year, such as an income statement and a balance sheet in two files. */
        public List<Accounts> latestAccounts() {
            int last = accounts.stream().mapToInt(Accounts::lastYear).max().orElse(0);
            return accounts.stream().filter(one -> one.lastYear() == last).toList();
        }
    }

    /** One entry of an entity's accounts. {@code toDo} is "" once its lines are confirmed. */
    public record Accounts(int item, String name, String toDo, int lastYear) {}

    public List<Entity> all() {
        StudyEditor study = new StudyEditor(workspace.studyFile(studyFile));
        return study.keys(ALL).stream().map(id -> entity(study, id)).toList();
    }

    public Entity one(String id) {
        StudyEditor study = new StudyEditor(workspace.studyFile(studyFile));
        return entity(study, require(study, id));
    }

    /** Returns the place of the first new entry among the entity's accounts. */
    public int addAccounts(String id, List<Upload> uploads) {
        List<String> names = files().save(uploads);
        int first = new StudyEditor(workspace.studyFile(studyFile))
                .items(accounts(id))
                .size();
        workspace.edit(
                studyFile,
                "",
                study -> names.forEach(name -> study.append(accounts(require(study, id)), Map.of("file", name))));
        return first;
    }

    /** The lines are kept, and their confirmation is not, since nobody has seen the new figures. */
    public void replaceAccounts(String id, int item, Upload upload, String version) {
        String name = files().save(List.of(upload)).get(0);
        workspace.edit(studyFile, version, study -> {
            ExportFiles.setFile(study, accounts(require(study, id)).item(item), name);
            study.remove(accounts(id).item(item).key("confirmed"));
        });
    }

    public void removeAccounts(String id, int item, String version) {
        workspace.edit(
                studyFile,
                version,
                study -> study.remove(
                        study.items(accounts(id)).size() == 1
                                ? accounts(id)
                                : accounts(id).item(item)));
    }

    /** Returns the place of the new entry among the study's files. */
    public int addSegments(String id, Upload upload) {
        String name = files().save(List.of(upload)).get(0);
        workspace.edit(
                studyFile,
                "",
                study ->
                        study.append(ExportFiles.LIST, Json.object("file", name).with("firm", require(study, id))));
        return ExportFiles.list(workspace.studyFile(studyFile)).size() - 1;
    }

    /** Gives the entity's tests of the year in progress new months. Returns the file's name if there is no such test yet. */
    public Optional<String> setMonths(String id, Upload upload) {
        String name = files().save(List.of(upload)).get(0);
        List<SettingPath> outlooks = outlooks(new StudyEditor(workspace.studyFile(studyFile)), id);
        workspace.edit(
                studyFile,
                "",
                study -> outlooks(study, id).forEach(outlook -> ExportFiles.setFile(study, outlook, name)));
        return outlooks.isEmpty() ? Optional.of(name) : Optional.empty();
    }

    /** Its files stay in the folder. */
    public void remove(String id) {
        workspace.edit(studyFile, "", study -> {
            if (!tests(study, id).isEmpty()) {
                throw Refusal.usage("This entity has tests. Remove them first.");
            }
            if (!tests(study, id, "counterparty").isEmpty()
                    || !tests(study, id, "with").isEmpty()) {
                throw Refusal.usage("Another entity's test names this one as its other party. Change that test first.");
            }
            List<Integer> segments =
                    segments(study, id).stream().map(ExportFiles.Entry::item).toList();
            if (!segments.isEmpty()) {
                files().remove(study, segments);
            }
            study.remove(ALL.key(id));
            drafts.discard(study.file(), ALL.key(id).toString());
        });
    }

    static SettingPath accounts(String id) {
        return ALL.key(id).key("accounts");
    }

    static String require(StudyEditor study, String id) {
        if (!study.keys(ALL).contains(id)) {
            throw Refusal.usage("The study no longer has the entity " + id + ".");
        }
        return id;
    }

    /** An entity's name, or else its identifier. */
    static String name(StudyEditor study, String id) {
        return Optional.of(study.text(ALL.key(id).key("name")))
                .filter(name -> !name.isEmpty())
                .orElse(id);
    }

    private ExportFiles files() {
        return new ExportFiles(workspace, drafts, studyFile);
    }

    private static List<SettingPath> tests(StudyEditor study, String id) {
        return tests(study, id, "tested");
    }

    private static List<SettingPath> tests(StudyEditor study, String id, String role) {
        return study.items(Tests.LIST).stream()
                .filter(test -> study.items(test.key(role)).stream()
                        .map(study::text)
                        .anyMatch(party -> party.equals(id) || party.startsWith(id + "/")))
                .toList();
    }

    private static List<SettingPath> outlooks(StudyEditor study, String id) {
        return tests(study, id).stream()
                .map(test -> test.key("outlook"))
                .filter(outlook -> !study.text(outlook.key("file")).isEmpty())
                .toList();
    }

    private static List<ExportFiles.Entry> segments(StudyEditor study, String id) {
        return ExportFiles.list(study.file()).stream()
                .filter(entry -> entry.firm().equals(id))
                .toList();
    }

    private Entity entity(StudyEditor study, String id) {
        EntityPreview preview = new EntityPreview(Optional.empty(), List.of());
        Optional<Refusal> fault = Optional.empty();
        try {
            preview = EntityPreview.of(workspace, study.file(), id);
        } catch (Refusal unreadable) {
            fault = Optional.of(unreadable);
        }
        List<Accounts> accounts = IntStream.range(0, study.items(accounts(id)).size())
                .mapToObj(i -> {
                    AccountsForm form = new AccountsForm(workspace, studyFile, id, i, false);
                    return new Accounts(i, form.name(), form.toDo(), form.lastYear());
                })
                .toList();
        String country = study.text(ALL.key(id).key("country"));
        return new Entity(
                id,
                name(study, id),
                Countries.code(country).map(Vocabulary::country).orElse(country),
                preview,
                fault,
                accounts,
                segments(study, id),
                outlooks(study, id).stream()
                        .map(outlook -> study.text(outlook.key("file")))
                        .distinct()
                        .toList());
    }
}
