package org.equirange.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.valuation.Sensitivity;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Figures;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;

/** A firm's {@link Sensitivity} as tables and as JSON. */
public record SensitivityView(Valuation valuation, Optional<Sensitivity> sensitivity) {
    public Content text() {
        Content sheet = new Content().line(valuation.firm().id() + ". Status: " + valuation.status());
        valuation
                .solution()
                .solved()
                .ifPresentOrElse(
                        solved -> sheet.say("Value " + Figures.amount(solved.mve()) + " with a standard deviation of "
                                + Figures.amount(sensitivity
                                        .flatMap(Sensitivity::valueDeviation)
                                        .orElseThrow())
                                + " (volatility / (cost of equity - growth), Lutz's appendix 1); premium "
                                + Figures.percent(solved.erp()) + "."),
                        () -> sheet.say(valuation.reason()));
        curves().forEach(curve -> write(curve, sheet));
        return sheet;
    }

    public Map<String, @Nullable Object> json() {
        Map<String, @Nullable Object> json = Json.object(
                "firm_id",
                valuation.firm().id(),
                "status",
                valuation.status(),
                "reason",
                valuation.reason(),
                "mve",
                valuation.mve(),
                "erp",
                valuation.erp(),
                "mve_standard_deviation",
                sensitivity.flatMap(Sensitivity::valueDeviation));
        curves().forEach(curve -> json.put(
                name(curve),
                Json.object(
                        "points",
                        curve.points().stream().map(SensitivityView::json).toList(),
                        "limits",
                        curve.edges().stream()
                                .map(edge -> Json.object(
                                        "at",
                                        edge.input(),
                                        "solved",
                                        edge.solvedBelow() ? "below" : "above",
                                        "status",
                                        edge.status()))
                                .toList())));
        return json;
    }

    private static Map<String, @Nullable Object> json(Sensitivity.Point point) {
        Optional<Solution.Solved> solved = point.solution().solved();
        return Json.object(
                "at",
                point.input(),
                "own",
                point.own(),
                "status",
                point.solution().status(),
                "mve",
                solved.map(Solution.Solved::mve),
                "erp",
                solved.map(Solution.Solved::erp),
                "cost_of_equity",
                solved.map(Solution.Solved::costOfEquity));
    }

    private List<Sensitivity.Curve> curves() {
        return sensitivity.stream()
                .flatMap(known -> Stream.of(Sensitivity.Parameter.values()).map(known::curve))
                .toList();
    }

    private static void write(Sensitivity.Curve curve, Content sheet) {
        DoubleFunction<String> show = curve.parameter().isRate()
                ? Figures::percent
                : curve.parameter() == Sensitivity.Parameter.ALPHA ? Figures::number : Figures::amount;
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of(name(curve), "value", "premium", "cost of equity", "")));
        for (Sensitivity.Point point : curve.points()) {
            Optional<Solution.Solved> solved = point.solution().solved();
            rows.add(List.of(
                    show.apply(point.input()),
                    solved.map(at -> Figures.amount(at.mve())).orElse("-"),
                    solved.map(at -> Figures.percent(at.erp())).orElse("-"),
                    solved.map(at -> Figures.percent(at.costOfEquity())).orElse("-"),
                    ((point.own() ? "<- this run " : "")
                                    + (solved.isPresent()
                                            ? ""
                                            : point.solution().status()))
                            .strip()));
        }
        sheet.heading(
                        switch (curve.parameter()) {
                            case VOLATILITY -> "Against the volatility of the cash flow";
                            case GROWTH -> "Against growth, with the cash flow and its volatility worked out again";
                            case RISK_FREE -> "Against the risk-free rate";
                            case ALPHA -> "Against alpha, before any debt at market weights";
                        })
                .table(rows);
        curve.edges()
                .forEach(edge -> sheet.say("The solution ceases " + (edge.solvedBelow() ? "above " : "below ")
                        + show.apply(edge.input()) + ": " + edge.status().meaning() + "."));
        if (curve.edges().isEmpty()) {
            sheet.say("This input alone does not change whether there is a solution.");
        }
    }

    private static String name(Sensitivity.Curve curve) {
        return curve.parameter().key().replace('-', '_');
    }
}
