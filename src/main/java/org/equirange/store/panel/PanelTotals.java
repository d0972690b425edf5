package org.equirange.store.panel;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.equirange.finance.stats.Doubles;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.IndustryRange;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.PanelTotal.Measure;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Page;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.Version;

/** A snapshot's industry ranges and totals, from one pass over its valuations. */
public final class PanelTotals {

    private static final Map<Indicator, String> INDICATORS = Map.of(
            Indicator.OPERATING_MARGIN,
            "operating_margin",
            Indicator.RETURN_ON_EQUITY,
            "return_on_equity",
            Indicator.ERP,
            "erp");

    private final IndustryRange.Builder industries = new IndustryRange.Builder();
    private final Map<Measure, Map<String, Long>> counts = new EnumMap<>(Measure.class);
    private final Map<String, Doubles> figures = new TreeMap<>();

    /** Where the valuations seen so far end; empty once they are all seen. */
    private Optional<String> seenUpTo = Optional.of(IdRange.ALL.after());

    /** Takes valuations as they are stored, which saves reading them back. A page out of turn is ignored. */
    public void see(Page<Version> page) {
        if (seenUpTo.equals(Optional.of(page.range().after()))) {
            page.items().forEach(valuation -> add(valuation.row()));
            seenUpTo = page.range().last();
        }
    }

    /** Reads the valuations back unless it has seen them all, as after a restart or with workers it has not. */
    public void store(Database database, Snapshot snapshot) {
        PanelTotals totals = seenUpTo.isEmpty() ? this : new PanelTotals();
        if (seenUpTo.isPresent()) {
            PanelTables.VALUATIONS.forEach(database, snapshot, totals::add);
        }
        List<PanelTotal> rows = new ArrayList<>();
        totals.counts.forEach((kind, byName) -> byName.forEach((name, n) -> rows.add(PanelTotal.count(kind, name, n))));
        totals.figures.forEach(
                (name, values) -> rows.add(new PanelTotal(Measure.FIGURE, name, values.size(), values.median())));
        rows.addAll(new StoredPanel(database, snapshot).problemTotals());
        PanelTables.PANEL_TOTALS.replace(database, snapshot, rows);
        PanelTables.INDUSTRY_RANGES.replace(database, snapshot, totals.industries.build());
    }

    private void add(Row row) {
        count(Measure.STATUS, row.text("status"));
        count(Measure.ALPHA_SOURCE, row.text("alpha_source"));
        count(Measure.CORRELATION_SOURCE, row.text("correlation_source"));
        for (String warning : row.text("warnings").split(" ", -1)) {
            count(Measure.WARNING, warning);
        }
        if (!row.text("segment").isEmpty()) {
            return;
        }
        INDICATORS.forEach((indicator, column) ->
                row.number(column).ifPresent(value -> industries.add(row.text("industry_group"), indicator, value)));
        figure(PanelFigure.EXCESS_ROE, row.number("excess_roe"));
        figure(PanelFigure.ROE_SHORTFALL, row.number("excess_roe").filter(excess -> excess < 0));
        // The premia are set side by side, so they are taken over the same firms.
        if (row.get("erp") != null) {
            Stream.of(PanelFigure.ERP, PanelFigure.ERP_PERMANENT, PanelFigure.ALPHA, PanelFigure.RISK_FREE)
                    .forEach(figure -> figure(figure, row.number(figure.key())));
            figure(
                    PanelFigure.CAPM_PREMIUM,
                    row.number("capm_cost_of_equity").map(cost -> cost - row.require("risk_free")));
        }
    }

    private void count(Measure kind, String name) {
        if (!name.isEmpty()) {
            counts.computeIfAbsent(kind, key -> new TreeMap<>()).merge(name, 1L, Long::sum);
        }
    }

    private void figure(PanelFigure figure, Optional<Double> value) {
        value.ifPresent(number ->
                figures.computeIfAbsent(figure.key(), key -> new Doubles()).add(number));
    }
}
