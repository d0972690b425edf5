package org.equirange.study;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.Limits;
import org.equirange.read.fields.Profile;
import org.equirange.read.fields.Profiles;
import org.equirange.read.fields.Role;
import org.equirange.read.formats.InputFiles;
import org.equirange.read.options.FileEntry;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.options.PanelOptions.Stated;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.Texts;
import org.equirange.support.Json;
import org.equirange.support.Spelling;

/**
 * The section {@code panel}. An entry of its files may be a map, which takes any reading setting for that entry alone.
 *
 */
record PanelSettings(Inputs.Named files, PanelOptions options, List<FileEntry> entries, double maxShrink) {
    private static final double MAX_SHRINK = 0.2;

    static PanelSettings read(Section section) {
        List<Value> items = section.find("files").map(Value::items).orElse(List.of());
        PanelOptions options = options(
                section,
                PanelOptions.DEFAULT,
                section.choice("duplicates", PanelOptions.DEFAULT.duplicates()),
                section.choice("short_rows", PanelOptions.DEFAULT.shortRows()),
                section.get("max_bad_rows", "5%").rate(0, 1),
                section.find("number_years_by")
                        .map(value -> value.choice(List.of(PanelOptions.Numbering.values())))
                        .orElse(PanelOptions.Numbering.AUTO),
                kept(section));
        List<Setting.Scalar> names = new ArrayList<>();
        List<FileEntry> entries = new ArrayList<>();
        List<Object> effective = new ArrayList<>();
        for (Value item : items) {
            Value file = item;
            PanelOptions own = options;
            if (item.isSection()) {
                Section entry = item.section();
                own = entry.readAll(keys -> ofEntry(keys, options));
                file = entry.require("file", "Name the file that these settings are for.");
                effective.add(entry.effective());
            } else {
                effective.add(item.text());
            }
            names.add(new Setting.Scalar(file.setting().place(), file.text()));
            entries.add(new FileEntry(file.setting().place().base(), file.text(), own));
        }
        boolean mapped = items.stream().anyMatch(Value::isSection);
        if (mapped) {
            section.record("files", effective);
        }
        return new PanelSettings(
                new Inputs.Named(names),
                options,
                entries,
                section.find("max_shrink").map(value -> value.rate(0, 1)).orElse(MAX_SHRINK));
    }

    /** Reads the settings of one entry, on top of those that it inherits. */
    static PanelOptions ofEntry(Section entry, PanelOptions outer) {
        entry.find("file");
        return options(
                entry,
                outer,
                entry.find("duplicates")
                        .map(value -> value.choice(List.of(PanelOptions.Duplicates.values())))
                        .orElse(outer.duplicates()),
                entry.find("short_rows")
                        .map(value -> value.choice(List.of(PanelOptions.ShortRows.values())))
                        .orElse(outer.shortRows()),
                entry.find("max_bad_rows").map(value -> value.rate(0, 1)).orElse(outer.maxBadRows()),
                outer.years(),
                outer.kept());
    }

    private static PanelOptions options(
            Section section,
            PanelOptions outer,
            PanelOptions.Duplicates duplicates,
            PanelOptions.ShortRows shortRows,
            double maxBadRows,
            PanelOptions.Numbering years,
            List<String> kept) {
        Dialect dialect = Inputs.dialect(section, outer.dialect());
        Map<String, String> own = section.read("columns", PanelSettings::columns);
        Map<String, String> columns = new LinkedHashMap<>(outer.columns());
        columns.values()
                .removeIf(header -> own.values().stream().map(Texts::fold).anyMatch(Texts.fold(header)::equals));
        columns.putAll(own);
        Map<Field, PanelOptions.Sign> signs = new HashMap<>(outer.signs());
        signs.putAll(section.read("signs", PanelSettings::signs));
        return new PanelOptions(
                dialect,
                columns,
                signs,
                duplicates,
                shortRows,
                maxBadRows,
                years,
                stated(section, outer.stated()),
                kept,
                List.of(),
                List.of(),
                false);
    }

    private static List<String> kept(Section section) {
        Value list = section.find("keep").orElse(null);
        if (list == null) {
            return List.of();
        }
        List<String> names = list.texts().stream()
                .map(name -> name.strip().replaceAll("\\s+", " "))
                .distinct()
                .toList();
        if (names.size() > Limits.KEPT_COLUMNS) {
            throw list.refuse("it names " + names.size() + " columns, and the limit is " + Limits.KEPT_COLUMNS
                    + ". Keep only those that you need.");
        }
        section.record("keep", names);
        return names;
    }

    private static Stated stated(Section section, Stated outer) {
        List<Profile> profiles = new ArrayList<>();
        section.find("profiles").ifPresent(list -> {
            List<Object> effective = new ArrayList<>();
            list.items().forEach(value -> profiles.add(profile(value, List.of(), effective::add)));
            section.record("profiles", effective);
        });
        profiles.addAll(outer.profiles());
        return new Stated(
                section.find("profile")
                        .map(value -> profile(value, profiles, text -> section.record("profile", text)))
                        .or(outer::profile),
                profiles,
                section.find("firm").map(Value::firmId).or(outer::firm),
                section.find("unit").map(Inputs::unit).or(outer::unit),
                section.find("currency").map(Value::currency).or(outer::currency),
                section.find("year_end").map(PanelSettings::yearEnd).or(outer::yearEnd),
                section.find("heading").map(Value::text).or(outer::heading),
                section.find("last_year").map(Value::year).or(outer::lastYear),
                SegmentSettings.read(section, outer.segments()),
                Optional.empty());
    }

    /** By name or from a file. A file's text goes into the settings, so that the run keeps it and workers have it. */
    private static Profile profile(Value value, List<Profile> own, Consumer<Object> effective) {
        if (value.isSection()) {
            Section stored = value.section();
            Profile profile = stored.readAll(keys -> Profile.parse(
                    keys.require("name", "Give the profile a name.").text(),
                    keys.require("text", "Give its lines.").text()));
            effective.accept(stored.effective());
            return profile;
        }
        List<Profile> known =
                Stream.concat(own.stream(), Profiles.shipped().stream()).toList();
        Optional<Profile> named = known.stream()
                .filter(profile -> profile.name().equalsIgnoreCase(value.text()))
                .findFirst();
        if (named.isPresent()) {
            effective.accept(named.get().name());
            return named.get();
        }
        if (!value.text().matches(".*[./\\\\].*")) {
            throw value.refuse("\"" + value.text() + "\" is no profile and no file. "
                    + Spelling.suggest(
                            value.text(), known.stream().map(Profile::name).toList()));
        }
        Path file = InputFiles.find(value.setting().place().base(), List.of(value.text()))
                .get(0);
        String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        String text = Setting.text(file);
        effective.accept(Json.object("name", name).with("text", text));
        return Profile.parse(name, text);
    }

    static MonthDay yearEnd(Value value) {
        try {
            return MonthDay.parse("--" + value.text());
        } catch (DateTimeException e) {
            throw value.refuse(
                    "\"" + value.text() + "\" is not a day of the year. Write the month and the day, as in 03-31.");
        }
    }

    private static Map<String, String> columns(Section section) {
        section.checkKeys(Role.ALL.stream().map(Role::key).toList());
        Map<String, String> columns = section.each(Value::text);
        if (columns.values().stream().map(Texts::fold).distinct().count() < columns.size()) {
            throw section.refuse("one header is given for two fields. Give each its own.");
        }
        return columns;
    }

    private static Map<Field, PanelOptions.Sign> signs(Section section) {
        Map<Field, PanelOptions.Sign> signs = new EnumMap<>(Field.class);
        Field.ALL.stream()
                .filter(Field::isOutflow)
                .forEach(field -> section.find(field.key())
                        .ifPresent(value -> signs.put(field, value.choice(List.of(PanelOptions.Sign.values())))));
        return signs;
    }
}
