package org.equirange.research;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.cashflow.Fcfe;
import org.equirange.finance.cashflow.ReturnOnEquity;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.lutz.Edition;
import org.equirange.finance.regression.Dimension;
import org.equirange.finance.stats.Sample;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.panel.Industries;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.report.model.StoredRun;
import org.equirange.research.Variables.Variable;
import org.jspecify.annotations.Nullable;

/** The firm-years of a stored run. A variable over a window, or from the valuation, ends with the row's own year. */
final class StoredRows implements RowSource<Firm> {
    private final StoredRun run;
    private final Assumptions assumptions;
    private final Valuer rates;
    private final Set<String> hidden = new HashSet<>();
    private final Variables<Firm> variables;
    private @Nullable Valuer valuer;

    /** The current firm's valuations, which several variables and lags share. */
    private final Map<Integer, Valuation> valued = new HashMap<>();

    private long extremePremia;

    StoredRows(StoredRun run) {
        this.run = run;
        assumptions = run.study().assumptions().with(Edition.SECOND);
        rates = new Valuer(assumptions, run.panel().market(), Peers.NONE);
        Map<String, Variable<Firm>> known = ofAccounts();
        known.put("erp", (firm, year) -> result(firm, year, Valuation::erp));
        known.put("cost_of_equity", (firm, year) -> result(firm, year, Valuation::costOfEquity));
        known.put("mve", (firm, year) -> result(firm, year, Valuation::mve));
        known.put("alpha", (firm, year) -> result(firm, year, Valuation::alpha));
        known.put(
                "beta",
                (firm, year) -> result(
                        firm, year, own -> own.capm().map(capm -> capm.beta().value())));
        for (String name : run.study().keptColumns()) {
            if (known.put(name, (firm, year) -> firm.kept(name, year)) != null) {
                hidden.add(name);
            }
        }
        variables = new Variables<>(known);
    }

    private Map<String, Variable<Firm>> ofAccounts() {
        Map<String, Variable<Firm>> known = new LinkedHashMap<>();
        Window window = assumptions.window();
        known.put("roe", ReturnOnEquity::of);
        known.put("roe_volatility", (firm, year) -> part(window.returnOnEquity(firm, year), Sample::standardDeviation));
        known.put("mean_roe", (firm, year) -> part(window.returnOnEquity(firm, year), Sample::mean));
        BiFunction<Firm, Integer, Optional<Sample>> flows = (firm, year) ->
                window.level(window.flows(firm, year, rates.rates(firm, year).growth()));
        known.put("fcfe_volatility", (firm, year) -> part(flows.apply(firm, year), Sample::standardDeviation));
        known.put("mean_fcfe", (firm, year) -> part(flows.apply(firm, year), Sample::mean));
        known.put("year", (firm, year) -> OptionalDouble.of(year));
        Field.ALL.forEach(field -> known.put(field.key(), (firm, year) -> firm.figure(field, year)));
        Stream.of(Fcfe.values())
                .forEach(fcfe -> known.put(
                        "fcfe_" + fcfe.key().replace('-', '_'),
                        (firm, year) ->
                                fcfe.flow(firm, year, rates.rates(firm, year).growth())));
        Stream.of(Indicator.values())
                .filter(indicator -> indicator != Indicator.RISK_ADJUSTED_ROE)
                .forEach(indicator -> indicator
                        .formula()
                        .ifPresent(formula -> known.put(
                                indicator.key().replace('-', '_'),
                                (firm, year) -> part(formula.ratio(firm, year), Ratio::value))));
        return known;
    }

    private OptionalDouble result(Firm firm, int year, Function<Valuation, Optional<Double>> figure) {
        if (valuer == null) {
            valuer = run.panel().yearlyValuer(assumptions);
        }
        Valuation valuation = valued.get(year);
        if (valuation == null) {
            valuation = valuer.valueAt(firm, year);
            valued.put(year, valuation);
            extremePremia += valuation.hasExtremePremium() ? 1 : 0;
        }
        return part(figure.apply(valuation), Double::doubleValue);
    }

    private static <T> OptionalDouble part(Optional<T> whole, ToDoubleFunction<T> part) {
        return whole.isPresent() ? OptionalDouble.of(part.applyAsDouble(whole.get())) : OptionalDouble.empty();
    }

    @Override
    public Variables<Firm> variables() {
        return variables;
    }

    @Override
    public String label(Firm firm, int year, Dimension dimension) {
        return dimension == Dimension.INDUSTRY
                ? firm.industryGroup(assumptions.industryDigits(), year)
                : text(firm, year, dimension);
    }

    @Override
    public String text(Firm firm, int year, Dimension dimension) {
        return switch (dimension) {
            case FIRM -> firm.id();
            case INDUSTRY -> firm.text(Attribute.INDUSTRY, year);
            case COUNTRY -> firm.text(Attribute.COUNTRY, year);
            case YEAR -> String.valueOf(year);
        };
    }

    @Override
    public boolean isIndustry(String industry, String named) {
        return Industries.falls(industry, named);
    }

    @Override
    public void forEach(Set<Dimension> needed, ObjIntConsumer<Firm> each) {
        run.panel().scan(firm -> {
            valued.clear();
            if (!firm.isSegment()) {
                firm.years().forEach(year -> each.accept(firm, year.year()));
            }
        });
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        variables.used().stream()
                .filter(hidden::contains)
                .forEach(name -> warnings.add(
                        name + " is the column that panel.keep names, and not Equirange's own variable of that name."));
        variables.quotients().stream()
                .filter(sides -> sides.stream().anyMatch(run.study().keptColumns()::contains))
                .flatMap(List::stream)
                .distinct()
                .filter(name -> !hidden.contains(name)
                        && Field.ALL.stream()
                                .anyMatch(field ->
                                        field.key().equals(name) && run.panel().isScaled(field)))
                .forEach(field -> warnings.add(field + " was multiplied by its file's unit, and kept columns were not."
                        + " For a ratio in one unit, keep the column of " + field + " too, and use that."));
        if (extremePremia > 0) {
            warnings.add("The premium is above 100% in " + Figures.count(extremePremia, "firm-year")
                    + ". Such rows count, unless a screen such as --where \"erp<=1\" leaves them out.");
        }
        if (valuer != null && run.study().assumptions().edition() == Edition.FIRST) {
            warnings.add(
                    "An earlier release stored this run. Its firms were valued again, without the roots that exist only because of debt.");
        }
        return warnings;
    }
}
