package org.equirange.report.page;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.equirange.document.Axis;
import org.equirange.document.Chart;
import org.equirange.document.MarkStyle;
import org.equirange.finance.beta.Betas;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.lutz.Lutz;
import org.equirange.finance.lutz.Shocks;
import org.equirange.finance.stats.Ols;
import org.equirange.finance.stats.Sample;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.report.model.MethodValue;

/** The pictures of one firm's valuation. */
final class FirmCharts {
    private FirmCharts() {}

    /** Takes a valuation with at least one flow. */
    static Chart cashFlows(Valuation valuation) {
        List<Window.Flow> flows = valuation.flows();
        Sample level = valuation.cashFlow().orElse(null);
        double low = level == null ? 0 : level.mean() - level.standardDeviation();
        double high = level == null ? 0 : level.mean() + level.standardDeviation();
        DoubleStream amounts = flows.stream().mapToDouble(Window.Flow::rescaled);
        Axis axis = Axis.money("Cash flow", currency(valuation), DoubleStream.of(low, high), amounts);
        Chart chart = Chart.rows(
                "Cash flow to equity, rescaled to " + valuation.year().orElseThrow(),
                Chart.NARROW,
                Math.max(13, 202 / Math.max(3, flows.size())),
                axis,
                flows.stream().map(flow -> String.valueOf(flow.year())).toList());
        double bottom = 0.5 - flows.size();
        if (level != null) {
            chart.box(MarkStyle.BAND, low, bottom, high, 0.5);
        }
        for (int i = 0; i < flows.size(); i++) {
            chart.box(MarkStyle.BAR, 0, -i - 0.25, flows.get(i).rescaled(), -i + 0.25);
        }
        if (level != null) {
            chart.line(MarkStyle.MEDIAN, level.mean(), bottom, level.mean(), 0.5)
                    .key(MarkStyle.MEDIAN, "Mean, C")
                    .key(MarkStyle.BAND, "C ± volatility σ");
        }
        return chart;
    }

    /** Figure 1 of Lutz (2012): the return that a value yields, and the return that its risk requires. Takes a positive flow. */
    static Chart equilibrium(Valuation valuation, Lutz lutz) {
        DoubleUnaryOperator yielded = value -> lutz.growth() + lutz.cashFlow() / value;
        DoubleUnaryOperator required = value -> lutz.riskFree()
                + lutz.price().alphaAt(value)
                        * lutz.volatility()
                        / (lutz.shocks() == Shocks.TRANSITORY ? value : lutz.cashFlow());
        double centre = valuation.mve().orElse(lutz.cashFlow() / Math.max(0.01, lutz.riskFree() - lutz.growth()));
        Chart chart = Chart.plane(
                "Value and cost of equity (Lutz's figure 1)",
                Chart.NARROW,
                Axis.money("Equity value", currency(valuation), DoubleStream.of(2 * centre)),
                Axis.percent(
                        "Return a year",
                        DoubleStream.of(0, lutz.growth(), lutz.riskFree()),
                        DoubleStream.of(yielded.applyAsDouble(centre / 3), required.applyAsDouble(centre / 2))));
        chart.curve(MarkStyle.LINE, yielded)
                .key(MarkStyle.LINE, "Yielded, g + C / V")
                .curve(MarkStyle.DASHED, required)
                .key(MarkStyle.DASHED, "Required for its risk");
        valuation
                .solution()
                .solved()
                .ifPresent(solved ->
                        chart.diamond(solved.mve(), solved.costOfEquity()).key(MarkStyle.DIAMOND, "Solution"));
        return chart;
    }

    static Chart regression(List<Betas.Pair> months, Ols fit) {
        Chart chart = Chart.plane(
                "Share returns on the market's",
                Chart.WIDE,
                Axis.percent("The market's monthly return", months.stream().mapToDouble(Betas.Pair::market)),
                Axis.percent("The share's monthly return", months.stream().mapToDouble(Betas.Pair::firm)));
        months.forEach(month -> chart.dot(month.market(), month.firm(), null));
        return chart.curve(MarkStyle.LINE, market -> fit.intercept() + fit.slope() * market)
                .key(MarkStyle.DOT, Figures.count(months.size(), "month"))
                .key(MarkStyle.LINE, "Least squares, beta " + Figures.number(fit.slope()));
    }

    /** Takes only methods that have a value. */
    static Chart values(Valuation valuation, List<MethodValue> methods) {
        double[] values = methods.stream()
                .mapToDouble(method -> method.value().orElseThrow())
                .toArray();
        Axis axis = Axis.money("Equity value", currency(valuation), DoubleStream.of(values));
        List<String> names = methods.stream().map(MethodValue::method).toList();
        Chart chart = Chart.rows("", Chart.WIDE, 20, axis, names);
        for (int i = 0; i < values.length; i++) {
            chart.box(MarkStyle.BAR, 0, -i - 0.3, values[i], -i + 0.3);
        }
        return chart;
    }

    private static String currency(Valuation valuation) {
        return valuation.firm().text(Attribute.CURRENCY);
    }
}
