package org.equirange.app.inspect;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.finance.cashflow.Window;
import org.equirange.panel.Figures;
import org.equirange.pricing.indicator.Period;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.Table;
import org.equirange.read.plan.TablePlan;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;

/** An inspection as text and as JSON. */
public record InspectionReport(Inspection inspection, Window window) {
    static final String UNNAMED = "(unnamed)";
    private static final int MAX_IGNORED = 40;

    /** A recognised column, with the number of further columns that hold other years of its item. */
    record Line(
            String firstHeader,
            int moreYears,
            String field,
            String unit,
            boolean reversed,
            String source,
            String note) {
        String header() {
            return firstHeader + (moreYears > 0 ? " (+" + moreYears + " years)" : "");
        }

        Map<String, @Nullable Object> json() {
            return Json.object("header", header())
                    .with("field", field)
                    .with("unit", unit)
                    .with("sign_reversed", reversed)
                    .with("source", source)
                    .with("note", note);
        }
    }

    public Content text() {
        Content text = new Content();
        List<TablePlan> tables = inspection.parsed().plan().tables();
        for (int i = 0; i < tables.size(); i++) {
            TablePlan tablePlan = tables.get(i);
            Table table = tablePlan.table();
            // A firm's own statement is shown whole below.
            if (tablePlan.isSettled()) {
                continue;
            }
            text.heading(table.name())
                    .say(table.grid().format() + "; decimal "
                            + tablePlan.decimalMark().key() + "; header on line "
                            + table.header().line())
                    .say("Profile: " + table.dictionary().profile().name() + " ("
                            + table.dictionary().profile().source() + ")")
                    .say("Layout: "
                            + (tablePlan.isOfCountries()
                                    ? table.layout().describe().replace("firm", "country")
                                    : table.layout().describe())
                            + "; " + Figures.count(inspection.parsed().rows(i), "row"))
                    .line("");
            text.table(Stream.concat(
                            Stream.of(List.of("column", "field", "unit", "sign", "known from", "note")),
                            lines(i).stream()
                                    .map(line -> List.of(
                                            line.header(),
                                            line.field(),
                                            line.unit(),
                                            line.reversed() ? "reversed" : "",
                                            line.source(),
                                            line.note())))
                    .toList());
            List<String> ignored = ignored(table);
            if (!ignored.isEmpty()) {
                text.say("Not read: " + ignored.stream().limit(MAX_IGNORED).collect(joining(", "))
                        + (ignored.size() > MAX_IGNORED ? " and " + (ignored.size() - MAX_IGNORED) + " more" : ""));
            }
        }
        text.addAll(StatementReport.of(inspection.parsed().plan()).text());
        text.heading("Panel")
                .say(inspection.extent() + "; "
                        + Figures.count(inspection.parsed().rows(), "row") + " read = "
                        + Figures.amount((double) inspection.rowsUsed()) + " used + "
                        + Figures.amount((double) (inspection.parsed().rows() - inspection.rowsUsed())) + " dropped")
                .line("");
        text.table(Stream.concat(
                        Stream.of(List.of(
                                "result", inspection.hasSegments() ? "firms or segments" : "firms", "what is missing")),
                        inspection.firmsByNeed().entrySet().stream()
                                .map(need -> List.of(
                                        need.getKey().result(),
                                        Figures.amount(need.getValue().doubleValue()),
                                        inspection.remedy(need.getKey(), window))))
                .toList());
        inspection.problemCounts().forEach((code, count) -> {
            text.heading(code + ": " + Figures.amount(count.doubleValue()));
            inspection.examples(code).forEach(problem -> text.say(problem.describe()));
        });
        return text;
    }

    public Map<String, @Nullable Object> json() {
        int tables = inspection.parsed().plan().tables().size();
        return Json.object(
                        "files", IntStream.range(0, tables).mapToObj(this::json).toList())
                .with(
                        "statements",
                        StatementReport.of(inspection.parsed().plan()).statements())
                .with("firms", inspection.firms())
                .with("first_year", inspection.years().map(Period::first))
                .with("last_year", inspection.years().map(Period::last))
                .with("rows_read", inspection.parsed().rows())
                .with("rows_used", inspection.rowsUsed())
                .with("problems", inspection.problemCounts())
                .with(
                        "results",
                        inspection.firmsByNeed().entrySet().stream()
                                .map(this::json)
                                .toList());
    }

    private Map<String, @Nullable Object> json(Map.Entry<Need, Long> need) {
        return Json.object("result", need.getKey().result())
                .with("firms", need.getValue())
                .with("missing", inspection.remedy(need.getKey(), window));
    }

    private Map<String, @Nullable Object> json(int index) {
        TablePlan tablePlan = inspection.parsed().plan().tables().get(index);
        Table table = tablePlan.table();
        return Json.object("file", table.name())
                .with("format", table.grid().format())
                .with("decimal_mark", tablePlan.decimalMark())
                .with("header_line", table.header().line())
                .with("profile", table.dictionary().profile().name())
                .with("layout", table.layout().describe())
                .with("rows", inspection.parsed().rows(index))
                .with("columns", lines(index).stream().map(Line::json).toList())
                .with("not_read", ignored(table));
    }

    /** One line for each recognised column, where the columns of one item's years share a line. */
    List<Line> lines(int table) {
        TablePlan tablePlan = inspection.parsed().plan().tables().get(table);
        Map<Object, List<Column>> items = Stream.concat(
                        tablePlan.table().layout().columns().stream(), tablePlan.used().stream())
                .distinct()
                .collect(Collectors.groupingBy(
                        column -> column.header().namesYear()
                                ? List.of(
                                        column.header().meaning(),
                                        column.header().unit())
                                : column,
                        LinkedHashMap::new,
                        Collectors.toList()));
        return items.values().stream()
                .map(years -> {
                    Column column = years.get(0);
                    boolean used = tablePlan.used().contains(column);

                    return new Line(
                            column.header().text(),
                            years.size() - 1,
                            column.role().key(),
                            tablePlan.unit(column),
                            used && inspection.parsed().isReversed(table, column),
                            column.header().meaning().source(),
                            note(tablePlan, column));
                })
                .toList();
    }

    static List<String> ignored(Table table) {
        Set<Integer> known =
                table.layout().columns().stream().map(Column::position).collect(Collectors.toSet());
        return IntStream.range(
                        0,
                        table.layout().statement().isPresent()
                                ? 0
                                : table.header().width())
                .filter(i -> !known.contains(i))
                .mapToObj(i -> table.header().isBlank(i)
                        ? UNNAMED
                        : table.header().text(i).replaceAll("\\s+", " "))
                .toList();
    }

    private static String note(TablePlan tablePlan, Column column) {
        Role role = column.role();
        if (tablePlan.used().contains(column) || role == Role.Marker.VALUE || role == Role.Marker.LAST_YEAR) {
            return role.equals(tablePlan.key())
                    ? tablePlan.isOfCountries() ? "joins the firms of that country" : "identifies the firm"
                    : "";
        }
        boolean otherKey = role instanceof Role.Marker && Role.KEYS.contains(role);
        boolean remarked = tablePlan.notes().stream()
                .anyMatch(note -> note.column().equals(column.header().text()));
        return "not used: "
                + tablePlan
                        .column(otherKey ? tablePlan.key() : role)
                        .map(winner -> "\"" + winner.header().text() + "\" has priority")
                        .orElse(remarked ? "see ASSUMED below" : "empty, or nearly so");
    }
}
