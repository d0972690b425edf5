package org.equirange.study;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.equirange.panel.Field;
import org.equirange.read.Limits;
import org.equirange.read.options.AccountsOptions;
import org.equirange.read.options.LineName;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.options.SegmentOptions;
import org.equirange.read.values.Dialect;
import org.equirange.support.SettingPath;

/** Reads and writes the settings {@code lines} and {@code unused}, by which a user says what a statement's lines are. */
public final class LineSettings {
    private LineSettings() {}

    /** How a file of monthly figures is read. */
    public static PanelOptions ofMonths(Section section, String name) {
        PanelOptions.Stated stated = new PanelOptions.Stated(
                Optional.empty(),
                List.of(),
                Optional.empty(),
                section.find("unit").map(Inputs::unit),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                SegmentOptions.DETECTED,
                Optional.of(new AccountsOptions(
                        SettingPath.of(name), lines(section), unused(section), false, OptionalInt.empty())));
        return PanelOptions.DEFAULT
                .with(Inputs.dialect(section, Dialect.detected(name)))
                .with(stated);
    }

    static Map<Field, List<LineName>> lines(Section entry) {
        return entry.read("lines", fields -> {
            Map<Field, List<LineName>> lines = new EnumMap<>(Field.class);
            Field.ALL.stream()
                    .filter(field -> field.kind() != Field.Kind.RATE)
                    .forEach(field -> fields.find(field.key()).ifPresent(value -> {
                        List<LineName> names =
                                value.items().stream().map(LineSettings::name).toList();
                        if (names.stream().allMatch(LineName::minus)) {
                            throw value.refuse(
                                    "name at least one line. A minus only takes a line out of a total that is named beside it.");
                        }
                        lines.put(field, names);
                    }));
            return lines;
        });
    }

    static List<LineName> unused(Section entry) {
        return entry.find("unused").map(Value::items).orElse(List.of()).stream()
                .map(LineSettings::name)
                .toList();
    }

    /** A line as the study file has it: its caption, or a map where more is needed. */
    public static Object plain(LineName name) {
        Map<String, Object> keys = new LinkedHashMap<>(Map.of(name.minus() ? "minus" : "line", name.caption()));
        keys.put("sheet", name.sheet());
        keys.put("heading", name.heading());
        keys.put("occurrence", name.occurrence() == 0 ? "" : String.valueOf(name.occurrence()));
        keys.values().removeIf(""::equals);
        return keys.size() == 1 && !name.minus() ? name.caption() : keys;
    }

    private static LineName name(Value item) {
        if (!item.isSection()) {
            return new LineName(item.text(), "", "", 0, false);
        }
        return item.section().readAll(keys -> {
            keys.checkKeys(List.of("line", "minus", "sheet", "heading", "occurrence"));
            Optional<Value> minus = keys.find("minus");
            if (minus.isPresent() == keys.find("line").isPresent()) {
                throw keys.refuse(
                        "give the caption under either line or minus, as in {line: Trade, heading: Payables}.");
            }
            return new LineName(
                    minus.or(() -> keys.find("line")).orElseThrow().text(),
                    keys.find("sheet").map(Value::text).orElse(""),
                    keys.find("heading").map(Value::text).orElse(""),
                    keys.find("occurrence")
                            .map(value -> value.whole(1, Limits.STATEMENT_LINES))
                            .orElse(0),
                    minus.isPresent());
        });
    }
}
