package org.equirange.app.edit;

import java.text.Collator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.app.workspace.Workspace;
import org.equirange.panel.Field;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Years;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.FileFields;
import org.equirange.study.FormField;
import org.equirange.study.FormField.Group;
import org.equirange.study.FormField.Layout;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.study.Value;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** One of the client's companies: who it is, and the figures that are typed for it. */
public final class EntityForm extends StudyForm {
    private static final int YEARS_SHOWN = 5;
    private static final Group COMPANY = new Group("The company", "", Layout.OPEN);
    private static final Group MORE =
            new Group("Its fiscal year, and its identifiers in the export", "", Layout.FOLDED);
    private static final Group FIGURES = new Group("Typed figures", "", Layout.OWN);
    private static final List<Field> USUAL = List.of(
            Field.REVENUE,
            Field.COGS,
            Field.OPERATING_EXPENSES,
            Field.OPERATING_PROFIT,
            Field.RECEIVABLES,
            Field.INVENTORY,
            Field.PAYABLES,
            Field.TOTAL_ASSETS);

    /** A row of the grid, with a cell for each of the {@link #years}. */
    public record Row(Field field, boolean isUsual, List<FormField> cells) {}

    private final String id;
    private final SettingPath entity;
    private final List<String> years;
    private final List<Row> rows = new ArrayList<>();
    private final List<FormField> fields = new ArrayList<>();

    /**
     * Opens an entity's form.
     *
     * @param id "" for a new entity, whose form has no grid
     * @param lastYear the last year of the grid, which also has every year with a typed figure
     */
    public EntityForm(Workspace workspace, String studyFile, String id, int lastYear) {
        super(workspace, studyFile);
        this.id = id;
        entity = SettingPath.of("entities", id);
        if (!id.isEmpty()) {
            Entities.require(saved, id);
        }
        addDetails();
        SortedMap<Integer, String> keys = new TreeMap<>();
        IntStream.rangeClosed(lastYear - YEARS_SHOWN + 1, lastYear)
                .forEach(year -> keys.put(year, String.valueOf(year)));
        // A year may be written as its last day.
        saved.keys(entity.key("figures")).stream()
                .filter(key -> key.matches("\\d{4}(-.*)?"))
                .forEach(key -> keys.put(Integer.valueOf(key.substring(0, 4)), key));
        years = List.copyOf(keys.values());
        Stream.concat(USUAL.stream(), Field.ALL.stream())
                .distinct()
                .filter(field -> !id.isEmpty() && field.kind() != Field.Kind.RATE && field != Field.MARKET_CAP)
                .forEach(field -> rows.add(new Row(
                        field,
                        USUAL.contains(field),
                        years.stream().map(year -> cell(field, year)).toList())));
        rows.forEach(row -> fields.addAll(row.cells()));
    }

    public List<String> years() {
        return years;
    }

    /** The fiscal year of one of the {@link #years}. Where the study gives the year's end, a column is the year that ends in it. */
    public int fiscalYear(String column) {
        String end = Stream.of(entity, SettingPath.of("panel"))
                .map(section -> saved.text(section.key("year_end")))
                .filter(day -> !day.isEmpty())
                .findFirst()
                .orElse("12-31");
        return DateOrder.DAY_FIRST
                .parse(column.length() > 4 ? column : column + "-" + end)
                .map(Years::ofPeriodEnd)
                .orElseGet(() -> Integer.valueOf(column.substring(0, 4)));
    }

    public List<Row> rows() {
        return rows;
    }

    /** A new entity's identifier is its name, without what would part a list or mark a segment. */
    public String id(Typed typed) {
        return !id.isEmpty()
                ? id
                : Value.firmIdOf(
                        typed.of(fields.get(0)).replaceAll("[,;:/\\s]+", " ").strip());
    }

    @Override
    String key() {
        return entity.toString();
    }

    @Override
    public List<FormField> fields() {
        return fields;
    }

    @Override
    void write(Typed typed, StudyEditor study) {
        if (!id.isEmpty()) {
            write(fields, typed, study);
            if (!study.keys(entity.parent()).contains(id)) {
                study.set(entity.key("name"), id);
            }
        } else if (!id(typed).isEmpty()) {
            if (saved.keys(entity.parent()).stream().anyMatch(id(typed)::equalsIgnoreCase)) {
                throw complaint(fields.get(0), "the study already has an entity of this name.");
            }
            write(
                    fields.stream()
                            .map(field -> field.at(SettingPath.of("entities", id(typed), field.name())))
                            .toList(),
                    typed,
                    study);
        }
    }

    @Override
    void check(StudyFile edited, Typed typed) {
        if (id(typed).isEmpty()) {
            throw complaint(fields.get(0), "give the company's legal name.");
        }
    }

    @Override
    public Optional<FormField> fieldOf(Refusal refusal) {
        return !id.isEmpty()
                ? super.fieldOf(refusal)
                : refusal.setting()
                        .filter(setting -> setting.startsWith(entity.parent()))
                        .flatMap(setting ->
                                FormField.of(entity.key(setting.last().name()), fields));
    }

    private FormField cell(Field field, String year) {
        return FormField.of(
                        FIGURES,
                        entity.key("figures"),
                        year + "." + field.key(),
                        Vocabulary.label(field) + " " + year,
                        "")
                .asAmount();
    }

    private void addDetails() {
        Map<String, String> countries = new LinkedHashMap<>(Map.of("", "Choose a country"));
        Stream.of(Locale.getISOCountries())
                .sorted(Comparator.comparing(Vocabulary::country, Collator.getInstance(Locale.UK)))
                .forEach(code -> countries.put(code, Vocabulary.country(code)));
        fields.add(FormField.of(COMPANY, entity, "name", "Legal name", "The documents call it so."));
        fields.add(FormField.of(COMPANY, entity, "country", "Country", "").withChoices(countries, ""));
        fields.add(FormField.of(
                COMPANY, entity, "industry", "Industry code", "As the export has its codes. A search starts from it."));
        fields.add(FormField.of(
                COMPANY, entity, "currency", "Currency", "Such as EUR. Blank for what its accounts state."));
        fields.add(FormField.of(
                COMPANY, entity, "group", "Its group in the export", "No company of that group becomes a comparable."));
        fields.add(FormField.of(
                        COMPANY,
                        entity,
                        "description",
                        "Business",
                        "What it does, in a sentence or two. The review can put the candidates that are most like it first.")
                .as(FormField.Kind.PROSE));
        fields.add(FileFields.yearEnd(MORE, entity));
        fields.add(FormField.of(
                MORE,
                entity,
                "also",
                "Its identifiers in the export",
                "So that it does not become its own comparable."));
    }
}
