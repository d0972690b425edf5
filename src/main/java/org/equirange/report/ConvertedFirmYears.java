package org.equirange.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.equirange.document.Strings;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Field;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;

/**
 * The table of firm-years with every amount in one currency, and the rates at its end. Ratios stay as they are. An amount
 * without a rate is left empty, with the reason beside it.
 */
record ConvertedFirmYears(FirmYears source, ExchangeRates rates, String currency) implements Exportable {
    private record Year(FirmYears.Year source, Row own, Optional<Conversion> flows, Optional<Conversion> balances) {
        Optional<Object> cell(int index) {
            return Optional.ofNullable(own.values().get(index));
        }
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public List<String> columns() {
        return define().names();
    }

    @Override
    public void forEach(Database database, Snapshot snapshot, Consumer<Row> each) {
        Columns<FirmYears.Year> own = source.define();
        Columns<Year> columns = define();
        source.forEachYear(
                database,
                snapshot,
                year -> each.accept(columns.row(new Year(
                        year,
                        own.row(year),
                        rates.conversion(year.firm(), Field.REVENUE, year.row().year(), currency),
                        rates.conversion(
                                year.firm(), Field.TOTAL_ASSETS, year.row().year(), currency)))));
    }

    private Columns<Year> define() {
        Map<String, Field.Kind> kinds = Field.ALL.stream().collect(Collectors.toMap(Field::key, Field::kind));
        Columns<Year> columns = new Columns<>();
        List<String> names = source.columns();
        for (String name : names) {
            int index = names.indexOf(name);
            Field.Kind kind = name.startsWith(FirmYears.FCFE) ? Field.Kind.FLOW : kinds.get(name);
            if (name.equals(Attribute.CURRENCY.key())) {
                columns.add(name, y -> currency);
            } else if (kind == Field.Kind.FLOW || kind == Field.Kind.BALANCE) {
                columns.add(
                        name,
                        y -> (kind == Field.Kind.FLOW ? y.flows() : y.balances())
                                .flatMap(rate -> y.cell(index).map(amount -> rate.apply((Double) amount))));
            } else {
                columns.add(name, y -> y.cell(index));
            }
        }
        return columns.add("source_currency", y -> y.source().firm().text(Attribute.CURRENCY))
                .add("flow_rate", y -> y.flows().map(Conversion::rate))
                .add("balance_rate", y -> y.balances().map(Conversion::rate))
                .add("reason", this::reason);
    }

    private String reason(Year year) {
        Field lacking = year.flows().isEmpty() ? Field.REVENUE : Field.TOTAL_ASSETS;
        return year.flows().isPresent() && year.balances().isPresent()
                ? ""
                : Strings.capital(rates.gap(
                        year.source().firm(), lacking, year.source().row().year(), currency));
    }
}
