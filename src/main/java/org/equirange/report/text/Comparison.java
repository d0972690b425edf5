package org.equirange.report.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.finance.stats.Interval;
import org.equirange.panel.Figures;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.Firmness;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.pricing.reward.ProfitSplit;
import org.equirange.pricing.reward.RequiredFlow;
import org.equirange.pricing.search.Decision;
import org.equirange.report.model.Wording;

/** One test's outcome in full. */
public final class Comparison {
    private static final int MOST_COMPARABLES = 30;

    private Comparison() {}

    /** Takes the test's accepted comparables, in any order. */
    public static void write(Outcome outcome, List<Decision> accepted, Content sheet) {
        sheet.heading(outcome.tested()
                + (outcome.year().isPresent() ? ", " + outcome.year().getAsInt() : "") + ": "
                + (outcome.finding() instanceof RangeFinding found
                        ? found.verdict().name()
                        : outcome.method().key()));
        sheet.say(outcome.finding().conclusion());
        if (outcome.finding() instanceof RangeFinding found && outcome.method() instanceof RangeMethod method) {
            range(method, found, sheet);
            comparables(method.indicator(), accepted, sheet);
        } else if (outcome.finding() instanceof ProfitSplit split) {
            sheet.line("")
                    .table(Stream.concat(
                                    Stream.of(List.of(
                                            "party",
                                            "actual",
                                            "first claim",
                                            "key",
                                            "residual",
                                            "share",
                                            "adjustment")),
                                    split.shares().stream()
                                            .map(share -> List.of(
                                                    share.claim().party(),
                                                    Figures.amount(share.claim().actual()),
                                                    Figures.amount(share.claim().first()),
                                                    Figures.percent(share.key()),
                                                    Figures.amount(share.residual()),
                                                    Figures.amount(share.share().doubleValue()),
                                                    Figures.signed(share.adjustment()))))
                            .toList());
        } else if (outcome.finding() instanceof MarketReturn.Result result) {
            required(result.required(), sheet);
        } else if (outcome.finding() instanceof ContractMarkup.Result result) {
            RequiredFlow flow = result.required();
            required(flow, sheet);
            sheet.say("Mark-up = ((C* + g K) / (1 - tax) + interest) / costs = ((" + Figures.amount(flow.flow()) + " + "
                    + Figures.amount(flow.rates().growth() * flow.equity()) + ") / (1 - "
                    + Figures.percent(flow.rates().taxRate()) + ") + " + Figures.amount(result.interest()) + ") / "
                    + Figures.amount(result.costs()) + " = " + Figures.percent(result.markup()));
        }
    }

    private static void required(RequiredFlow flow, Content sheet) {
        sheet.say("C* = (r_f - g) K + alpha x sigma = ("
                + Figures.percent(flow.rates().riskFree()) + " - "
                + Figures.percent(flow.rates().growth()) + ") x " + Figures.amount(flow.equity()) + " + "
                + Figures.number(flow.alpha()) + " x " + Figures.amount(flow.volatility()) + " = "
                + Figures.amount(flow.flow()));
    }

    private static void range(RangeMethod method, RangeFinding found, Content sheet) {
        Indicator indicator = method.indicator();
        Rule rule = method.rule();
        sheet.say("Range: " + rule.convention(found.n()) + ". Source: " + rule.source() + ". " + rule.checked());
        found.warnings().forEach(warning -> sheet.say("Warning: " + warning));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", "n", "lower", "median", "upper", "tested")));
        found.years().stream()
                .filter(year -> found.years().size() > 1)
                .forEach(year -> year.range()
                        .ifPresent(range ->
                                rows.add(row(String.valueOf(year.year()), range, year.testedValue(), indicator))));
        found.range()
                .ifPresent(range -> rows.add(row(
                        found.period().length() == 1
                                ? found.period().label()
                                : method.averaging().key(),
                        range,
                        Optional.of(found.testedValue()),
                        indicator)));
        found.unadjusted()
                .ifPresent(range -> rows.add(row(
                        method.workingCapital().isPresent() ? "before working capital" : "before risk",
                        range,
                        Optional.of(found.testedValue()),
                        indicator)));
        if (rows.size() > 1) {
            sheet.line("").table(rows);
        }
        found.firmness()
                .ifPresent(firmness -> sheet.line("")
                        .say("It lies "
                                + indicator.show(Math.abs(firmness.distance())).replace("%", " points")
                                + " from the nearer end. "
                                + (firmness.decisive().isEmpty()
                                        ? "No single comparable decides the verdict. "
                                        : "Dropping any one of these changes it: " + Wording.some(firmness.decisive())
                                                + ". ")
                                + (firmness.reversing().isEmpty() ? "All percentile conventions agree. " : "") + "In "
                                + Figures.count(Firmness.DRAWS, "bootstrap draw") + " the verdict held in "
                                + Figures.percent(firmness.agreement()) + "; 95% of lower ends lay in "
                                + interval(firmness.lowerEnd(), indicator) + ", and of upper ends in "
                                + interval(firmness.upperEnd(), indicator) + "."));
        sheet.line("")
                .table(Stream.concat(
                                Stream.of(List.of("search", "removed", "left")),
                                found.funnel().stream()
                                        .map(step -> List.of(
                                                step.screen(),
                                                Figures.amount((double) step.removed()),
                                                Figures.amount((double) step.remaining()))))
                        .toList());
    }

    private static void comparables(Indicator indicator, List<Decision> accepted, Content sheet) {
        if (accepted.size() > MOST_COMPARABLES) {
            sheet.line("")
                    .say("--json lists all " + Figures.count(accepted.size(), "comparable") + ", and those rejected.");
        } else if (!accepted.isEmpty()) {
            sheet.line("")
                    .table(Stream.concat(
                                    Stream.of(List.of("comparable", "name", indicator.key())),
                                    accepted.stream()
                                            .sorted(Comparator.comparingDouble(
                                                    decision -> decision.value().orElseThrow()))
                                            .map(decision -> List.of(
                                                    decision.firmId(),
                                                    decision.name(),
                                                    indicator.show(
                                                            decision.value().orElseThrow()))))
                            .toList());
        }
    }

    private static String interval(Interval interval, Indicator indicator) {
        return indicator.show(interval.low()) + " to " + indicator.show(interval.high());
    }

    private static List<String> row(String label, Range range, Optional<Double> tested, Indicator indicator) {
        return List.of(
                label,
                String.valueOf(range.n()),
                indicator.show(range.lower()),
                indicator.show(range.median()),
                indicator.show(range.upper()),
                tested.map(indicator::show).orElse("-"));
    }
}
