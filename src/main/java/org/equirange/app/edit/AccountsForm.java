package org.equirange.app.edit;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.app.preview.EntityPreview;
import org.equirange.app.workspace.Workspace;
import org.equirange.document.Strings;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Provenance;
import org.equirange.read.entities.EntityFigures;
import org.equirange.read.entities.LineChoices;
import org.equirange.read.options.AccountsOptions;
import org.equirange.read.options.Entity;
import org.equirange.read.options.FileGroups;
import org.equirange.read.statements.Statement;
import org.equirange.read.statements.StatementView;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.FileFields;
import org.equirange.study.FormField;
import org.equirange.study.FormField.Group;
import org.equirange.study.FormField.Layout;
import org.equirange.study.LineSettings;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** One file of an entity's accounts: the field of each line of its statements or, for a trial balance, the accounts of each field. */
public final class AccountsForm extends StudyForm {
    /** Each has a list of every field. */
    private static final int MAX_LINES = 1000;

    private static final Group STATED = new Group("What the file does not say", "", Layout.FOLDED);
    private static final Group LINES = new Group("Lines", "", Layout.OWN);
    private static final Group RANGES = new Group(
            "The accounts of each figure",
            "This is a trial balance. Give numbers or ranges, such as 4000-4999, 8100.",
            Layout.OPEN);
    private static final List<Field> OF_A_LEDGER = List.of(
            Field.REVENUE,
            Field.COGS,
            Field.OPERATING_EXPENSES,
            Field.INTEREST_EXPENSE,
            Field.TAX_EXPENSE,
            Field.CASH,
            Field.RECEIVABLES,
            Field.INVENTORY,
            Field.PAYABLES,
            Field.TOTAL_ASSETS,
            Field.DEBT);
    private static final String MINUS = "-";

    /**
     * A statement to check.
     *
     * @param periods each column's heading, with what was taken from it
     * @param isMain whether it is an income statement or a balance sheet, or gives a figure
     */
    public record Sheet(String title, List<Period> periods, List<Line> lines, boolean isMain) {}

    public record Period(String heading, String taken) {}

    /**
     * A line of a statement.
     *
     * @param choices one for each of its fields, and a spare one; none for a heading
     * @param doubt why it needs a look; "" if it does not
     */
    public record Line(String caption, List<String> cells, List<FormField> choices, boolean isNew, String doubt) {}

    private final String id;
    private final SettingPath entry;
    private final boolean confirming;
    private final List<FormField> settings = new ArrayList<>();
    private final List<Sheet> sheets = new ArrayList<>();
    /** The choices of each line by its key, each with the use that the study gives it as its initial value. */
    private final Map<String, List<FormField>> choices = new LinkedHashMap<>();

    private Optional<LineChoices> lines = Optional.empty();
    private Optional<Refusal> fault = Optional.empty();

    /** With {@code confirming}, what it writes confirms the lines. */
    public AccountsForm(Workspace workspace, String studyFile, String id, int item, boolean confirming) {
        super(workspace, studyFile);
        this.id = Entities.require(saved, id);
        this.confirming = confirming;
        entry = Entities.accounts(id).item(item);
        if (saved.get(entry).isEmpty()) {
            throw Refusal.usage("The entity no longer has this file.");
        }
        try {
            FileGroups.Group group = EntityPreview.accounts(workspace, saved, id, entry);
            if (EntityFigures.ledger(group).isPresent()) {
                addRanges();
            } else {
                lines = Optional.of(new LineChoices(group));
                lines.get().parts().forEach(this::add);
            }
        } catch (Refusal unreadable) {
            fault = Optional.of(unreadable);
        }
        settings.add(FileFields.unit(STATED, entry));
        settings.add(FileFields.currency(STATED, entry));
        settings.add(FormField.of(
                isLedger() ? RANGES : STATED,
                entry,
                "year",
                "Year",
                "For a file that has one year and does not name it."));
        settings.addAll(FileFields.format(entry));
        FileFields.rows(entry).stream()
                .filter(field -> field.name().equals("short_rows"))
                .forEach(settings::add);
    }

    public String name() {
        return saved.text(entry.key("file"));
    }

    public String entity() {
        return Entities.name(saved, id);
    }

    public List<Sheet> sheets() {
        return sheets;
    }

    /** 0 if it is not known. */
    int lastYear() {
        String year = saved.text(entry.key("year"));
        return lines.map(LineChoices::lastYear).orElse(year.matches("\\d{4}") ? Integer.parseInt(year) : 0);
    }

    /** Why its statements cannot be shown. */
    public Optional<Refusal> fault() {
        return fault;
    }

    /** The lines that the study names, and the file does not have. */
    public List<String> gone() {
        return lines.map(LineChoices::gone).orElse(List.of());
    }

    /** What a person still has to do; "" if the lines are confirmed, and are those of the file. */
    public String toDo() {
        long added = sheets.stream()
                .flatMap(sheet -> sheet.lines().stream())
                .filter(Line::isNew)
                .count();
        if (fault.isPresent()) {
            return "It cannot be read yet";
        }
        if (added > 0 || !gone().isEmpty()) {
            return Stream.of(
                            added == 0 ? "" : Figures.count(added, "new line"),
                            gone().isEmpty() ? "" : Figures.count(gone().size(), "line") + " gone")
                    .filter(part -> !part.isEmpty())
                    .collect(joining(", "));
        }
        return isConfirmed() ? "" : "Not confirmed yet";
    }

    @Override
    String key() {
        return Entities.accounts(id) + "\n" + name() + "\n" + saved.text(entry.key("sheet"));
    }

    @Override
    public List<FormField> fields() {
        return Stream.concat(settings.stream(), choices.values().stream().flatMap(List::stream))
                .toList();
    }

    @Override
    String read(FormField field) {
        return field.group().equals(LINES) ? field.initial() : super.read(field);
    }

    /** Any change takes the confirmation back, unless it comes with a new one. */
    @Override
    void write(Typed typed, StudyEditor study) {
        write(settings, typed, study);
        boolean reassigned = choices.values().stream().flatMap(List::stream).anyMatch(typed::isChanged);
        if (lines.isPresent() && (reassigned || confirming || !gone().isEmpty())) {
            Map<String, List<LineChoices.Use>> uses = new HashMap<>();
            choices.forEach((key, fields) -> uses.put(
                    key,
                    fields.stream()
                            .flatMap(field -> use(typed.of(field)).stream())
                            .toList()));
            AccountsOptions chosen = lines.get().settings(uses, confirming);
            writeLines(study, chosen);
        }
        if (confirming) {
            study.set(entry.key("confirmed"), "true");
        } else if (isConfirmed() && (!typed.changed().isEmpty() || !gone().isEmpty())) {
            study.set(entry.key("confirmed"), "false");
        }
    }

    /** A file may need two settings before it can be read, so only a confirmation and a choice of lines must be readable. */
    @Override
    void check(StudyFile edited, Typed typed) {
        if (confirming || (lines.isPresent() && settings.stream().noneMatch(typed::isChanged))) {
            EntityFigures figures = new EntityFigures(
                    new Entity(id, Map.of(), List.of(), List.of()),
                    List.of(EntityPreview.accounts(workspace, new StudyEditor(edited), id, entry)));
            if (confirming && figures.provenance().confirmation() != Provenance.Confirmation.CONFIRMED) {
                throw Refusal.input(
                        isLedger()
                                ? "Some accounts are in no figure. List them as not used, and confirm again."
                                : "With these settings the file has other lines. Save them, look at the lines, and then confirm.");
            }
        }
    }

    private void writeLines(StudyEditor study, AccountsOptions chosen) {
        SettingPath named = entry.key("lines");
        Map<String, Object> plain = new LinkedHashMap<>();
        chosen.lines()
                .forEach((field, names) -> plain.put(
                        field.key(), names.stream().map(LineSettings::plain).toList()));
        if (study.keys(named).isEmpty()) {
            study.remove(named).setInLines(named, plain);
        } else {
            plain.forEach((key, names) -> study.set(named.key(key), names));
            study.keys(named).stream()
                    .filter(key -> !plain.containsKey(key))
                    .forEach(key -> study.remove(named.key(key)));
        }
        study.remove(entry.key("unused"))
                .setInLines(
                        entry.key("unused"),
                        chosen.unused().stream().map(LineSettings::plain).toList());
    }

    private boolean isConfirmed() {
        return saved.text(entry.key("confirmed")).matches("(?i)true|yes");
    }

    private boolean isLedger() {
        return lines.isEmpty() && fault.isEmpty();
    }

    private void addRanges() {
        Field.ALL.stream()
                .filter(field -> OF_A_LEDGER.contains(field)
                        || saved.get(entry.key("lines").key(field.key())).isPresent())
                .forEach(field ->
                        settings.add(FormField.of(RANGES, entry, "lines." + field.key(), Vocabulary.label(field), "")
                                .as(FormField.Kind.LIST)));
        settings.add(FormField.of(RANGES, entry, "unused", "Not used", "The accounts that belong to none of these.")
                .as(FormField.Kind.LIST));
    }

    private void add(LineChoices.Part part) {
        Map<String, String> labels = new LinkedHashMap<>(Map.of("", "Not used"));
        Map<String, String> fields = Vocabulary.labels(field -> switch (part.kind()) {
            case BALANCE -> field.kind() == Field.Kind.BALANCE;
            case INCOME, CASH_FLOW -> field.kind() == Field.Kind.FLOW;
            default -> field.isAmount();
        });
        labels.putAll(fields);
        labels.put(Field.EMPLOYEES.key(), Vocabulary.label(Field.EMPLOYEES));
        fields.forEach((key, label) -> labels.put(MINUS + key, "Take out of: " + label));
        List<Line> shown = new ArrayList<>();
        for (LineChoices.Row row : part.rows()) {
            if (choices.size() < MAX_LINES || !row.uses().isEmpty() || row.isNew()) {
                String doubt = row.akin()
                        .map(field -> "It may belong to " + Vocabulary.field(field) + ".")
                        .orElse("");
                shown.add(
                        new Line(row.shown().caption(), row.shown().cells(), choices(row, labels), row.isNew(), doubt));
            }
        }
        StatementView view = part.view();
        String title = Strings.capital(view.kind())
                + (view.unit().isEmpty() ? ", with no unit stated" : ", in " + view.unit())
                + where(view)
                + (shown.size() < part.rows().size()
                        ? ", " + shown.size() + " of its "
                                + Figures.count(part.rows().size(), "line")
                        : "");
        boolean isMain = part.kind() == Statement.Kind.INCOME
                || part.kind() == Statement.Kind.BALANCE
                || part.rows().stream().anyMatch(row -> !row.uses().isEmpty() || row.isNew());
        sheets.add(new Sheet(
                title,
                view.periods().stream()
                        .map(period -> new Period(period.text(), period.taken()))
                        .toList(),
                shown,
                isMain));
    }

    /** Its sheet, or its file where the entry names several. */
    private String where(StatementView view) {
        String place = view.name().replace(ExportFiles.lastPart(name()), "").replaceAll("^\\s*\\[|]$", "");
        return place.isBlank() ? "" : " (" + place + ")";
    }

    private List<FormField> choices(LineChoices.Row row, Map<String, String> labels) {
        if (row.key().isEmpty()) {
            return List.of();
        }
        String caption = row.shown().caption().isEmpty()
                ? "the total on line " + row.shown().line()
                : row.shown().caption();
        List<FormField> fields = new ArrayList<>();
        for (int i = 0; i <= Math.max(1, row.uses().size()); i++) {
            String use = i < row.uses().size()
                    ? (row.uses().get(i).minus() ? MINUS : "")
                            + row.uses().get(i).field().key()
                    : "";
            Map<String, String> own = new LinkedHashMap<>(labels);
            own.put("", i == 0 ? "Not used" : "In no other figure");
            use(use).ifPresent(known -> own.putIfAbsent(use, Vocabulary.label(known.field())));
            String name = "line-" + row.key() + "-" + i;
            fields.add(FormField.of(LINES, entry, name, (i == 0 ? "Figure for " : "Further figure for ") + caption, "")
                    .withChoices(own, use));
        }
        choices.put(row.key(), fields);
        return fields;
    }

    private static Optional<LineChoices.Use> use(String value) {
        boolean minus = value.startsWith(MINUS);
        return Field.ALL.stream()
                .filter(field -> field.key().equals(value.substring(minus ? 1 : 0)))
                .findAny()
                .map(field -> new LineChoices.Use(field, minus));
    }
}
