package org.equirange.study;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Quantities;
import org.equirange.read.options.AccountsOptions;
import org.equirange.read.options.Entity;
import org.equirange.read.options.FileEntry;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.options.SegmentOptions;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Years;
import org.equirange.support.SettingPath;

/** The section {@code entities}: the client's companies, each with its accounts and its typed figures. */
record EntitySettings(List<Entity> entities, List<Setting.Scalar> files, List<FileEntry> entries) {
    private static final List<Attribute> ATTRIBUTES = List.of(
            Attribute.NAME,
            Attribute.COUNTRY,
            Attribute.INDUSTRY,
            Attribute.CURRENCY,
            Attribute.DESCRIPTION,
            Attribute.GROUP);

    static EntitySettings read(Section all, Optional<MonthDay> panelYearEnd) {
        EntitySettings settings = new EntitySettings(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (String id : all.written()) {
            if (id.isBlank() || id.contains("/")) {
                throw all.keyOf(id)
                        .refuse(
                                "an identifier cannot be empty or hold a slash, which marks a segment. Choose another.");
            }
            settings.entities.add(all.read(id, entity -> settings.entity(Value.firmIdOf(id), entity, panelYearEnd)));
        }
        return settings;
    }

    private Entity entity(String id, Section entity, Optional<MonthDay> panelYearEnd) {
        Map<Attribute, String> attributes = new EnumMap<>(Attribute.class);
        ATTRIBUTES.forEach(attribute -> entity.find(attribute.key())
                .ifPresent(value ->
                        attributes.put(attribute, attribute == Attribute.CURRENCY ? value.currency() : value.text())));
        Optional<MonthDay> yearEnd =
                entity.find("year_end").map(PanelSettings::yearEnd).or(() -> panelYearEnd);
        List<Object> effective = new ArrayList<>();
        int first = entries.size();
        for (Value item : entity.find("accounts").map(Value::items).orElse(List.of())) {
            Section entry = item.isSection()
                    ? item.section()
                    : new Section(
                            item.path(), new Setting.Keys(item.setting().place(), Map.of("file", item.setting())));
            PanelOptions options = entry.readAll(keys -> {
                PanelOptions read = PanelSettings.ofEntry(
                        keys, PanelOptions.ofSection(item.path().toString()));
                if (read.stated().firm().isPresent()
                        || !read.stated().segments().equals(SegmentOptions.DETECTED)) {
                    throw keys.refuse("these are the accounts of " + id
                            + " as a whole. Give a file of segments under panel.files, with firm: " + id + ".");
                }
                return read.with(read.stated().ofEntity(id, yearEnd, accounts(item.path(), keys)));
            });
            Value file = entry.require("file", "Name the file of accounts.");
            files.add(new Setting.Scalar(file.setting().place(), file.text()));
            entries.add(new FileEntry(file.setting().place().base(), file.text(), options));
            effective.add(entry.effective());
        }
        if (!effective.isEmpty()) {
            entity.record("accounts", effective);
        }
        Optional<MonthDay> closing = yearEnd.or(() -> entries.stream()
                .skip(first)
                .flatMap(entry -> entry.options().stated().yearEnd().stream())
                .findFirst());
        List<Entity.TypedYear> figures = entity.read(
                "figures",
                years -> years.written().stream()
                        .map(key -> typed(years, key, closing))
                        .toList());
        if (figures.stream().map(Entity.TypedYear::year).distinct().count() < figures.size()) {
            throw entity.require("figures", "").refuse("two of these are the same fiscal year. Keep one.");
        }
        return new Entity(
                id, attributes, entity.find("also").map(Value::firmIds).orElse(List.of()), figures);
    }

    private static Entity.TypedYear typed(Section years, String key, Optional<MonthDay> yearEnd) {
        Value name = years.keyOf(key);
        Optional<LocalDate> end = key.matches("\\d{4}-\\d\\d-\\d\\d")
                ? Optional.of(DateOrder.DAY_FIRST
                        .parse(key)
                        .orElseThrow(() -> name.refuse("this is no date. Write the year's last day as 2024-03-31.")))
                : yearEnd.map(day -> day.atYear(name.year()));
        Map<Field, Double> figures = years.read(key, year -> {
            Map<Field, Double> typed = new EnumMap<>(Field.class);
            Field.ALL.stream()
                    .filter(field -> field.kind() != Field.Kind.RATE)
                    .forEach(field -> year.find(field.key()).ifPresent(value -> {
                        if (value.text().matches("-?[1-9]\\d{0,2}\\.\\d{3}")
                                || value.text().endsWith("%")) {
                            throw value.refuse("write the amount in whole units, without separators, as in 1250000.");
                        }
                        typed.put(
                                field,
                                field.isOutflow() && field != Field.TAX_EXPENSE
                                        ? value.notNegative()
                                        : value.parse(Quantities::number));
                    }));
            return typed;
        });
        return new Entity.TypedYear(key, end.map(Years::ofPeriodEnd).orElseGet(name::year), end, figures);
    }

    private static AccountsOptions accounts(SettingPath path, Section entry) {
        return new AccountsOptions(
                path,
                LineSettings.lines(entry),
                LineSettings.unused(entry),
                entry.find("confirmed").map(Value::flag).orElse(false),
                entry.find("year").stream().mapToInt(Value::year).findAny());
    }
}
