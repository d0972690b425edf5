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
import org.equirange.read.tables.UserTables;
import org.equirange.support.Refusal;

/** Reads one entry of {@code tests}. */
final class TestSettings {
    private static final List<String> COMMON = List.of("tested", "group", "year", "method");

    private TestSettings() {}

    /** {@code faults} gets the refusal of a test that {@link TestMethodSettings#failsAlone fails alone}. */
    static Request read(Section test, TestContext context, Consumer<Refusal> faults) {
        TestMethodSettings method = test.get("method", TestMethods.DEFAULT).lookUp(TestMethods.byKey());
        List<String> keys =
                Stream.concat(COMMON.stream(), method.settings().stream()).toList();
        List<String> firms = test.items("tested").stream().map(Value::firmId).toList();
        Optional<String> group = test.find("group").map(Value::text);
        if (firms.isEmpty() && group.isEmpty()) {
            test.checkKeys(keys);
            throw test.refuse("name the firm to test with tested, or all firms of a group with group.");
        }
        OptionalInt year = test.find("year").filter(value -> !value.text().equals("latest")).stream()
                .mapToInt(Value::year)
                .findAny();
        try {
            test.checkKeys(keys);
            return new Request(firms, group, year, test.readAll(all -> method.read(all, context)));
        } catch (Refusal fault) {
            if (!method.failsAlone()) {
                throw fault;
            }
            faults.accept(fault);
            // The run records the test as it was written.
            test.written().forEach(test::find);
            String title = test.effective().get("title") instanceof String text ? text : "";
            String cause = UnreadTest.causeOf(fault, test.place().base());
            return new Request(firms, group, year, List.of(new UnreadTest(method.key(), title, cause)));
        }
    }

    /** Reads a study's tests, and records them with their defaults. */
    static List<Request> readAll(
            Section study, Map<String, Rule> rules, Consumer<Path> filesRead, Consumer<Refusal> faults) {
        TestMethods.all(TestMethodSettings.class).forEach(method -> method.readShared(study, filesRead));
        TestContext context = new TestContext(rules, study.effective(), filesRead, new UserTables());
        List<Section> sections =
                study.items("tests").stream().map(Value::section).toList();
        List<Request> tests =
                sections.stream().map(section -> read(section, context, faults)).toList();
        study.record("tests", sections.stream().map(Section::effective).toList());
        return tests;
    }
}
