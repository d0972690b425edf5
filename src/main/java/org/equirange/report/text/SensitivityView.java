package org.equirange.report.text;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.valuation.Sensitivity;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.Warning;
import org.equirange.panel.Figures;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;

/** A firm's {@link Sensitivity} as tables and as JSON. */
public record SensitivityView(Valuation valuation, Optional<Sensitivity> sensitivity) {
    public Content text() {
        Content content = new Content().line(valuation.firm().id() + ". Status: " + valuation.status());
        if (valuation.solution() instanceof Solution.Solved solved) {
            double deviation = sensitivity.flatMap(Sensitivity::valueDeviation).orElseThrow();
            content.say("Value " + Figures.amount(solved.mve()) + " with a standard deviation of "
                    + Figures.amount(deviation)
                    + " (volatility / (cost of equity - growth), Lutz's appendix 1); premium "
                    + Figures.percent(solved.erp()) + ".");
        } else {
            content.say(valuation.reason());
        }
        valuation.warnings().forEach(warning -> content.say(warning.meaning()));
        curves().forEach(curve -> write(curve, content));
        return content;
    }

    public JsonObject json() {
        JsonObject json = Json.object("firm_id", valuation.firm().id())
                .with("status", valuation.status())
                .with("reason", valuation.reason())
                .with("mve", valuation.mve())
                .with("erp", valuation.erp())
                .with("mve_standard_deviation", sensitivity.flatMap(Sensitivity::valueDeviation));
        for (Sensitivity.Curve curve : curves()) {
            List<JsonObject> points =
                    curve.points().stream().map(SensitivityView::json).toList();
            List<JsonObject> limits = curve.edges().stream()
                    .map(edge -> Json.object("at", edge.input())
                            .with("solved", edge.solvedBelow() ? "below" : "above")
                            .with("status", edge.status()))
                    .toList();
            json.put(name(curve), Json.object("points", points).with("limits", limits));
        }
        return json.with(
                "warnings", valuation.warnings().stream().map(Warning::name).toList());
    }

    private static JsonObject json(Sensitivity.Point point) {
        Optional<Solution.Solved> solved = point.solution().solved();
        return Json.object("at", point.input())
                .with("own", point.own())
                .with("status", point.solution().status())
                .with("mve", solved.map(Solution.Solved::mve))
                .with("erp", solved.map(Solution.Solved::erp))
                .with("cost_of_equity", solved.map(Solution.Solved::costOfEquity));
    }

    private List<Sensitivity.Curve> curves() {
        return sensitivity.stream()
                .flatMap(known -> Stream.of(Sensitivity.Parameter.values()).map(known::curve))
                .toList();
    }

    private void write(Sensitivity.Curve curve, Content content) {
        DoubleFunction<String> show = curve.parameter().isRate()
                ? Figures::percent
                : curve.parameter() == Sensitivity.Parameter.ALPHA ? Figures::number : Figures::amount;
        Table rows = new Table("").row(name(curve), "value", "premium", "cost of equity", "");
        for (Sensitivity.Point point : curve.points()) {
            Optional<Solution.Solved> solved = point.solution().solved();
            String status = solved.isPresent() ? "" : point.solution().status().name();
            rows.row(
                    show.apply(point.input()),
                    solved.map(at -> Figures.amount(at.mve())).orElse("-"),
                    solved.map(at -> Figures.percent(at.erp())).orElse("-"),
                    solved.map(at -> Figures.percent(at.costOfEquity())).orElse("-"),
                    ((point.own() ? "<- this run " : "") + status).strip());
        }
        content.heading(
                        switch (curve.parameter()) {
                            case VOLATILITY -> "Against the volatility of the cash flow";
                            case GROWTH -> "Against growth, with the cash flow and its volatility worked out again";
                            case RISK_FREE ->
                                "Against the risk-free rate"
                                        + (sensitivity.orElseThrow().growthFollowsRate()
                                                ? ", with growth kept as far below it"
                                                : "");
                            case ALPHA -> "Against alpha, before any debt at market weights";
                        })
                .table(rows);
        curve.edges()
                .forEach(edge -> content.say("The solution ceases " + (edge.solvedBelow() ? "above " : "below ")
                        + show.apply(edge.input()) + ": " + edge.status().meaning() + "."));
        if (curve.edges().isEmpty()) {
            content.say("This input alone does not change whether there is a solution.");
        }
    }

    private static String name(Sensitivity.Curve curve) {
        return curve.parameter().key().replace('-', '_');
    }
}
