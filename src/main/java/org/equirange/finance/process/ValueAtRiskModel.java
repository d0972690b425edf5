package org.equirange.finance.process;

import java.util.List;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.PanelModel;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.finance.stats.Normal;

/** The loss that a normally distributed value exceeds only with probability 1 − confidence. */
public final class ValueAtRiskModel implements PanelModel {
    private static final double PANEL_CONFIDENCE = 0.95;

    /** Expected less critical value, in the value's money: value × σ √t × z. */
    public static double relative(double value, double volatility, double years, double confidence) {
        return OutOfDomain.positive(value, "value")
                * OutOfDomain.notNegative(volatility, "volatility")
                * Math.sqrt(OutOfDomain.positive(years, "years"))
                * Normal.quantile(OutOfDomain.probability(confidence, "confidence"));
    }

    @Override
    public About about() {
        return new About(
                "var",
                "Absolute and relative value at risk.",
                "value=1000 drift=8% volatility=20% years=0.25 confidence=99%",
                new Input("value", Kind.AMOUNT, "today's value"),
                new Input("drift", Kind.RATE, "expected return a year", "0"),
                new Input("volatility", Kind.RATE, "yearly volatility"),
                new Input("years", Kind.NUMBER, "horizon in years", "1"),
                new Input("confidence", Kind.RATE, "probability of a smaller loss", "95%"));
    }

    @Override
    public Results calculate(Arguments in) {
        return add(
                in.number("value"),
                in.number("drift"),
                in.number("volatility"),
                in.number("years"),
                in.number("confidence"),
                new Results());
    }

    @Override
    public List<CrossCheck> crossChecks() {
        return List.of(new CrossCheck(
                "var",
                "Value at risk",
                "what Lutz's value may lose in a year, at 95% and with the study's growth; it is no second value",
                ValueAtRiskModel::ofFirm));
    }

    private static Results ofFirm(Evidence firm) {
        Results inputs = new Results();
        double value = firm.lutz(inputs).mve();
        double volatility = firm.equityVolatility();
        inputs.amount(CrossCheck.VALUE, value).rate("volatility", volatility);
        return add(value, firm.rates().growth(), volatility, 1, PANEL_CONFIDENCE, inputs);
    }

    @Override
    public boolean hasOwnValue() {
        return false;
    }

    @Override
    public List<String> details() {
        return List.of("volatility", "absolute_var", "relative_var");
    }

    private static Results add(
            double value, double drift, double volatility, double years, double confidence, Results results) {
        double relative = relative(value, volatility, years, confidence);
        double gain = value * drift * years;
        return results.amount("expected_value", value + gain)
                .amount("critical_value", value + gain - relative)
                .amount("absolute_var", relative - gain)
                .amount("relative_var", relative);
    }
}
