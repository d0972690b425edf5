package org.equirange.study;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.read.fields.Unit;
import org.equirange.read.formats.InputFiles;
import org.equirange.read.formats.TextGrid;
import org.equirange.read.market.MarketFiles;
import org.equirange.read.market.MarketReader;
import org.equirange.read.market.Quoted;
import org.equirange.read.options.FileEntry;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Dialect;

/** The files that a study names and how to read them. Files are looked for only when asked, as a stored run needs none. */
public record Inputs(
        Named panel,
        PanelOptions options,
        Dialect marketDialect,
        Series returns,
        Series prices,
        Series yields,
        RateSettings exchangeRates,
        double maxShrink) {

    /** Files, folders or globs, each with the folder that it is relative to. */
    public record Named(List<Setting.Scalar> names) {
        public List<Path> files() {
            return names.stream()
                    .flatMap(name -> InputFiles.find(name.place().base(), List.of(name.text())).stream())
                    .distinct()
                    .toList();
        }

        public static Named of(Optional<Value> value) {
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

    /** The market series by their keys under {@code market}. */
    public Map<String, Series> market() {
        Map<String, Series> market = new LinkedHashMap<>();
        market.put("returns", returns);
        market.put("prices", prices);
        market.put("yields", yields);
        return market;
    }

    /** The panel's files and then the market's, in the order in which a run records them. */
    public Map<String, List<Path>> filesByKind() {
        Map<String, List<Path>> files = new LinkedHashMap<>(Map.of("panel", panel.files()));
        market().forEach((kind, series) -> files.put(kind, series.named().files()));
        files.put(RateSettings.KEY, exchangeRates.named().files());
        return files;
    }

    /** A reader for this study's market files. */
    public MarketReader marketReader() {
        return new MarketReader(marketDialect, options);
    }

    static Inputs read(Section study) {
        PanelSettings panel = study.read("panel", PanelSettings::read);
        EntitySettings entities = study.read(
                "entities",
                section -> EntitySettings.read(section, panel.options().stated().yearEnd()));
        List<FileEntry> entries = Stream.concat(panel.entries().stream(), entities.entries().stream())
                .toList();
        boolean alike = entries.stream().allMatch(entry -> entry.options().equals(panel.options()));
        return study.read(
                "market",
                section -> new Inputs(
                        new Named(Stream.concat(panel.files().names().stream(), entities.files().stream())
                                .toList()),
                        panel.options()
                                .with(
                                        alike ? List.of() : entries,
                                        entities.entities(),
                                        section.written().contains("prices")),
                        dialect(section, Dialect.detected("market")),
                        series(section, "returns"),
                        series(section, "prices"),
                        series(section, "yields"),
                        RateSettings.read(section),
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

    /** A section's settings, where it has them, and otherwise those of {@code outer}. */
    public static Dialect dialect(Section section, Dialect outer) {
        return new Dialect(
                outer.section(),
                section.find("encoding").map(Inputs::charset).or(outer::encoding),
                section.find("separator")
                        .map(value -> value.text().length() == 1 && !"\"\r\n ".contains(value.text())
                                ? Character.valueOf(value.text().charAt(0))
                                : value.lookUp(TextGrid.SEPARATORS))
                        .or(outer::separator),
                section.find("decimal_mark")
                        .map(value -> value.choice(List.of(DecimalMark.values())))
                        .or(outer::decimalMark),
                section.find("date_order")
                        .map(value -> value.choice(List.of(DateOrder.values())))
                        .or(outer::dateOrder),
                section.find("sheet").map(Value::text).or(outer::sheet),
                section.find("time_zone").map(Inputs::zone).or(outer::timeZone));
    }

    /** What 1 in a cell is worth, given as a number or as the name of a scale. */
    public static double unit(Value value) {
        return value.looksNumeric() ? value.number(1e-6, 1e12) : Math.pow(10, value.lookUp(Unit.SCALES));
    }

    private static Charset charset(Value value) {
        try {
            return Charset.forName(value.text());
        } catch (IllegalArgumentException e) {
            throw value.refuse("\"" + value.text() + "\" is not an encoding. Try UTF-8, windows-1252 or windows-1250.");
        }
    }

    private static ZoneId zone(Value value) {
        try {
            return ZoneId.of(value.text());
        } catch (DateTimeException e) {
            throw value.refuse("\"" + value.text() + "\" is not a time zone. Write it as Europe/Berlin, or as UTC.");
        }
    }
}
