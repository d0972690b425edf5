package org.equirange.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.equirange.app.workspace.Upload;
import org.equirange.support.Refusal;
import org.springframework.http.HttpStatus;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.server.ResponseStatusException;

/** The parameters and files of a request. */
record Parameters(HttpServletRequest servlet) {
    List<String> all(String name) {
        return List.of(servlet.getParameterMap().getOrDefault(name, new String[0]));
    }

    /** As it was typed; "" if it was not sent. */
    String text(String name) {
        return all(name).stream().findFirst().orElse("");
    }

    /** For a value that the page always sends. */
    String required(String name) {
        return all(name).stream().findFirst().orElseThrow(Parameters::malformed);
    }

    /** The study file that the request is about. */
    String study() {
        return required("file");
    }

    /** Empty unless it is a whole number. */
    OptionalInt number(String name) {
        return numbers(name).stream().mapToInt(Integer::intValue).findFirst();
    }

    int requiredNumber(String name) {
        return number(name).orElseThrow(Parameters::malformed);
    }

    List<Integer> numbers(String name) {
        return all(name).stream()
                .filter(text -> text.matches("\\d{1,9}"))
                .map(Integer::valueOf)
                .toList();
    }

    /** The fields of a form. The body comes after the address, which may have a parameter of a field's name. */
    Map<String, String> fields() {
        Map<String, String> fields = new HashMap<>();
        servlet.getParameterMap()
                .forEach((name, values) -> fields.put(
                        name, values[values.length - 1].replace("\r\n", "\n").strip()));
        return fields;
    }

    boolean isPost() {
        return servlet.getMethod().equals("POST");
    }

    /** The files that were chosen in an input. */
    List<Upload> uploads(String name) {
        return !(servlet instanceof MultipartRequest multipart)
                ? List.of()
                : multipart.getFiles(name).stream()
                        .map(file ->
                                new Upload(requireNonNullElse(file.getOriginalFilename(), ""), file::getInputStream))
                        .filter(upload -> !upload.name().isEmpty())
                        .toList();
    }

    Upload upload() {
        return uploads("upload").stream().findFirst().orElseThrow(() -> Refusal.usage("Choose a file first."));
    }

    static ResponseStatusException malformed() {
        return new ResponseStatusException(HttpStatus.BAD_REQUEST);
    }
}
