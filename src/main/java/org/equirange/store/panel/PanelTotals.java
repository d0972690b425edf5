package org.equirange.store.panel;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.valuation.Valuer;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.IndustryRange;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.PanelTotal.Measure;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;
import org.jspecify.annotations.Nullable;

/** A snapshot's industry ranges and totals, from one pass over its valuations. */
public final class PanelTotals {

    private final IndustryRange.Builder industries = new IndustryRange.Builder();
    private final Map<Measure, Map<String, Long>> counts = new EnumMap<>(Measure.class);
    private final Map<PanelFigure, Doubles> figures = new EnumMap<>(PanelFigure.class);

    /** Stores the totals of the valuations that were added. */
    public void store(Database database, Snapshot snapshot) {
        List<PanelTotal> rows = new ArrayList<>();
        counts.forEach((kind, ofKind) -> ofKind.forEach((name, n) -> rows.add(PanelTotal.count(kind, name, n))));
        Map<String, Doubles> byName = new TreeMap<>();
        figures.forEach((figure, values) -> byName.put(figure.key(), values));
        byName.forEach((name, all) -> rows.add(new PanelTotal(Measure.FIGURE, name, all.size(), all.median())));
        rows.addAll(new StoredPanel(database, snapshot).problemTotals());
        PanelTables.PANEL_TOTALS.replace(database, snapshot, rows);
        PanelTables.INDUSTRY_RANGES.replace(database, snapshot, industries.build());
    }

    /** Takes a row of {@link PanelTables#VALUATIONS}. */
    public void add(Row row) {
        count(Measure.STATUS, row.get("status"));
        count(Measure.ALPHA_SOURCE, row.get("alpha_source"));
        count(Measure.CORRELATION_SOURCE, row.get("correlation_source"));
        countWords(Measure.WARNING, row.get("warnings"));
        countWords(Measure.OWN_SETTING, row.get("own_settings"));
        if (row.get("segment") != null) {
            count(Measure.SEGMENT_STATUS, row.get("status"));
            return;
        }
        String industry = row.text("industry_group");
        indicator(industry, Indicator.OPERATING_MARGIN, row.get("operating_margin"));
        indicator(industry, Indicator.RETURN_ON_EQUITY, row.get("return_on_equity"));
        boolean hasPremium = row.get("erp") instanceof Double erp && !Solution.Solved.isExtreme(erp);
        indicator(industry, Indicator.ERP, hasPremium ? row.get("erp") : null);
        figure(PanelFigure.EXCESS_ROE, row.get("excess_roe"));
        if (row.get("excess_roe") instanceof Double excess && excess < 0) {
            figure(PanelFigure.ROE_SHORTFALL, excess);
        }
        // The premia are set side by side, so they are taken over the same firms.
        if (hasPremium) {
            figure(PanelFigure.ERP, row.get("erp"));
            figure(PanelFigure.ERP_PERMANENT, row.get("erp_permanent"));
            figure(PanelFigure.ALPHA, row.get("alpha"));
            figure(PanelFigure.RISK_FREE, row.get("risk_free"));
            if (row.get("capm_cost_of_equity") instanceof Double cost
                    && row.get("risk_free") instanceof Double riskFree) {
                figure(PanelFigure.CAPM_PREMIUM, cost - riskFree);
            }
        }
    }

    /** Values every firm as of each of its years, to find those in which the spread stops most. */
    public void addYears(StoredPanel panel, Valuer valuer) {
        Map<Integer, SpreadCount> years = new TreeMap<>();
        panel.scan(firm -> {
            if (!firm.isSegment()) {
                firm.years()
                        .forEach(row -> years.merge(
                                row.year(),
                                SpreadCount.of(valuer.valueAt(firm, row.year()).status(), 1),
                                SpreadCount::plus));
            }
        });
        years.forEach((year, count) -> {
            if (count.stopsMost()) {
                counts.computeIfAbsent(Measure.STOPPED_YEAR, key -> new TreeMap<>())
                        .put(year.toString(), count.stopped());
            }
        });
    }

    private void countWords(Measure kind, @Nullable Object names) {
        if (names instanceof String words) {
            for (String word : words.split(" ", -1)) {
                count(kind, word);
            }
        }
    }

    private void count(Measure kind, @Nullable Object name) {
        if (name instanceof String text) {
            counts.computeIfAbsent(kind, key -> new TreeMap<>()).merge(text, 1L, Long::sum);
        }
    }

    private void indicator(String industry, Indicator indicator, @Nullable Object value) {
        if (value instanceof Double number) {
            industries.add(industry, indicator, number);
        }
    }

    private void figure(PanelFigure figure, @Nullable Object value) {
        if (value instanceof Double number) {
            figures.computeIfAbsent(figure, key -> new Doubles()).add(number);
        }
    }
}
