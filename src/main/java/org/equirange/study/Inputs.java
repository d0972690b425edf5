package org.equirange.study;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Field;
import org.equirange.read.Dialect;
import org.equirange.read.PanelOptions;
import org.equirange.read.fields.Role;
import org.equirange.read.formats.InputFiles;
import org.equirange.read.formats.TextGrid;
import org.equirange.read.market.MarketFiles;
import org.equirange.read.market.Quoted;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Texts;

/** The files that a study names and how to read them. Files are looked for only when asked, as a stored run needs none. */
public record Inputs(
        Named panel,
        PanelOptions options,
        Dialect marketDialect,
        Series returns,
        Series prices,
        Series yields,
        double maxShrink) {
    private static final double MAX_SHRINK = 0.2;
    /** Files, folders or globs, each with the folder that it is relative to. */
    public record Named(List<Setting.Scalar> names) {
        public List<Path> files() {
            return names.stream()
                    .flatMap(name -> InputFiles.find(name.place().base(), List.of(name.text())).stream())
                    .distinct()
                    .toList();
        }

        static Named of(Optional<Value> value) {
            return new Named(value.stream()
                    .flatMap(list -> list.items().stream())
                    .map(name -> new Setting.Scalar(name.setting().place(), name.text()))
                    .toList());
        }
    }

    /** One kind of market series. */
    public record Series(Named named, Optional<String> column, Optional<Quoted> quoted) {
        public MarketFiles files() {
            return new MarketFiles(named.files(), column, quoted);
        }

        public boolean isGiven() {
            return !named.names().isEmpty();
        }
    }

    private record Panel(Named files, double maxShrink, PanelOptions options) {}

    static Inputs read(Section study) {
        Panel panel = study.read(
                "panel",
                section -> new Panel(
                        Named.of(section.find("files")),
                        section.find("max_shrink")
                                .map(value -> value.rate(0, 1))
                                .orElse(MAX_SHRINK),
                        new PanelOptions(
                                dialect(section, "panel"),
                                section.read("columns", Inputs::columns),
                                section.read("signs", Inputs::signs),
                                section.choice("duplicates", PanelOptions.DEFAULT.duplicates()),
                                section.choice("short_rows", PanelOptions.DEFAULT.shortRows()),
                                section.get("max_bad_rows", "5%").rate(0, 1))));
        return study.read(
                "market",
                section -> new Inputs(
                        panel.files(),
                        panel.options(),
                        dialect(section, "market"),
                        series(section, "returns"),
                        series(section, "prices"),
                        series(section, "yields"),
                        panel.maxShrink()));
    }

    private static Series series(Section market, String key) {
        List<Quoted> kinds =
                key.equals("yields") ? List.of(Quoted.FRACTIONS, Quoted.PERCENT) : List.of(Quoted.values());
        return new Series(
                Named.of(market.find(key)),
                market.find(key + "_column").map(Value::text),
                market.find(key + "_as").map(value -> value.choice(kinds)));
    }

    static Dialect dialect(Section section, String name) {
        return new Dialect(
                name,
                section.find("encoding").map(Inputs::charset),
                section.find("separator")
                        .map(value -> value.text().length() == 1 && !"\"\r\n ".contains(value.text())
                                ? Character.valueOf(value.text().charAt(0))
                                : value.lookUp(TextGrid.SEPARATORS)),
                section.find("decimal_mark").map(value -> value.choice(List.of(DecimalMark.values()))),
                section.find("date_order").map(value -> value.choice(List.of(DateOrder.values()))),
                section.find("sheet").map(Value::text));
    }

    private static Charset charset(Value value) {
        try {
            return Charset.forName(value.text());
        } catch (IllegalArgumentException e) {
            throw value.refuse("\"" + value.text() + "\" is not an encoding. Try UTF-8, windows-1252 or windows-1250.");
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
