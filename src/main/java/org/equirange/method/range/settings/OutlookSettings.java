package org.equirange.method.range.settings;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Quantities;
import org.equirange.pricing.outlook.Booking;
import org.equirange.pricing.outlook.YearInProgress;
import org.equirange.read.entities.MonthlyFigures;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.statements.MonthColumn;
import org.equirange.read.values.DateOrder;
import org.equirange.study.Inputs;
import org.equirange.study.LineSettings;
import org.equirange.study.Section;
import org.equirange.study.Setting;
import org.equirange.study.Value;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;
import org.equirange.support.Refusal;

/** Reads a test's {@code outlook}. Its file's rows are recorded in full, so that a stored run needs no file. */
final class OutlookSettings {
    private static final Map<String, Boolean> KINDS =
            Map.of("actual", true, "forecast", false, "budget", false, "plan", false);

    private OutlookSettings() {}

    static Optional<YearInProgress> read(Section test, Consumer<Path> filesRead) {
        return test.find("outlook").map(value -> {
            Setting.Keys keys = value.setting() instanceof Setting.Keys own
                    ? own
                    : new Setting.Keys(value.setting().place(), Map.of("file", value.setting()));
            YearInProgress outlook = test.read("outlook", keys, section -> outlook(section, filesRead));
            if (outlook.bookings().stream()
                    .map(Booking::firmId)
                    .distinct()
                    .anyMatch(id -> fitsSeveralParties(id, test))) {
                throw value.refuse("its months name no firm, so several tested parties would get the same ones."
                        + " Add a column firm_id, or give each party a test of its own.");
            }
            return outlook;
        });
    }

    /** A row without a firm has the identifier "", which fits any party, or "/Segment", which fits that segment of any firm. */
    private static boolean fitsSeveralParties(String id, Section test) {
        if (!id.isEmpty() && !id.startsWith("/")) {
            return false;
        }
        return test.find("group").isPresent()
                || test.find("tested").stream()
                                .flatMap(tested -> tested.items().stream())
                                .map(Value::text)
                                .distinct()
                                .filter(party -> party.toLowerCase(Locale.ROOT).endsWith(id.toLowerCase(Locale.ROOT)))
                                .count()
                        > 1;
    }

    private static YearInProgress outlook(Section section, Consumer<Path> filesRead) {
        section.checkKeys(List.of(
                "file",
                "unit",
                "cumulative",
                "decimal_mark",
                "date_order",
                "sheet",
                "encoding",
                "separator",
                "lines",
                "unused",
                "allocate",
                "allocated",
                "rows"));
        Optional<Boolean> cumulative = section.find("cumulative").map(Value::flag);
        Optional<Value> given = section.find("allocate");
        boolean allocated = section.find("allocated").map(Value::flag).orElse(false) || given.isPresent();
        List<Booking> bookings = new ArrayList<>();
        if (section.written().contains("file") || !section.written().contains("rows")) {
            PanelOptions options = LineSettings.ofMonths(section, "outlook");
            Value files = section.require("file", "Name the file of months, as in outlook: months.csv.");
            for (Path file : Inputs.Named.of(Optional.of(files)).files()) {
                filesRead.accept(file);
                MonthlyFigures.read(file, options).forEach(month -> bookings.add(booking(month)));
            }
            section.find("rows");
            section.effective().keySet().retainAll(List.of("cumulative"));
        } else {
            section.require("rows", "Give the months, or a file of them.")
                    .items()
                    .forEach(row -> bookings.add(row.section().readAll(keys -> booking(keys))));
        }
        if (given.isPresent()) {
            OutlookAllocator.spread(bookings, given.get());
            section.effective().remove("allocate");
        }
        if (allocated) {
            section.record("allocated", "true");
        }
        bookings.sort(Comparator.comparing(Booking::firmId).thenComparing(Booking::last));
        section.record("rows", bookings.stream().map(OutlookSettings::plain).toList());
        return new YearInProgress(bookings, cumulative, allocated);
    }

    private static Booking booking(MonthlyFigures month) {
        MonthColumn column = month.column();
        if (column.firm().filter(String::isEmpty).isPresent()) {
            throw Refusal.input(column.place() + " has no firm. Give each row a firm_id.");
        }
        String firm = Value.firmIdOf(column.firm().orElse(""));
        String id = column.segment()
                .filter(segment -> !segment.isEmpty() || firm.isEmpty())
                .map(segment -> Firm.segmentId(firm, segment))
                .orElse(firm);
        return new Booking(
                id,
                column.last(),
                column.months(),
                column.actual(),
                month.figures(),
                month.currency(),
                column.numbered(),
                column.doubt());
    }

    private static Booking booking(Section row) {
        Map<Field, Double> figures = new EnumMap<>(Field.class);
        Field.ALL.forEach(field ->
                row.find(field.key()).ifPresent(value -> figures.put(field, value.parse(Quantities::number))));
        Value month = row.require("month", "Give it as 2025-01.");
        return new Booking(
                row.find("firm_id").map(Value::firmId).orElse(""),
                DateOrder.DAY_FIRST
                        .parse(month.text())
                        .map(YearMonth::from)
                        .orElseThrow(() -> month.refuse("write it as 2025-01.")),
                row.get("months", "1").whole(1, 3),
                row.get("kind", "actual").lookUp(KINDS),
                figures,
                row.find("currency").map(Value::text).orElse(""),
                row.find("numbered").map(Value::flag).orElse(false),
                row.find("defect").map(Value::text).orElse(""));
    }

    private static JsonObject plain(Booking booking) {
        JsonObject row = Json.object("firm_id", booking.firmId())
                .with("month", booking.last().toString())
                .with("months", booking.months())
                .with("kind", booking.actual() ? "actual" : "forecast")
                .with("currency", booking.currency())
                .with("numbered", booking.numbered() ? "true" : "")
                .with("defect", booking.defect());
        row.values().removeIf(""::equals);
        new TreeMap<>(booking.figures()).forEach((field, figure) -> row.put(field.key(), figure));
        return row;
    }
}
