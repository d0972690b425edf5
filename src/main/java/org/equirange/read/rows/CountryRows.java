package org.equirange.read.rows;

import java.util.SortedMap;
import java.util.TreeMap;
import org.equirange.panel.Figures;
import org.equirange.read.Limits;
import org.equirange.read.Problem;
import org.equirange.read.cells.Span;
import org.equirange.read.plan.CountryYears;
import org.equirange.read.plan.PanelPlan;
import org.equirange.support.Position;
import org.equirange.support.Refusal;

/** Reads the tables of countries before any other, since every firm needs them. */
public final class CountryRows {
    private final PanelPlan plan;
    private final SortedMap<String, SortedMap<Integer, double[]>> figures = new TreeMap<>();

    private CountryRows(PanelPlan plan) {
        this.plan = plan;
    }

    /** Refuses a country that has two figures for one column and year. */
    public static CountryYears read(PanelPlan plan) {
        CountryRows rows = new CountryRows(plan);
        RowListener listener = new RowListener() {
            @Override
            public void onCountry(String country, SourceRow row) {
                rows.add(country, row);
            }
        };
        for (int i = 0; i < plan.tables().size(); i++) {
            if (plan.table(i).isOfCountries()) {
                new TablePart(i, Span.WHOLE).parse(plan, record -> {}, listener, count -> {});
            }
        }
        return new CountryYears(rows.figures);
    }

    private void add(String country, SourceRow row) {
        if (!row.hasKept()) {
            return;
        }
        double[] known = figures.computeIfAbsent(CountryYears.key(country), key -> new TreeMap<>())
                .computeIfAbsent(
                        row.year == SourceRow.NO_YEAR ? CountryYears.EVERY_YEAR : row.year, year -> row.kept.clone());
        if (figures.size() > Limits.COUNTRIES) {
            throw refuse(
                    row, "it names over " + Figures.amount(Limits.COUNTRIES) + " countries, which is the limit.", "");
        }
        for (int i = 0; i < known.length; i++) {
            if (Double.isNaN(known[i])) {
                known[i] = row.kept[i];
            } else if (!Double.isNaN(row.kept[i]) && known[i] != row.kept[i]) {
                throw refuse(
                        row,
                        "an earlier row gives " + country + " another \""
                                + plan.options().kept().get(i) + '"'
                                + (row.year == SourceRow.NO_YEAR ? "." : " for " + row.year + "."),
                        "Leave one row for each country and year"
                                + (row.year == SourceRow.NO_YEAR
                                        ? ", and name the years' column with panel.columns.year. "
                                        : ". "));
            }
        }
    }

    private Refusal refuse(SourceRow row, String reason, String remedy) {
        return Refusal.input(Refusal.Code.UNUSABLE_ROWS, reason)
                .at(new Position(plan.table(row.table).name(), row.line))
                .withRemedy(
                        remedy + "If the rows are about firms, name their column" + Problem.WITH_FIRM_ID + ".",
                        Problem.WITH_FIRM_ID);
    }
}
