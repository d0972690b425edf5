package org.equirange.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.equirange.pricing.Request;
import org.equirange.pricing.range.Rule;

/** Reads one entry of {@code tests}. */
final class TestSettings {
    private static final List<String> COMMON = List.of("tested", "group", "year", "method");

    private TestSettings() {}

    static Request read(Section test, TestContext context) {
        TestMethodSettings method = test.get("method", TestMethods.DEFAULT).lookUp(TestMethods.byKey());
        test.checkKeys(
                Stream.concat(COMMON.stream(), method.settings().stream()).toList());
        List<String> firms = test.items("tested").stream().map(Value::firmId).toList();
        Optional<String> group = test.find("group").map(Value::text);
        if (firms.isEmpty() && group.isEmpty()) {
            throw test.refuse("name the firm to test with tested, or all firms of a group with group.");
        }
        OptionalInt year = test.find("year").filter(value -> !value.text().equals("latest")).stream()
                .mapToInt(Value::year)
                .findAny();
        return new Request(firms, group, year, method.read(test, context));
    }

    /** Reads a study's tests, and records them with their defaults. */
    static List<Request> readAll(Section study, Map<String, Rule> rules, Consumer<Path> filesRead) {
        TestMethods.all(TestMethodSettings.class).forEach(method -> method.readShared(study, filesRead));
        TestContext context = new TestContext(rules, study.effective(), filesRead);
        List<Section> sections =
                study.items("tests").stream().map(Value::section).toList();
        List<Request> tests = sections.stream()
                .map(section -> section.readAll(test -> read(test, context)))
                .toList();
        study.record("tests", sections.stream().map(Section::effective).toList());
        return tests;
    }
}
