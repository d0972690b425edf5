package org.equirange.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.PanelSurvey;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.FirmYear;
import org.equirange.panel.Market;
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
        Market market = panel.market();
        Map<Integer, PanelSurvey> surveys = new HashMap<>();
        IntFunction<PanelSurvey> survey =
                year -> surveys.computeIfAbsent(year, key -> new PanelSurvey(assumptions.asOf(year), market));
        if (new PanelSurvey(assumptions, market).isNeeded()) {
            panel.scan(firm ->
                    firm.years().forEach(year -> survey.apply(year.year()).add(firm)));
        }
        Map<Integer, Valuer> valuers = new HashMap<>();
        panel.scan(firm -> {
            for (FirmYear year : firm.years()) {
                Valuer valuer = valuers.computeIfAbsent(
                        year.year(), key -> survey.apply(key).valuer());
                each.accept(PanelTables.VALUATIONS.definition().row(valuer.value(firm)));
            }
        });
    }
}
