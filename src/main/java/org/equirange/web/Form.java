package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.document.Strings;
import org.equirange.study.FormField;
import org.equirange.support.Refusal;
import org.equirange.web.Pages.Choice;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.validation.BindingResult;
import org.springframework.validation.MapBindingResult;
import org.springframework.validation.ObjectError;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;

/**
 * What was typed into a form, and what is wrong with it. A form's fields depend on its test method, so they are bound to a
 * map and not to a bean. They stay text: the study's parser is their validator.
 */
final class Form {
    /** A field as {@code control.mustache} draws it. */
    record Control(String name, String label, String value, String hint, List<Choice> options, String complaint) {
        boolean isList() {
            return !options.isEmpty();
        }
    }

    private final Map<String, String[]> parameters;
    private final Map<String, String> typed = new HashMap<>();
    private final BindingResult result = new MapBindingResult(typed, "form");
    private final List<FormField> fields = new ArrayList<>();

    Form(HttpServletRequest request) {
        parameters = request.getParameterMap();
    }

    List<String> all(String name) {
        return List.of(parameters.getOrDefault(name, new String[0]));
    }

    /** As it was typed; "" if it was not sent. */
    String text(String name) {
        return all(name).stream().findFirst().orElse("");
    }

    /** For a value that the page always sends. */
    String required(String name) {
        return all(name).stream().findFirst().orElseThrow(() -> new ResponseStatusException(HttpStatus.BAD_REQUEST));
    }

    /** 0 unless it is a whole number. */
    int number(String name) {
        return text(name).matches("\\d{1,9}") ? Integer.parseInt(text(name)) : 0;
    }

    /** Returns the text of each field, in order. One that was not sent has its initial value. */
    Map<FormField, String> bind(List<FormField> shown) {
        Map<FormField, String> values = new LinkedHashMap<>();
        for (FormField field : shown) {
            String name = field.name();
            values.put(field, all(name).isEmpty() ? field.initial() : text(name).strip());
        }
        values.forEach((field, value) -> typed.put(field.name(), value));
        fields.addAll(shown);
        return values;
    }

    /** Puts a refusal beside the field whose setting it names, or else on the whole form. Only the first one counts. */
    void reject(Refusal refusal) {
        if (result.hasErrors()) {
            return;
        }
        String code = refusal.code().name();
        refusal.setting()
                .flatMap(setting ->
                        fields.stream().filter(field -> field.covers(setting)).findFirst())
                .ifPresentOrElse(
                        field -> result.rejectValue(field.name(), code, Strings.capital(refusal.complaint())),
                        () -> result.reject(code, refusal.getMessage()));
    }

    /** What is said of the whole form; "" if nothing is wrong. */
    String error() {
        return result.hasFieldErrors() ? "Correct the marked field." : message(result.getGlobalError());
    }

    List<Control> controls(FormField.Group group) {
        return fields.stream()
                .filter(field -> field.group() == group)
                .map(this::control)
                .toList();
    }

    /** The page of a form that was refused, with the error and with these values as they were typed. */
    ModelAndView refused(ModelAndView page, Refusal refusal, String... kept) {
        reject(refusal);
        List.of(kept).forEach(name -> page.addObject(name, text(name)));
        return Pages.refused(page, refusal).addObject("error", error()).addObject("unsaved", true);
    }

    private Control control(FormField field) {
        String value = String.valueOf(result.getFieldValue(field.name()));
        List<Choice> options = new ArrayList<>();
        field.choices().forEach((key, label) -> options.add(new Choice(key, label, key.equals(value))));
        String complaint = message(result.getFieldError(field.name()));
        return new Control(field.name(), field.label(), value, field.hint(), options, complaint);
    }

    private static String message(@Nullable ObjectError error) {
        return Optional.ofNullable(error).map(ObjectError::getDefaultMessage).orElse("");
    }
}
