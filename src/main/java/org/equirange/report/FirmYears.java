package org.equirange.report;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.equirange.finance.cashflow.Fcfe;
import org.equirange.finance.cashflow.ReturnOnEquity;
import org.equirange.finance.lutz.Edition;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.pricing.indicator.WorkingCapital;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.table.Columns;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;

/** The source figures by firm and year, unpacked, with the cash flow under each definition. */
record FirmYears(Assumptions assumptions, List<String> kept) implements Exportable {
    /** How the columns of the cash flows start. */
    static final String FCFE = "fcfe_";

    record Year(Firm firm, FirmYear row, double growth) {}

    Columns<Year> define() {
        Columns<Year> columns = new Columns<Year>()
                .add("firm_id", y -> y.firm().id())
                .add("year", y -> y.row().year())
                .add("period_end", y -> y.row().periodEnd().map(LocalDate::toString));
        // Fields that came after the table was released stand at its end, so that no column moves.
        int releasedTexts = Attribute.ALL.indexOf(Attribute.INDUSTRY_LABEL);
        Attribute.ALL
                .subList(0, releasedTexts)
                .forEach(attribute -> columns.add(
                        attribute.key(), y -> y.firm().text(attribute, y.row().year())));

        int released = Field.MINORITY_INTERESTS.position();
        Field.ALL
                .subList(0, released)
                .forEach(field -> columns.add(field.key(), y -> y.row().get(field)));
        columns.add("roe", y -> ReturnOnEquity.of(y.firm(), y.row().year()));
        columns.add("working_capital_turnover", y -> turnover(y.firm(), y.row()));
        Stream.of(Fcfe.values())
                .filter(fcfe -> fcfe != Fcfe.REPORTED)
                .forEach(fcfe -> columns.add(
                        FCFE + fcfe.key().replace('-', '_'),
                        y -> fcfe.flow(y.firm(), y.row().year(), y.growth())));
        columns.add(
                "derived",
                y -> y.row().derivations().stream()
                        .map(identity -> identity.result().key())
                        .collect(joining(" ")));
        Field.ALL.stream()
                .skip(released)
                .forEach(field -> columns.add(field.key(), y -> y.row().get(field)));
        Attribute.ALL.stream()
                .skip(releasedTexts)
                .forEach(attribute -> columns.add(
                        attribute.key(), y -> y.firm().text(attribute, y.row().year())));
        kept.forEach(name -> columns.add(
                columns.names().contains(name) ? "kept_" + name : name,
                y -> y.firm().kept(name, y.row().year())));
        return columns;
    }

    /** Revenue / (receivables + inventory − payables) at the year's end, where that capital is positive. */
    private static OptionalDouble turnover(Firm firm, FirmYear row) {
        double capital = WorkingCapital.of(firm, row.year()).orElse(0);
        return capital > 0 && row.has(Field.REVENUE)
                ? OptionalDouble.of(row.require(Field.REVENUE) / capital)
                : OptionalDouble.empty();
    }

    @Override
    public String name() {
        return "firm_years";
    }

    @Override
    public List<String> columns() {
        return define().names();
    }

    @Override
    public void forEach(Database database, Snapshot snapshot, Consumer<Row> each) {
        Columns<Year> columns = define();
        forEachYear(database, snapshot, year -> each.accept(columns.row(year)));
    }

    void forEachYear(Database database, Snapshot snapshot, Consumer<Year> each) {
        StoredPanel panel = new StoredPanel(database, snapshot);
        Valuer valuer = panel.valuer(assumptions);

        panel.scan(firm -> {
            for (FirmYear row : firm.years()) {
                // The first edition formed every year's flow at the growth of the valuation year.
                int year = assumptions.edition() == Edition.FIRST
                        ? assumptions.yearOf(firm).orElseThrow()
                        : row.year();
                each.accept(new Year(firm, row, valuer.rates(firm, year).growth()));
            }
        });
    }
}
