package org.equirange.research;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.finance.cashflow.Fcfe;
import org.equirange.finance.cashflow.ReturnOnEquity;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.stats.Sample;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Quantities;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;

/** Turns a variable's name into the way to read it: {@code x}, {@code x/y}, {@code log(x)} or {@code lag(x)}. */
public final class Variables {
    private static final Pattern CALL = Pattern.compile("(log|lag)\\((.+)\\)");
    private static final Pattern SCREEN = Pattern.compile("(.+?)(<=|>=|<|>|=)(.+)");

    /** A figure of something in a year; empty where it is missing. */
    public interface Variable<T> {
        OptionalDouble of(T subject, int year);
    }

    private Variables() {}

    /** The variables of a firm's stored figures. Those over a window end with the year itself. */
    public static Map<String, Variable<Firm>> ofFirms(Assumptions assumptions) {
        Map<String, Variable<Firm>> known = new LinkedHashMap<>();
        Window window = assumptions.window();
        known.put("roe", ReturnOnEquity::of);
        known.put("roe_volatility", (firm, year) -> part(window.returnOnEquity(firm, year), Sample::standardDeviation));
        known.put("mean_roe", (firm, year) -> part(window.returnOnEquity(firm, year), Sample::mean));
        BiFunction<Firm, Integer, Optional<Sample>> flows =
                (firm, year) -> window.level(window.flows(firm, year, assumptions.growth()));
        known.put("fcfe_volatility", (firm, year) -> part(flows.apply(firm, year), Sample::standardDeviation));
        known.put("mean_fcfe", (firm, year) -> part(flows.apply(firm, year), Sample::mean));
        known.put("year", (firm, year) -> OptionalDouble.of(year));
        Field.ALL.forEach(field -> known.put(field.key(), (firm, year) -> firm.figure(field, year)));
        Stream.of(Fcfe.values())
                .forEach(fcfe -> known.put(
                        "fcfe_" + fcfe.key().replace('-', '_'),
                        (firm, year) -> fcfe.flow(firm, year, assumptions.growth())));
        Stream.of(Indicator.values())
                .filter(indicator -> indicator != Indicator.RISK_ADJUSTED_ROE)
                .forEach(indicator -> indicator
                        .formula()
                        .ifPresent(formula -> known.put(
                                indicator.key().replace('-', '_'),
                                (firm, year) -> part(formula.ratio(firm, year), Ratio::value))));
        return known;
    }

    static <T> Variable<T> parse(String text, Map<String, Variable<T>> known) {
        String name = text.strip();
        Variable<T> plain = known.getOrDefault(name, known.get(name.replace('-', '_')));
        if (plain != null) {
            return plain;
        }
        for (int i = 0, depth = 0; i < name.length(); i++) {
            depth += name.charAt(i) == '(' ? 1 : name.charAt(i) == ')' ? -1 : 0;
            if (depth == 0 && name.charAt(i) == '/') {
                Variable<T> top = parse(name.substring(0, i), known);
                Variable<T> bottom = parse(name.substring(i + 1), known);
                return (subject, year) -> finite(top.of(subject, year).orElse(Double.NaN)
                        / bottom.of(subject, year).orElse(Double.NaN));
            }
        }
        Matcher call = CALL.matcher(name);
        if (!call.matches()) {
            throw Refusal.usage("There is no variable " + name + ". " + Spelling.suggest(name, known.keySet()));
        }
        Variable<T> inner = parse(call.group(2), known);
        return call.group(1).equals("lag")
                ? (subject, year) -> inner.of(subject, year - 1)
                : (subject, year) ->
                        finite(StrictMath.log(inner.of(subject, year).orElse(Double.NaN)));
    }

    /** A screen such as {@code net_income>0}, which a row without the variable fails. */
    static <T> BiPredicate<T, Integer> screen(String text, Map<String, Variable<T>> known) {
        Matcher parts = SCREEN.matcher(text);
        try {
            if (!parts.matches()) {
                throw new IllegalArgumentException("Write a screen as a variable, one of < <= = >= >, and a number.");
            }
            Variable<T> variable = parse(parts.group(1), known);
            double bound = Quantities.number(parts.group(3).strip());
            String relation = parts.group(2);
            return (subject, year) -> variable.of(subject, year).stream()
                    .anyMatch(value -> relation.contains(value < bound ? "<" : value > bound ? ">" : "="));
        } catch (IllegalArgumentException e) {
            throw Refusal.usage("--where " + text + ": " + e.getMessage());
        }
    }

    private static <T> OptionalDouble part(Optional<T> whole, ToDoubleFunction<T> part) {
        return whole.isPresent() ? OptionalDouble.of(part.applyAsDouble(whole.get())) : OptionalDouble.empty();
    }

    private static OptionalDouble finite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
