package org.equirange.report.workbook;

import static org.equirange.report.xlsx.Calc.BLANK;
import static org.equirange.report.xlsx.Calc.ONE;
import static org.equirange.report.xlsx.Calc.ZERO;
import static org.equirange.report.xlsx.Calc.when;

import java.util.HashMap;
import java.util.Map;
import org.equirange.finance.lutz.Shocks;
import org.equirange.finance.lutz.Status;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.FirmAlpha;
import org.equirange.finance.valuation.Gearing;
import org.equirange.finance.valuation.Rates;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.report.xlsx.Calc;
import org.equirange.report.xlsx.CellRange;
import org.equirange.report.xlsx.Style;
import org.equirange.report.xlsx.Tab;

/** Lutz's value of each firm on one row, from the rates on the left to the value and premium on the right. */
final class ValuationSheet {
    /** The cells of a row that other sheets use; {@link Calc#BLANK} where the firm has no such figure. */
    record Cells(
            Calc riskFree,
            Calc growth,
            Calc taxRate,
            Calc flow,
            Calc volatility,
            Price price,
            Result result,
            Calc roeVolatility) {}

    /** α(V) = base × (1 + debt / V). */
    record Price(Calc base, Calc debt) {
        Calc at(Calc equity) {
            return base.times(ONE.plus(debt.over(equity)));
        }
    }

    record Result(Calc alpha, Calc erp, Calc costOfEquity) {}

    private record Root(Calc value, Calc status) {}

    private static final Calc NOISE = Calc.of(1e-12);

    private final Tab tab;
    private final Map<String, Cells> written = new HashMap<>();
    private final Assumptions assumed;
    private final AssumptionSheet general;
    private final FigureSheet figures;
    private final FlowSheet flows;
    private final boolean transitory;

    ValuationSheet(Assumptions assumed, AssumptionSheet general, FigureSheet figures, FlowSheet flows) {
        this.assumed = assumed;
        this.general = general;
        this.figures = figures;
        this.flows = flows;
        transitory = assumed.shocks() == Shocks.TRANSITORY;
        tab = new Tab(
                "Valuations",
                "Equity values by Lutz (2012), with " + assumed.shocks().key() + " shocks",
                Tab.words("Firm", 12),
                Tab.words("Name", 28),
                Tab.words("Currency", 9),
                Tab.numbers("Year", 6),
                Tab.numbers("Risk-free rate r", 9),
                Tab.numbers("Growth g", 9),
                Tab.numbers("Tax rate", 9),
                Tab.numbers("Cash flow C", 15),
                Tab.numbers("Volatility σ", 15),
                Tab.numbers("Correlation", 11),
                Tab.numbers("Market volatility", 10),
                Tab.numbers("Price of risk a", 9),
                Tab.numbers("Debt after tax D", 15),
                Tab.numbers(transitory ? "r − g" : "a σ / C", 9),
                Tab.numbers(transitory ? "C − a σ" : "r − g + a σ / C", 15),
                Tab.numbers("Root", 18),
                Tab.numbers("Status", 26),
                Tab.numbers("Equity value", 18),
                Tab.numbers("Alpha", 9),
                Tab.numbers("Risk premium", 10),
                Tab.numbers("Cost of equity", 10),
                Tab.numbers("Return on equity", 10),
                Tab.numbers("Its volatility", 10),
                Tab.numbers("Required return", 10),
                Tab.numbers("Equity value as run", 18));
        tab.freezeColumns(1);
    }

    Tab finish(String scope) {
        tab.note((transitory
                        ? "The value V is the larger root of (r − g) V² − (C − a σ) V + a σ D = 0."
                        : "The value is (C − D a σ / C) / (r − g + a σ / C).")
                + " D counts only at market leverage. Correlation and market volatility are the run's estimates. "
                + scope + " valuations.csv has every firm.");
        return tab;
    }

    /** The firm's row, which is written when it is first asked for. */
    Cells cells(Valuation valuation) {
        return written.computeIfAbsent(
                valuation.year().orElse(0) + " " + valuation.firm().id(), key -> write(valuation));
    }

    private Cells write(Valuation valuation) {
        Firm firm = valuation.firm();
        tab.row()
                .text(firm.id())
                .text(firm.text(Attribute.NAME))
                .text(firm.text(Attribute.CURRENCY))
                .maybe(valuation.year().stream().asDoubleStream().boxed().findAny(), Style.WHOLE);
        Rates rates = valuation.rates();
        Calc riskFree = rate(
                general.riskFree(),
                rates.riskFree(),
                valuation.figure(Field.RISK_FREE).isPresent()
                        || assumed.riskFreeByCurrency().containsKey(firm.text(Attribute.CURRENCY)));
        Calc growth = rate(
                general.growth(), rates.growth(), valuation.figure(Field.GROWTH).isPresent());
        Calc taxRate = rate(
                general.taxRate(),
                rates.taxRate(),
                valuation.figure(Field.TAX_RATE).isPresent());
        FlowSheet.History history = flows.add(valuation, growth);
        boolean hasFlow = valuation.cashFlow().isPresent();
        Calc flow = hasFlow ? tab.formula(new CellRange(history.flows()).average(), Style.AMOUNT) : blank(1);
        Calc volatility =
                hasFlow ? tab.formula(new CellRange(history.flows()).standardDeviation(), Style.AMOUNT) : blank(1);
        Price price = price(valuation, taxRate);
        Result result;
        if (valuation.model().isPresent()) {
            Root root = transitory
                    ? transitory(flow, volatility, riskFree.minus(growth), price, found(valuation))
                    : permanent(flow, volatility, riskFree.minus(growth), price, found(valuation));
            Calc solved = tab.formula(
                            when(flow.atMost(ZERO), status(Status.NEGATIVE_CASH_FLOW), root.status()), Style.WORD)
                    .is(Status.OK.name());
            Calc value = tab.formula(when(solved, root.value(), BLANK), Style.AMOUNT);
            Calc alpha = tab.formula(when(solved, price.at(value), price.base()), Style.RATIO);
            Calc erp = tab.formula(
                    when(solved, alpha.times(volatility).over(transitory ? value : flow), BLANK), Style.PERCENT);
            result = new Result(alpha, erp, tab.formula(when(solved, riskFree.plus(erp), BLANK), Style.PERCENT));
        } else {
            tab.skip(3).text(valuation.status().name(), Style.WORD).skip(1);
            result = new Result(
                    valuation.firmAlpha().isPresent() ? tab.formula(price.base(), Style.RATIO) : blank(1),
                    blank(1),
                    blank(1));
        }
        Calc roeVolatility = valuation.returnOnEquity().isPresent()
                ? returns(new CellRange(history.returns()), riskFree, result.alpha())
                : blank(3);
        tab.maybe(valuation.mve(), Style.AMOUNT);
        return new Cells(riskFree, growth, taxRate, flow, volatility, price, result, roeVolatility);
    }

    private Calc returns(CellRange returns, Calc riskFree, Calc alpha) {
        tab.formula(returns.average(), Style.PERCENT);
        Calc volatility = tab.formula(returns.standardDeviation(), Style.PERCENT);
        tab.formula(alpha.equals(BLANK) ? BLANK : riskFree.plus(alpha.times(volatility)), Style.PERCENT);
        return volatility;
    }

    private Price price(Valuation valuation, Calc taxRate) {
        FirmAlpha alpha = valuation.firmAlpha().orElse(null);
        if (alpha == null) {
            return new Price(blank(3), blank(1));
        }
        if (alpha.basis() != FirmAlpha.Basis.MARKET) {
            return new Price(
                    tab.skip(2).number(alpha.price().base(), Style.GIVEN_RATIO),
                    tab.number(alpha.price().afterTaxDebt(), Style.AMOUNT));
        }
        Calc correlation =
                tab.number(valuation.risk().correlation().orElseThrow().value(), Style.GIVEN_RATIO);
        Calc base = correlation
                .max(ZERO)
                .times(general.marketPremium())
                .over(tab.number(valuation.risk().marketVolatility().orElseThrow(), Style.GIVEN_PERCENT));
        Firm firm = valuation.firm();
        int year = valuation.year().orElseThrow();
        boolean indebted = valuation.figure(Field.DEBT).orElse(0) > 0;
        Assumptions.Leverage leverage = assumed.leverage().mode();
        Calc kept = ONE.minus(taxRate);
        if (leverage == Assumptions.Leverage.GIVEN) {
            base = base.times(ONE.plus(kept.times(Calc.of(assumed.leverage().number()))));
        } else if (leverage == Assumptions.Leverage.BOOK
                && indebted
                && valuation.figure(Field.EQUITY).orElse(0) > 0) {
            base = base.times(ONE.plus(
                    kept.times(figures.of(firm, Field.DEBT, year)).over(figures.of(firm, Field.EQUITY, year))));
        }
        return new Price(
                tab.formula(base, Style.RATIO),
                tab.formula(
                        leverage == Assumptions.Leverage.MARKET && indebted
                                ? kept.times(figures.of(firm, Field.DEBT, year))
                                : ZERO,
                        Style.AMOUNT));
    }

    private Root transitory(Calc flow, Calc volatility, Calc difference, Price price, Calc found) {
        Calc spread = tab.formula(difference, Style.PERCENT);
        Calc surplus = tab.formula(flow.minus(price.base().times(volatility)), Style.AMOUNT);
        Calc discriminant = surplus.power(Calc.of(2))
                .minus(Calc.of(4)
                        .times(spread)
                        .times(price.base())
                        .times(volatility)
                        .times(price.debt()));
        Calc tooClose = spread.abs().below(Calc.of(0.001).minus(NOISE));
        Calc root = tab.formula(
                when(
                        tooClose.or(discriminant.below(ZERO)),
                        BLANK,
                        surplus.plus(spread.sign().times(discriminant.sqrt()))
                                .over(Calc.of(2).times(spread))),
                Style.AMOUNT);
        // Without debt, growth above the risk-free rate leaves a root of zero, give or take rounding.
        Calc positive = root.above(flow.times(NOISE));
        return new Root(
                root,
                when(
                        tooClose,
                        status(Status.RATE_EQUALS_GROWTH),
                        when(
                                spread.above(ZERO).and(surplus.atMost(ZERO)),
                                status(Status.RISK_EXCEEDS_CASH_FLOW),
                                when(
                                        root.is(BLANK),
                                        status(Status.LEVERAGE_TOO_HIGH),
                                        when(positive, found, status(Status.GROWTH_TOO_HIGH))))));
    }

    private Root permanent(Calc flow, Calc volatility, Calc difference, Price price, Calc found) {
        Calc premium = tab.formula(
                when(flow.above(ZERO), price.base().times(volatility).over(flow), ZERO), Style.PERCENT);
        Calc spread = tab.formula(difference.plus(premium), Style.PERCENT);
        Calc root = tab.formula(
                when(
                        spread.abs().above(NOISE),
                        flow.minus(premium.times(price.debt())).over(spread),
                        ZERO),
                Style.AMOUNT);
        return new Root(
                root,
                when(
                        root.above(ZERO),
                        found,
                        when(spread.above(NOISE), status(Status.LEVERAGE_TOO_HIGH), status(Status.GROWTH_TOO_HIGH))));
    }

    /** The status of a positive root. Book leverage has no value where there is debt but no equity. */
    private Calc found(Valuation valuation) {
        boolean unbounded = valuation.firmAlpha().orElseThrow().basis() == FirmAlpha.Basis.MARKET
                && Gearing.isUnbounded(
                        valuation.firm().year(valuation.year().orElseThrow()).orElseThrow(), assumed.leverage());
        return status(unbounded ? Status.LEVERAGE_TOO_HIGH : Status.OK);
    }

    private Calc rate(Calc usual, double rate, boolean own) {
        return own || usual.number() != rate
                ? tab.number(rate, Style.GIVEN_PERCENT)
                : tab.formula(usual, Style.PERCENT);
    }

    private Calc blank(int columns) {
        tab.skip(columns);
        return BLANK;
    }

    private static Calc status(Status status) {
        return Calc.of(status.name());
    }
}
