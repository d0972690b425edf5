package org.equirange.method.transfer;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.finance.transfer.IncomeForecast;
import org.equirange.panel.Quantities;
import org.equirange.read.tables.ForecastTable;
import org.equirange.read.tables.UserTable;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.Years;
import org.equirange.study.Inputs;
import org.equirange.study.Section;
import org.equirange.study.TestContext;
import org.equirange.study.Value;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;

/**
 * The setting {@code forecast}: a file, or the figures themselves. A run records a file's figures in that second form,
 * so it needs the file no more.
 *
 * @param currency "" unless it is stated
 */
record StoredForecast(String source, String currency, IncomeForecast figures) {
    private static final String FIRST_YEAR = "first_year";
    private static final List<String> OF_A_FILE =
            List.of("file", "sheet", "encoding", "separator", "decimal_mark", "unit", "columns");

    static StoredForecast read(Section party, TestContext context) {
        Value value = party.require("forecast", "Name a file with year, profit_with and profit_without.");
        StoredForecast forecast = !value.isSection()
                ? ofFile(value, Dialect.detected("forecast"), Map.of(), OptionalDouble.empty(), context)
                : value.section()
                        .readAll(keys -> keys.written().contains(FIRST_YEAR) ? typed(keys) : ofFile(keys, context));
        IncomeForecast figures = forecast.figures();
        JsonObject recorded = Json.object("source", forecast.source())
                .with("currency", forecast.currency())
                .with(FIRST_YEAR, figures.firstYear())
                .with("profit_with", figures.with())
                .with("profit_without", figures.without())
                .with(ForecastTable.REVENUE, figures.revenue());
        recorded.values().removeIf(member -> "".equals(member) || List.of().equals(member));
        party.record("forecast", recorded);
        return forecast;
    }

    private static StoredForecast ofFile(Section keys, TestContext context) {
        keys.checkKeys(OF_A_FILE);
        Map<String, String> names = keys.read("columns", columns -> {
            columns.checkKeys(Stream.concat(Stream.of(ForecastTable.YEAR), ForecastTable.ITEMS.stream())
                    .toList());
            return columns.each(Value::text);
        });
        return ofFile(
                keys.require("file", "Name the forecast's file."),
                Inputs.dialect(keys, Dialect.detected("forecast")),
                names,
                keys.find("unit").stream().mapToDouble(Inputs::unit).findAny(),
                context);
    }

    private static StoredForecast ofFile(
            Value file, Dialect dialect, Map<String, String> names, OptionalDouble unit, TestContext context) {
        UserTable table = context.table(file, dialect, head -> ForecastTable.fit(head, names));
        ForecastTable read = ForecastTable.read(table, dialect, names, unit);
        return new StoredForecast(
                table.name(),
                read.currency(),
                figures(read.years().get(0), item -> read.items().getOrDefault(item, List.of())));
    }

    private static StoredForecast typed(Section keys) {
        int first = keys.require(FIRST_YEAR, "").whole(0, Years.LAST);
        try {
            return new StoredForecast(
                    keys.get("source", "The forecast").text(),
                    keys.text("currency"),
                    figures(
                            first,
                            item -> keys.items(item).stream()
                                    .map(figure -> figure.parse(Quantities::number))
                                    .toList()));
        } catch (IllegalArgumentException uneven) {
            throw keys.refuse("profit_with, profit_without and any revenue must be lists of one length.");
        }
    }

    private static IncomeForecast figures(int firstYear, Function<String, List<Double>> item) {
        List<List<Double>> series = ForecastTable.ITEMS.stream().map(item).toList();
        return new IncomeForecast(firstYear, series.get(0), series.get(1), series.get(2));
    }
}
