package org.equirange.read.firms;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.equirange.read.Problem;
import org.equirange.read.fields.Role;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.rows.SourceRow;

/** One firm's figures in the kept columns. A year's own come first, then those of the whole firm, then its country's. */
final class KeptFigures {
    /** A smaller difference, as a share of the figure, is that between a float and a double. */
    private static final double MILLIONTH = 1e-6;

    private final SourceTables tables;
    private final ProblemLog log;
    private final List<String> names;
    private final double[] ofFirm;

    /** Takes the rows that have no year, once their duplicates are decided. */
    KeptFigures(SourceTables tables, ProblemLog log, List<SourceRow> undated) {
        this.tables = tables;
        this.log = log;
        names = tables.plan.options().kept();
        ofFirm = new double[names.size()];
        Arrays.setAll(ofFirm, i -> choose(undated, i));
    }

    /** From the rows of one year, once their duplicates are decided. */
    Map<String, Double> of(List<SourceRow> rows, String country) {
        if (names.isEmpty()) {
            return Map.of();
        }
        double[] figures = new double[names.size()];
        for (int i = 0; i < figures.length; i++) {
            double own = choose(rows, i);
            figures[i] = Double.isNaN(own) ? ofFirm[i] : own;
        }
        tables.plan.countries().fill(figures, country, rows.get(0).year);
        Map<String, Double> kept = new HashMap<>();
        for (int i = 0; i < figures.length; i++) {
            if (!Double.isNaN(figures[i])) {
                kept.put(names.get(i), figures[i]);
            }
        }
        return kept;
    }

    /** The later filing wins. Other disagreements are for {@code panel.duplicates} to decide. */
    private double choose(List<SourceRow> rows, int index) {
        SourceRow chosen = null;
        SourceRow rival = null;
        for (SourceRow row : rows) {
            if (!row.hasKept() || Double.isNaN(row.kept[index]) || row.is(SourceRow.OVERRULED)) {
                continue;
            }
            if (chosen == null || (row.filed > chosen.filed && chosen.filed != SourceRow.NO_DATE)) {
                chosen = row;
                rival = null;
            } else if ((row.filed >= chosen.filed || row.filed == SourceRow.NO_DATE)
                    && Math.abs(row.kept[index] - chosen.kept[index]) > MILLIONTH * Math.abs(chosen.kept[index])) {
                rival = row;
            }
        }
        if (chosen == null || rival == null) {
            return chosen == null ? Double.NaN : chosen.kept[index];
        }
        PanelOptions.Duplicates policy = tables.plan(chosen).options().duplicates();
        SourceRow winner = policy == PanelOptions.Duplicates.LAST ? rival : chosen;
        SourceRow loser = policy == PanelOptions.Duplicates.LAST ? chosen : rival;
        boolean missing = policy == PanelOptions.Duplicates.DROP;
        log.warn(
                loser,
                new Role.Kept(names.get(index), index),
                ProblemLog.plain(loser.kept[index]),
                missing ? Problem.Code.CONFLICT : Problem.Code.SUPERSEDED,
                log.place(winner) + " gives " + ProblemLog.plain(winner.kept[index]) + " instead, "
                        + (missing
                                ? "so the figure counts as missing." + DuplicateRows.REMEDY
                                : "and wins by panel.duplicates."));
        return missing ? Double.NaN : winner.kept[index];
    }
}
