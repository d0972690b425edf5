package org.equirange.report;

import java.util.List;
import java.util.function.Consumer;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;

/** Every firm valued as of each of its years, from that year's figures, peers and market data and none later. */
record ValuationYears(Assumptions assumptions) implements Exportable {
    static final String NAME = "valuation_years";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> columns() {
        return PanelTables.VALUATIONS.columns();
    }

    @Override
    public void forEach(Database database, Snapshot snapshot, Consumer<Row> each) {
        StoredPanel panel = new StoredPanel(database, snapshot);
        Valuer valuer = panel.yearlyValuer(assumptions);
        panel.scan(firm -> firm.years().forEach(year -> each.accept(row(valuer.valueAt(firm, year.year())))));
    }

    /** Under the name that the firm had then. */
    static Row row(Valuation valuation) {
        Row row = PanelTables.VALUATIONS.definition().row(valuation);
        String name = valuation.text(Attribute.NAME);
        row.values().set(row.columns().indexOf("name"), name.isEmpty() ? null : name);
        return row;
    }
}
