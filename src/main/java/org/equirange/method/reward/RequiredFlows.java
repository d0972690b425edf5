package org.equirange.method.reward;

import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Figures;
import org.equirange.pricing.reward.RequiredFlow;

/** The steps to the flow C* that equity must yield, with which two methods start. */
final class RequiredFlows {
    private RequiredFlows() {}

    static Table table(RequiredFlow required, String unit) {
        return new Table("Working" + unit, "Step", "Value")
                .row("Equity, K", TableCell.amount(required.equity()))
                .row("Volatility of cash flow, σ", TableCell.amount(required.volatility()))
                .row("Price of risk, α", TableCell.number(required.alpha()))
                .row("Required cash flow, C* = (risk-free rate − growth) × K + α σ", TableCell.amount(required.flow()));
    }

    static String formula(RequiredFlow required) {
        return "C* = (" + Figures.percent(required.rates().riskFree()) + " − "
                + Figures.percent(required.rates().growth()) + ") × " + Figures.amount(required.equity()) + " + "
                + Figures.number(required.alpha()) + " × " + Figures.amount(required.volatility()) + " = "
                + Figures.amount(required.flow());
    }
}
