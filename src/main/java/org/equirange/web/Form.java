package org.equirange.web;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.equirange.app.preview.PanelCodes;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.study.FormField;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;
import org.equirange.support.Sha256;
import org.equirange.web.Pages.Choice;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.MapBindingResult;
import org.springframework.validation.ObjectError;

/**
 * The fields of a form with their texts, and what is wrong with them. A form's fields depend on the study, so they are bound to a
 * map and not to a bean. They stay text: the study's parser is their validator.
 */
final class Form {
    /** A field as {@code control.mustache} draws it. */
    record Control(
            String id,
            String name,
            String label,
            String value,
            String hint,
            List<Choice> options,
            String complaint,
            boolean isProse,
            boolean isFile,
            List<Pick> picks) {
        boolean isList() {
            return !options.isEmpty();
        }

        boolean isLine() {
            return !isList() && !isProse;
        }

        boolean hasPicks() {
            return !picks.isEmpty();
        }
    }

    /** A value of the data that can be ticked into a field. */
    record Pick(String value, String label, String firms) {}

    /** A group of fields. Those of a list have a row for each item. */
    record Section(String title, String hint, boolean folded, boolean open, boolean repeats, List<Row> rows) {}

    record Row(List<Control> controls) {}

    private final List<FormField> fields;
    private final Map<String, String> texts;
    private final BindingResult result;
    private final Function<Attribute, List<PanelCodes.Code>> codes;

    /** A field without a text has its initial value. */
    Form(List<FormField> fields, Map<String, String> texts, Function<Attribute, List<PanelCodes.Code>> codes) {
        this.fields = fields;
        this.codes = codes;
        this.texts = new HashMap<>();
        fields.forEach(field -> this.texts.put(field.name(), texts.getOrDefault(field.name(), field.initial())));
        result = new MapBindingResult(this.texts, "form");
    }

    Form(List<FormField> fields, Map<String, String> texts) {
        this(fields, texts, attribute -> List.of());
    }

    /** The text of each field, in order. */
    Map<FormField, String> values() {
        Map<FormField, String> values = new LinkedHashMap<>();
        fields.forEach(field -> values.put(field, text(field)));
        return values;
    }

    /** Puts a refusal beside the field whose setting it names, or else on the whole form. */
    void reject(Refusal refusal) {
        reject(refusal, refusal.setting().flatMap(setting -> FormField.of(setting, fields)));
    }

    /** Only the first refusal counts. */
    void reject(Refusal refusal, Optional<FormField> beside) {
        if (result.hasErrors()) {
            return;
        }
        String code = refusal.code().name();
        beside.ifPresentOrElse(
                field -> result.addError(new FieldError("form", field.name(), PlainWords.beside(field, refusal))),
                () -> result.reject(code, PlainWords.of(refusal)));
    }

    /** What is said of the whole form; "" if nothing is wrong. */
    String error() {
        return faulty().isPresent()
                ? "Correct the marked field."
                : Optional.ofNullable(result.getGlobalError())
                        .map(ObjectError::getDefaultMessage)
                        .orElse("");
    }

    /** The field that has a complaint. */
    Optional<FormField> faulty() {
        return fields.stream().filter(field -> !complaint(field).isEmpty()).findFirst();
    }

    List<Control> controls(FormField.Group group) {
        return fields.stream()
                .filter(field -> field.group().equals(group))
                .map(this::control)
                .toList();
    }

    /** The groups that the screen does not draw itself, in order. */
    List<Section> sections() {
        List<Section> sections = new ArrayList<>();
        fields.stream()
                .filter(field -> field.group().layout() != FormField.Layout.OWN)
                .collect(groupingBy(FormField::group, LinkedHashMap::new, Collectors.toList()))
                .forEach((group, members) -> {
                    boolean repeats = group.layout() == FormField.Layout.ROWS;
                    List<Row> rows = members.stream()
                            .collect(groupingBy(
                                    field -> repeats ? field.setting().parent() : SettingPath.ROOT,
                                    LinkedHashMap::new,
                                    Collectors.mapping(this::control, Collectors.toList())))
                            .values()
                            .stream()
                            .map(Row::new)
                            .toList();
                    boolean isUsed = members.stream()
                            .anyMatch(field -> !text(field).equals(field.initial())
                                    || !complaint(field).isEmpty());
                    sections.add(new Section(
                            group.title(),
                            group.hint(),
                            group.layout() == FormField.Layout.FOLDED,
                            isUsed,
                            repeats,
                            rows));
                });
        return sections;
    }

    /** A value that the study has and the list lacks is added to it, or the browser would send another. */
    Control control(FormField field) {
        String value = text(field);
        List<Choice> options = new ArrayList<>();
        field.choices().forEach((key, label) -> options.add(new Choice(key, label, key.equals(value))));
        if (!options.isEmpty() && !field.choices().containsKey(value)) {
            options.add(0, new Choice(value, value.isEmpty() ? "Not set" : value, true));
        }
        List<Pick> picks = field.codes().map(codes).orElse(List.of()).stream()
                .map(code -> new Pick(
                        code.value(), code.label(), code.firms() == 0 ? "" : Figures.amount((double) code.firms())))
                .toList();
        boolean isProse = options.isEmpty() && (field.kind() == FormField.Kind.PROSE || value.contains("\n"));
        return new Control(
                id(field.name()),
                field.name(),
                field.label(),
                value,
                field.hint(),
                options,
                complaint(field),
                isProse,
                field.kind() == FormField.Kind.FILE,
                picks);
    }

    /** A name may hold a header of the user's, or be that of a part of the screen, such as "review". */
    static String id(String name) {
        return "f-" + (name.matches("[\\w.-]+") ? name : Sha256.hex(name).substring(0, 12));
    }

    private String text(FormField field) {
        return texts.getOrDefault(field.name(), "");
    }

    private String complaint(FormField field) {
        return result.getFieldErrors().stream()
                .filter(error -> error.getField().equals(field.name()))
                .findFirst()
                .map(ObjectError::getDefaultMessage)
                .orElse("");
    }
}
