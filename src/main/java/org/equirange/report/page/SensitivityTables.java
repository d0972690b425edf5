package org.equirange.report.page;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.finance.lutz.Lutz;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.valuation.Sensitivity;
import org.equirange.panel.Figures;

/** The tables of a tested firm's value under other rates and volatilities. */
final class SensitivityTables {
    private static final List<Double> RATE_STEPS = List.of(-0.01, -0.005, 0.0, 0.005, 0.01);
    private static final List<Double> VOLATILITY_FACTORS = List.of(0.5, 0.75, 1.0, 1.5, 2.0);

    private SensitivityTables() {}

    static void add(Content chapter, Lutz lutz, Sensitivity moves, String unit) {
        Table rates = new Table(
                "Sensitivity of the value to growth and the risk-free rate" + unit,
                "Risk-free rate",
                RATE_STEPS.stream().map(step -> "Growth " + Figures.percent(lutz.growth() + step)));
        for (double step : RATE_STEPS) {
            double riskFree = lutz.riskFree() + step;
            Stream<TableCell> values = RATE_STEPS.stream()
                    .map(faster -> moves.solve(riskFree, lutz.growth() + faster).solved())
                    .map(solved -> TableCell.amount(solved.map(Solution.Solved::mve)));
            rates.marked(step == 0 ? Table.Emphasis.BASE : Table.Emphasis.PLAIN, TableCell.percent(riskFree), values);
        }
        Table risk = new Table(
                "Sensitivity to the volatility of cash flow" + unit,
                "Share of measured volatility",
                "Volatility",
                "Equity value",
                "Risk premium");
        for (double factor : VOLATILITY_FACTORS) {
            Optional<Solution.Solved> solved = moves.solve(Sensitivity.Parameter.VOLATILITY, factor * lutz.volatility())
                    .solved();
            risk.marked(
                    factor == 1 ? Table.Emphasis.BASE : Table.Emphasis.PLAIN,
                    TableCell.of(100 * factor, share -> Figures.number(share) + "%"),
                    TableCell.amount(factor * lutz.volatility()),
                    TableCell.amount(solved.map(Solution.Solved::mve)),
                    TableCell.percent(solved.map(Solution.Solved::erp)));
        }
        chapter.table(rates)
                .table(risk)
                .aside(
                        "The shaded rows hold the study's own assumptions. A dash means that the equations have no solution.");
    }
}
