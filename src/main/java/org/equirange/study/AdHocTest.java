package org.equirange.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.equirange.panel.Firm;
import org.equirange.pricing.Request;
import org.equirange.pricing.range.Rule;
import org.equirange.read.tables.UserTable;
import org.equirange.read.tables.UserTables;
import org.equirange.support.Json;
import org.equirange.support.SettingPath;

/** A test that {@code compare} asks of a stored run. */
public final class AdHocTest {
    private AdHocTest() {}

    /**
     * Starts from the study's first test of the firm by the same method, or else from the defaults. Rules are those
     * that the run stored, then any that have shipped since.
     */
    public static Request of(
            ResolvedStudy study,
            String settingsJson,
            Function<String, Optional<UserTable>> tables,
            Firm firm,
            List<String> overrides,
            Path base) {
        Setting.Place place = new Setting.Place("--set", base);
        Setting.Keys asked = new Setting.Keys(place);
        Overrides.apply(asked, overrides, base);
        String method =
                asked.keys().get("method") instanceof Setting.Scalar scalar ? scalar.text() : TestMethods.DEFAULT;
        Map<?, ?> settings = Json.parseObject(settingsJson);
        List<?> entries = settings.get("tests") instanceof List<?> list ? list : List.of();
        Object start = IntStream.range(0, study.tests().size())
                .filter(i -> study.tests().get(i).covers(firm)
                        && study.tests().get(i).method().equals(method))
                .<Object>mapToObj(entries::get)
                .findFirst()
                .orElse(Map.of());
        Setting.Keys test = (Setting.Keys) Setting.ofPlain(start, place);
        test.keys().remove("group");
        test.keys().put("tested", new Setting.Scalar(place, firm.id()));
        Optional.ofNullable(TestMethods.byKey().get(method))
                .ifPresent(known -> known.removeConflicts(test.keys(), asked.keys()));
        Overrides.apply(test, overrides, base);
        Map<String, Rule> rules = Rules.builtIn();
        study.rules().forEach(rule -> rules.put(rule.name(), rule));
        TestContext context = new TestContext(rules, settings, file -> {}, new UserTables(tables));
        Request request = TestSettings.read(new Section(SettingPath.ROOT, test), context, fault -> {
            throw fault;
        });
        // An earlier release may have stored the firm under a spelling that this one would change.
        return request.firms().equals(List.of(Value.firmIdOf(firm.id())))
                ? new Request(List.of(firm.id()), request.group(), request.year(), request.methods())
                : request;
    }
}
