package org.equirange.report.workbook;

import static org.equirange.document.xlsx.Formula.BLANK;
import static org.equirange.document.xlsx.Formula.ONE;
import static org.equirange.document.xlsx.Formula.ZERO;
import static org.equirange.document.xlsx.Formula.when;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.finance.lutz.Edition;
import org.equirange.finance.lutz.Shocks;
import org.equirange.finance.lutz.Status;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.FirmAlpha;
import org.equirange.finance.valuation.Rates;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;

/** Lutz's value of each firm on one row, from the rates on the left to the value and premium on the right. */
public final class ValuationSheet {
    /** The cells of a row that other sheets use; {@link Formula#BLANK} where the firm has no such figure. */
    public record ValuationCells(
            Formula riskFree,
            Formula growth,
            Formula taxRate,
            Formula flow,
            Formula volatility,
            Price price,
            Result result,
            Formula roeVolatility) {}

    /** α(V) = base × (1 + debt / V). */
    public record Price(Formula base, Formula debt) {
        public Formula at(Formula equity) {
            return base.times(ONE.plus(debt.over(equity)));
        }
    }

    public record Result(Formula alpha, Formula erp, Formula costOfEquity) {}

    private record Root(Formula value, Formula status) {}

    private static final Formula NOISE = Formula.of(1e-12);

    private final Worksheet sheet;
    private final Map<String, ValuationCells> written = new HashMap<>();
    private final Assumptions assumed;
    private final AssumptionSheet general;
    private final FigureSheet figures;
    private final FlowSheet flows;
    private final boolean transitory;

    /** Whether the run took a root that exists only because of the debt. */
    private final boolean anyRoot;

    ValuationSheet(Assumptions assumed, AssumptionSheet general, FigureSheet figures, FlowSheet flows) {
        this.assumed = assumed;
        this.general = general;
        this.figures = figures;
        this.flows = flows;
        transitory = assumed.shocks() == Shocks.TRANSITORY;
        anyRoot = assumed.edition() == Edition.FIRST;
        sheet = new Worksheet(
                "Valuations",
                "Equity values by Lutz (2012), with " + assumed.shocks().key() + " shocks",
                Worksheet.words("Firm", 12),
                Worksheet.words("Name", 28),
                Worksheet.words("Currency", 9),
                Worksheet.numbers("Year", 6),
                Worksheet.numbers("Risk-free rate r", 9),
                Worksheet.numbers("Growth g", 9),
                Worksheet.numbers("Tax rate", 9),
                Worksheet.numbers("Cash flow C", 15),
                Worksheet.numbers("Volatility σ", 15),
                Worksheet.numbers("Correlation", 11),
                Worksheet.numbers("Market volatility", 10),
                Worksheet.numbers("Price of risk a", 9),
                Worksheet.numbers("Debt after tax D", 15),
                Worksheet.numbers(transitory ? "r − g" : "a σ / C", 9),
                Worksheet.numbers(transitory ? "C − a σ" : "r − g + a σ / C", 15),
                Worksheet.numbers("Root", 18),
                Worksheet.numbers("Status", 26),
                Worksheet.numbers("Equity value", 18),
                Worksheet.numbers("Alpha", 9),
                Worksheet.numbers("Risk premium", 10),
                Worksheet.numbers("Cost of equity", 10),
                Worksheet.numbers("Return on equity", 10),
                Worksheet.numbers("Its volatility", 10),
                Worksheet.numbers("Required return", 10),
                Worksheet.numbers("Equity value as run", 18));
        sheet.freezeColumns(1);
    }

    Worksheet finish(String scope) {
        sheet.note((transitory
                        ? "The value V is the larger root of (r − g) V² − (C − a σ) V + a σ D = 0"
                                + (anyRoot ? "." : ", provided that r − g and C − a σ have the same sign.")
                        : "The value is (C − D a σ / C) / (r − g + a σ / C).")
                + " D counts only at market leverage. Correlation and market volatility are the run's estimates. "
                + (assumed.impliedGrowth()
                        ? "So is growth, which listed peers imply; cash flows use the growth on the Assumptions sheet. "
                        : "")
                + scope + " valuations.csv has every firm.");
        return sheet;
    }

    /** The firm's row, which is written when it is first asked for. */
    public ValuationCells cells(Valuation valuation) {
        return written.computeIfAbsent(
                valuation.year().orElse(0) + " " + valuation.firm().id(), key -> write(valuation));
    }

    private ValuationCells write(Valuation valuation) {
        Firm firm = valuation.firm();
        sheet.row()
                .text(firm.id())
                .text(firm.text(Attribute.NAME))
                .text(firm.text(Attribute.CURRENCY))
                .maybe(valuation.year());
        Rates rates = valuation.lutzRates();
        boolean implied = valuation.impliedSpread().isPresent();
        Predicate<Field> hasOwn = field -> valuation.figure(field).isPresent();
        boolean byCurrency = assumed.riskFreeByCurrency().containsKey(firm.text(Attribute.CURRENCY));
        Formula riskFree = rate(general.riskFree(), rates.riskFree(), hasOwn.test(Field.RISK_FREE) || byCurrency);
        Formula growth = assumed.growthBelowRiskFree().isPresent() && !hasOwn.test(Field.GROWTH)
                ? sheet.formula(riskFree.minus(general.growth()), Style.PERCENT)
                : rate(general.growth(), rates.growth(), hasOwn.test(Field.GROWTH) || implied);
        Formula taxRate = rate(general.taxRate(), rates.taxRate(), hasOwn.test(Field.TAX_RATE));
        FlowSheet.History history = flows.add(valuation, implied ? general.growth() : growth);
        boolean hasFlow = valuation.cashFlow().isPresent();
        Formula flow = hasFlow ? sheet.formula(new CellRange(history.flows()).average(), Style.AMOUNT) : blank(1);
        Formula volatility =
                hasFlow ? sheet.formula(new CellRange(history.flows()).standardDeviation(), Style.AMOUNT) : blank(1);
        Price price = price(valuation, taxRate);
        Result result;
        if (valuation.model().isPresent()) {
            Root root = transitory
                    ? transitory(flow, volatility, riskFree.minus(growth), price, found(valuation))
                    : permanent(flow, volatility, riskFree.minus(growth), price, found(valuation));
            Formula solved = sheet.formula(
                            when(flow.atMost(ZERO), status(Status.NEGATIVE_CASH_FLOW), root.status()), Style.WORD)
                    .is(Status.OK.name());
            Formula value = sheet.formula(when(solved, root.value(), BLANK), Style.AMOUNT);
            Formula alpha = sheet.formula(when(solved, price.at(value), price.base()), Style.RATIO);
            Formula erp = sheet.formula(
                    when(solved, alpha.times(volatility).over(transitory ? value : flow), BLANK), Style.PERCENT);
            result = new Result(alpha, erp, sheet.formula(when(solved, riskFree.plus(erp), BLANK), Style.PERCENT));
        } else {
            sheet.skip(3).text(valuation.status().name(), Style.WORD).skip(1);
            result = new Result(
                    valuation.firmAlpha().isPresent() ? sheet.formula(price.base(), Style.RATIO) : blank(1),
                    blank(1),
                    blank(1));
        }
        Formula roeVolatility = valuation.returnOnEquity().isPresent()
                ? returns(new CellRange(history.returns()), riskFree, result.alpha())
                : blank(3);
        sheet.maybe(valuation.mve(), Style.AMOUNT);
        return new ValuationCells(riskFree, growth, taxRate, flow, volatility, price, result, roeVolatility);
    }

    private Formula returns(CellRange returns, Formula riskFree, Formula alpha) {
        sheet.formula(returns.average(), Style.PERCENT);
        Formula volatility = sheet.formula(returns.standardDeviation(), Style.PERCENT);
        sheet.formula(alpha.equals(BLANK) ? BLANK : riskFree.plus(alpha.times(volatility)), Style.PERCENT);
        return volatility;
    }

    private Price price(Valuation valuation, Formula taxRate) {
        FirmAlpha alpha = valuation.firmAlpha().orElse(null);
        if (alpha == null) {
            return new Price(blank(3), blank(1));
        }
        if (alpha.basis() != FirmAlpha.Basis.MARKET) {
            return new Price(
                    sheet.skip(2).number(alpha.price().base(), Style.GIVEN_RATIO),
                    sheet.number(alpha.price().afterTaxDebt(), Style.AMOUNT));
        }
        Formula correlation =
                sheet.number(valuation.risk().correlation().orElseThrow().value(), Style.GIVEN_RATIO);
        Formula base = correlation
                .max(ZERO)
                .times(general.marketPremium())
                .over(sheet.number(valuation.risk().marketVolatility().orElseThrow(), Style.GIVEN_PERCENT));
        Firm firm = valuation.firm();
        int year = valuation.year().orElseThrow();
        boolean indebted = valuation.figure(Field.DEBT).orElse(0) > 0;
        Assumptions.Leverage leverage = assumed.alphaLeverage().mode();
        Formula kept = ONE.minus(taxRate);
        if (leverage == Assumptions.Leverage.GIVEN) {
            base = base.times(
                    ONE.plus(kept.times(Formula.of(assumed.alphaLeverage().number()))));
        } else if (leverage == Assumptions.Leverage.BOOK
                && indebted
                && valuation.figure(Field.EQUITY).orElse(0) > 0) {
            base = base.times(ONE.plus(
                    kept.times(figures.of(firm, Field.DEBT, year)).over(figures.of(firm, Field.EQUITY, year))));
        }
        boolean atMarket = leverage == Assumptions.Leverage.MARKET && indebted;
        Formula debt = atMarket ? kept.times(figures.of(firm, Field.DEBT, year)) : ZERO;
        return new Price(sheet.formula(base, Style.RATIO), sheet.formula(debt, Style.AMOUNT));
    }

    private Root transitory(Formula flow, Formula volatility, Formula difference, Price price, Formula found) {
        Formula spread = sheet.formula(difference, Style.PERCENT);
        Formula surplus = sheet.formula(flow.minus(price.base().times(volatility)), Style.AMOUNT);
        Formula discriminant = surplus.power(Formula.of(2))
                .minus(Formula.of(4)
                        .times(spread)
                        .times(price.base())
                        .times(volatility)
                        .times(price.debt()));
        Formula tooClose = spread.abs().below(Formula.of(0.001).minus(NOISE));
        Formula larger = surplus.plus(spread.sign().times(discriminant.sqrt()))
                .over(Formula.of(2).times(spread));
        if (anyRoot) {
            // The same root, in the form that keeps the digits of a tiny one.
            Formula tiny = Formula.of(2)
                    .times(price.base())
                    .times(volatility)
                    .times(price.debt())
                    .over(surplus.plus(discriminant.sqrt()));
            larger = when(spread.below(ZERO).and(surplus.above(ZERO)), tiny, larger);
        }
        Formula root = sheet.formula(when(tooClose.or(discriminant.below(ZERO)), BLANK, larger), Style.AMOUNT);
        // Without debt, growth above the risk-free rate leaves a root of zero, give or take rounding.
        Formula positive =
                anyRoot ? root.above(flow.times(NOISE)) : spread.times(surplus).above(ZERO);
        Formula ofRoot = when(positive, found, status(Status.GROWTH_TOO_HIGH));
        Formula ofDebt = when(root.is(BLANK), status(Status.LEVERAGE_TOO_HIGH), ofRoot);
        Formula tooRisky = spread.above(ZERO).and(surplus.atMost(ZERO));
        Formula ofRisk = when(tooRisky, status(Status.RISK_EXCEEDS_CASH_FLOW), ofDebt);
        return new Root(root, when(tooClose, status(Status.RATE_EQUALS_GROWTH), ofRisk));
    }

    private Root permanent(Formula flow, Formula volatility, Formula difference, Price price, Formula found) {
        Formula premium = sheet.formula(
                when(flow.above(ZERO), price.base().times(volatility).over(flow), ZERO), Style.PERCENT);
        Formula spread = sheet.formula(difference.plus(premium), Style.PERCENT);
        Formula value = flow.minus(premium.times(price.debt())).over(spread);
        Formula root = sheet.formula(when((anyRoot ? spread.abs() : spread).above(NOISE), value, ZERO), Style.AMOUNT);
        Formula unsolved = when(spread.above(NOISE), status(Status.LEVERAGE_TOO_HIGH), status(Status.GROWTH_TOO_HIGH));
        return new Root(root, when(root.above(ZERO), found, unsolved));
    }

    /** The status of a positive root. Book leverage has no value where there is debt but no equity. */
    private Formula found(Valuation valuation) {
        return status(valuation.hasUnboundedLeverage() ? Status.LEVERAGE_TOO_HIGH : Status.OK);
    }

    private Formula rate(Formula usual, double rate, boolean own) {
        return own || usual.number() != rate
                ? sheet.number(rate, Style.GIVEN_PERCENT)
                : sheet.formula(usual, Style.PERCENT);
    }

    private Formula blank(int columns) {
        sheet.skip(columns);
        return BLANK;
    }

    private static Formula status(Status status) {
        return Formula.of(status.name());
    }
}
