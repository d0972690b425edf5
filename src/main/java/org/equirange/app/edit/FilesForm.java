package org.equirange.app.edit;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.app.inspect.PanelOverview;
import org.equirange.app.inspect.Roles;
import org.equirange.app.preview.Previews;
import org.equirange.app.workspace.Workspace;
import org.equirange.document.Strings;
import org.equirange.read.fields.Profiles;
import org.equirange.read.formats.InputFiles;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.options.FileGroups;
import org.equirange.study.FileFields;
import org.equirange.study.FormField;
import org.equirange.study.FormField.Group;
import org.equirange.study.FormField.Layout;
import org.equirange.study.Study;
import org.equirange.study.StudyEditor;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** How the study's exports are read: all of them, or one entry of its files. */
public final class FilesForm extends StudyForm {
    /** Each has a list of every field. */
    private static final int MAX_COLUMNS = 200;

    private static final int MAX_FILES_SEARCHED = 3;
    private static final Group STATED = new Group("What the files do not say", "", Layout.OPEN);
    private static final Group SEGMENTS = new Group("If it is about one company", "", Layout.FOLDED);
    private static final Group COLUMNS = new Group("Columns", "", Layout.OWN);

    /**
     * A column with the choice of its field.
     *
     * @param read how it is read now; empty if it is not
     */
    public record Column(FormField choice, Optional<PanelOverview.Column> read) {}

    private final SettingPath section;
    private final List<FormField> settings = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private Optional<PanelOverview> overview = Optional.empty();
    private Optional<Refusal> fault = Optional.empty();
    private List<PanelOverview.Source> sources = List.of();
    private int unlisted;

    /** Reads the files, unless they were the last to be read. */
    public FilesForm(Workspace workspace, Previews previews, String studyFile, OptionalInt item) {
        super(workspace, studyFile);
        section = item.isPresent() ? ExportFiles.LIST.item(item.getAsInt()) : ExportFiles.LIST.parent();
        if (item.isPresent() && saved.get(section).isEmpty()) {
            throw Refusal.usage("The study no longer has this file.");
        }
        addSettings(item.isPresent());
        Map<String, Optional<PanelOverview.Column>> headers = new LinkedHashMap<>();
        saved.keys(section.key("columns"))
                .forEach(key -> headers.put(saved.text(section.key("columns").key(key)), Optional.empty()));
        try {
            workspace
                    .studyIfBegun(file)
                    .filter(any -> !saved.items(ExportFiles.LIST).isEmpty())
                    .ifPresent(study -> look(study, previews, headers));
        } catch (Refusal unreadable) {
            fault = Optional.of(unreadable);
        }
        unlisted = Math.max(0, headers.size() - MAX_COLUMNS);
        headers.entrySet().stream()
                .limit(MAX_COLUMNS)
                .forEach(header ->
                        columns.add(new Column(choice(header.getKey(), header.getValue()), header.getValue())));
    }

    /** The entry's file; "" for the settings of all. */
    public String name() {
        return saved.text(section.key("file"));
    }

    /** Empty without files, and if they cannot be read. */
    public Optional<PanelOverview> overview() {
        return overview;
    }

    /** Why a run on these files would be refused. */
    public Optional<Refusal> fault() {
        return fault;
    }

    public List<PanelOverview.Source> sources() {
        return sources;
    }

    public List<Column> columns() {
        return columns;
    }

    /** How many more columns there are than are listed. */
    public int unlisted() {
        return unlisted;
    }

    @Override
    String key() {
        return section.toString();
    }

    @Override
    public List<FormField> fields() {
        return Stream.concat(settings.stream(), columns.stream().map(Column::choice))
                .toList();
    }

    @Override
    String read(FormField field) {
        SettingPath assigned = section.key("columns");
        return field.group().equals(COLUMNS)
                ? saved.keys(assigned).stream()
                        .filter(key -> saved.text(assigned.key(key)).equals(field.label()))
                        .findAny()
                        .orElse("")
                : super.read(field);
    }

    @Override
    void write(Typed typed, StudyEditor study) {
        write(settings, typed, study);
        SettingPath assigned = section.key("columns");
        List<FormField> changed =
                columns.stream().map(Column::choice).filter(typed::isChanged).toList();
        changed.stream().map(this::read).filter(key -> !key.isEmpty()).forEach(key -> study.clear(assigned.key(key)));
        for (FormField column :
                changed.stream().filter(one -> !typed.of(one).isEmpty()).toList()) {
            String other = study.text(assigned.key(typed.of(column)));
            if (!other.isEmpty()) {
                throw complaint(column, "the column \"" + other + "\" is read as this already. Choose one of the two.");
            }
            study.set(assigned.key(typed.of(column)), column.label());
        }
    }

    private void look(Study study, Previews previews, Map<String, Optional<PanelOverview.Column>> headers) {
        List<String> names = (name().isEmpty() ? saved.items(ExportFiles.LIST) : List.of(section))
                .stream().map(item -> saved.text(item.key("file"))).toList();
        List<Path> paths = InputFiles.find(requireNonNull(file.path().getParent()), names);
        try {
            overview = Optional.of(previews.panel(study).overview());
        } catch (Refusal unreadable) {
            // The refusal names its file, and that one's headers are those to assign.
            List<Path> named = paths.stream()
                    .filter(path -> unreadable.getMessage().contains(String.valueOf(path.getFileName())))
                    .limit(MAX_FILES_SEARCHED)
                    .toList();
            FileGroups.of(
                            named.isEmpty() ? paths.subList(0, 1) : named,
                            study.inputs().options())
                    .forEach(group -> headers(group).forEach(header -> headers.putIfAbsent(header, Optional.empty())));
            throw unreadable;
        }
        fault = overview.get().objection();
        Set<Path> own = Set.copyOf(paths);
        sources = overview.get().sources().stream()
                .filter(source -> own.contains(source.file()))
                .toList();
        Map<String, Optional<PanelOverview.Column>> read = new LinkedHashMap<>();
        sources.forEach(source ->
                source.columns().forEach(column -> read.putIfAbsent(column.assignable(), Optional.of(column))));
        headers.putAll(read);
        sources.forEach(source -> source.unread()
                .forEach(header -> headers.putIfAbsent(PanelOverview.withoutYear(header), Optional.empty())));
    }

    /** Of a table that was refused, the row with the most words is taken for its header. */
    private static List<String> headers(FileGroups.Group group) {
        try {
            return group.sources().stream()
                    .flatMap(source -> InputFormat.grids(source, group.options().dialect()).stream())
                    .flatMap(grid -> grid.head().stream()
                            .map(row -> row.texts().stream()
                                    .filter(text -> text.chars().anyMatch(Character::isLetter))
                                    .toList())
                            .max(Comparator.comparingInt(List::size))
                            .stream())
                    .flatMap(List::stream)
                    .map(header -> PanelOverview.withoutYear(header.replaceAll("\\s+", " ")))
                    .toList();
        } catch (Refusal noTable) {
            return List.of();
        }
    }

    private FormField choice(String header, Optional<PanelOverview.Column> read) {
        FormField field = FormField.of(COLUMNS, section.key("columns"), "header", header, "")
                .named("column:" + header)
                .at(section.key("columns").key("header").key(header));
        Map<String, String> labels = new LinkedHashMap<>();
        labels.put(
                "",
                !read(field).isEmpty()
                        ? "As its header says"
                        : read.map(PanelOverview.Column::label).orElse("Not read"));
        labels.putAll(Roles.labels());
        return field.withChoices(labels, "");
    }

    private void addSettings(boolean ofOneFile) {
        settings.add(FileFields.unit(STATED, section));
        settings.add(FileFields.currency(STATED, section));
        settings.add(FileFields.lastYear(STATED, section));
        settings.add(FileFields.yearEnd(STATED, section));
        if (ofOneFile) {
            settings.add(FileFields.firm(SEGMENTS, section));
            settings.add(FormField.of(SEGMENTS, section, "segments", "Segments", "")
                    .among(
                            "auto",
                            "As the file shows",
                            "column",
                            "A column names them",
                            "sheets",
                            "Each sheet is one",
                            "none",
                            "There are none"));
            settings.add(FormField.of(
                    SEGMENTS,
                    section,
                    "allocate.segment",
                    "Shared costs to spread",
                    "The name of the segment that holds them."));
            settings.add(FormField.of(
                            SEGMENTS,
                            section,
                            "allocate.by",
                            "Spread them by",
                            "Type revenue or employees, or shares such as Sales: 80%, Services: 20%.")
                    .as(FormField.Kind.PAIRS));
        }

        settings.addAll(FileFields.format(section));
        settings.addAll(FileFields.rows(section));
        Map<String, String> profiles = new LinkedHashMap<>(Map.of("", "As the file shows"));
        Profiles.shipped().forEach(profile -> profiles.put(profile.name(), Strings.capital(profile.name())));
        settings.add(FormField.of(FileFields.FORMAT, section, "profile", "Vendor's layout", "")
                .withChoices(profiles, ""));
    }
}
