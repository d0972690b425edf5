package org.equirange.report.page;

import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Row;

/** The working of the tests that need no comparables. */
final class RewardTables {
    private RewardTables() {}

    static void add(ReportModel report, ReportedTest exhibit, Content chapter) {
        String currency = report.text(exhibit.tested(), Attribute.CURRENCY);
        String unit = currency.isEmpty() ? "" : ", amounts in " + currency;
        for (Row row : report.rows(TestTables.MARKET_RETURNS, exhibit)) {
            chapter.table(required(row, unit)
                    .row("Actual cash flow, C", TableCell.amount(row.number("fcfe")))
                    .marked(Table.Emphasis.TOTAL, "Excess, C − C*", TableCell.amount(row.number("excess_fcfe"))));
        }
        for (Row row : report.rows(TestTables.MARKUPS, exhibit)) {
            chapter.table(required(row, unit)
                    .row("Interest", TableCell.amount(row.number("interest")))
                    .row(
                            "Required operating profit, (C* + growth × K) / (1 − tax rate) + interest",
                            TableCell.amount(row.number("required_profit")))
                    .row("Costs", TableCell.amount(row.number("costs")))
                    .row("Required mark-up", TableCell.percent(row.number("markup")))
                    .row("Actual mark-up", TableCell.percent(row.number("actual_markup")))
                    .marked(
                            Table.Emphasis.TOTAL,
                            "Adjustment",
                            TableCell.of(row.number("adjustment"), Figures::signed)));
        }
        Table split = new Table(
                "The split" + unit, "Party", "Actual profit", "First claim", "Key", "Residual", "Share", "Adjustment");
        for (Row row : report.rows(TestTables.SPLITS, exhibit)) {
            split.row(
                    row.text("firm_id"),
                    TableCell.amount(row.number("actual_profit")),
                    TableCell.amount(row.number("first_claim")),
                    TableCell.percent(row.number("residual_key")),
                    TableCell.amount(row.number("residual")),
                    TableCell.amount(row.number("share")),
                    TableCell.of(row.number("adjustment"), Figures::signed));
        }
        chapter.table(split);
    }

    private static Table required(Row row, String unit) {
        return new Table("Working" + unit, "Step", "Value")
                .row("Equity, K", TableCell.amount(row.number("equity")))
                .row("Volatility of cash flow, σ", TableCell.amount(row.number("volatility")))
                .row("Price of risk, α", TableCell.of(row.number("alpha"), Figures::number))
                .row(
                        "Required cash flow, C* = (risk-free rate − growth) × K + α σ",
                        TableCell.amount(row.number("required_fcfe")));
    }
}
