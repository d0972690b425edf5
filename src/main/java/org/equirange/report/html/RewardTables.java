package org.equirange.report.html;

import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.report.dossier.Dossier;
import org.equirange.report.dossier.Exhibit;
import org.equirange.store.Row;
import org.equirange.store.TestTables;

/** The working of the tests that need no comparables. */
final class RewardTables {
    private RewardTables() {}

    static void add(Dossier dossier, Exhibit exhibit, Chapter chapter) {
        String currency = dossier.text(exhibit.tested(), Attribute.CURRENCY);
        String unit = currency.isEmpty() ? "" : ", amounts in " + currency;
        for (Row row : dossier.rows(TestTables.MARKET_RETURNS, exhibit)) {
            chapter.table(required(row, unit)
                    .row("Actual cash flow, C", Datum.amount(row.number("fcfe")))
                    .marked("total", "Excess, C − C*", Datum.amount(row.number("excess_fcfe"))));
        }
        for (Row row : dossier.rows(TestTables.MARKUPS, exhibit)) {
            chapter.table(required(row, unit)
                    .row("Interest", Datum.amount(row.number("interest")))
                    .row(
                            "Required operating profit, (C* + growth × K) / (1 − tax rate) + interest",
                            Datum.amount(row.number("required_profit")))
                    .row("Costs", Datum.amount(row.number("costs")))
                    .row("Required mark-up", Datum.percent(row.number("markup")))
                    .row("Actual mark-up", Datum.percent(row.number("actual_markup")))
                    .marked("total", "Adjustment", Datum.of(row.number("adjustment"), Figures::signed)));
        }
        Listing split = new Listing(
                "The split" + unit, "Party", "Actual profit", "First claim", "Key", "Residual", "Share", "Adjustment");
        for (Row row : dossier.rows(TestTables.SPLITS, exhibit)) {
            split.row(
                    row.text("firm_id"),
                    Datum.amount(row.number("actual_profit")),
                    Datum.amount(row.number("first_claim")),
                    Datum.percent(row.number("residual_key")),
                    Datum.amount(row.number("residual")),
                    Datum.amount(row.number("share")),
                    Datum.of(row.number("adjustment"), Figures::signed));
        }
        chapter.table(split);
    }

    private static Listing required(Row row, String unit) {
        return new Listing("Working" + unit, "Step", "Value")
                .row("Equity, K", Datum.amount(row.number("equity")))
                .row("Volatility of cash flow, σ", Datum.amount(row.number("volatility")))
                .row("Price of risk, α", Datum.of(row.number("alpha"), Figures::number))
                .row(
                        "Required cash flow, C* = (risk-free rate − growth) × K + α σ",
                        Datum.amount(row.number("required_fcfe")));
    }
}
