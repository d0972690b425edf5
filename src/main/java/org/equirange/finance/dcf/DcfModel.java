package org.equirange.finance.dcf;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.beta.BetaChecks;
import org.equirange.finance.beta.Betas;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.PanelModel;
import org.equirange.finance.income.Gordon;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Caution;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.InputTable;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.Results;
import org.equirange.finance.valuation.Rates;
import org.equirange.panel.Field;

/** {@link Dcf} on typed numbers, on a forecast, or on a firm of a panel. */
public final class DcfModel implements PanelModel {
    private final InputTable.Loader tables;

    public DcfModel(InputTable.Loader tables) {
        this.tables = tables;
    }

    @Override
    public About about() {
        return new About(
                "dcf",
                "One equity value by six cash-flow routes, and the value of tax shields (Fernandez 2013).",
                "net_income=135 book_equity=1000 debt=1000 cost_of_debt=6% cost_of_equity=9% risk_free=4%",
                new Input("net_income", Kind.AMOUNT, "next year's profit after tax"),
                new Input("book_equity", Kind.AMOUNT, "today's book equity"),
                new Input("debt", Kind.AMOUNT, "today's book debt", "0"),
                new Input("forecast", Kind.WORD, "a CSV file in place of those three; also --forecast FILE"),
                new Input("cost_of_equity", Kind.RATE, "required return to equity, Ke; or give beta"),
                new Input("cost_of_debt", Kind.RATE, "required return to debt, Kd; or give interest_rate"),
                new Input("interest_rate", Kind.RATE, "rate paid on book debt, where it is not Kd"),
                new Input("tax_rate", Kind.RATE, "tax rate", "25%"),
                new Input("growth", Kind.RATE, "growth of the perpetuity", "2%"),
                new Input("risk_free", Kind.RATE, "risk-free rate", "4.5%"),
                new Input("market_premium", Kind.RATE, "market risk premium, for betas", "5%"),
                new Input(
                        "theory",
                        Kind.WORD,
                        "myers, miles-ezzell, fernandez, damodaran, ruback or practitioners",
                        "fernandez"),
                new Input("beta", Kind.NUMBER, "levered beta"),
                new Input("beta_se", Kind.NUMBER, "to check: the beta's standard error"),
                new Input("rolling_betas", Kind.NUMBERS, "to check: the beta over several windows"),
                new Input("wacc", Kind.RATE, "to check: the WACC that another valuation used"),
                new Input("terminal_cash_flow", Kind.AMOUNT, "to check: the equity cash flow that it capitalised"),
                new Input("equity_cash_flow", Kind.NUMBERS, "to check: its equity cash flows, from the first year"),
                new Input("free_cash_flow", Kind.NUMBERS, "to check: its free cash flows, from the first year"));
    }

    @Override
    public List<Input> columns() {
        return Statements.COLUMNS;
    }

    @Override
    public Results calculate(Arguments in) {
        in.atMostOne("cost_of_equity", "beta");
        Stream.of("net_income", "book_equity", "debt").forEach(name -> in.atMostOne("forecast", name));
        Forecast forecast = in.has("forecast") ? Statements.read(tables.load(in.text("forecast")), in) : perpetuity(in);
        TaxShield theory = in.choice("theory", List.of(TaxShield.values()));
        if (forecast.year(forecast.last()).costs().equity() <= forecast.growth()) {
            return new Results("GROWTH_TOO_HIGH", "Growth is not below the cost of equity.")
                    .warn(Caution.GROWTH_ABOVE_RATE);
        }
        Dcf dcf = new Dcf(forecast, theory);
        Results results = describe(dcf, theory, in.number("market_premium"), new Results());
        if (in.has("forecast")) {
            byYear(dcf, results);
        }
        in.optional("wacc").ifPresent(given -> DcfChecks.wacc(dcf, given, results));
        DcfChecks.terminalFlow(forecast, in.optional("terminal_cash_flow"), results);
        in.optional("beta_se").ifPresent(error -> BetaChecks.precision(error, results));
        if (in.has("rolling_betas")) {
            BetaChecks.stability(in.numbers("rolling_betas"), results);
        }
        debtBeta(dcf, in.number("market_premium"), results);
        DcfChecks.cashFlows(forecast, in, results);
        return results;
    }

    @Override
    public List<CrossCheck> crossChecks() {
        return List.of(new CrossCheck(
                "dcf",
                "Discounted cash flow",
                "(next net income - growth x book equity) / (Ke - growth), confirmed by the other routes",
                DcfModel::ofFirm));
    }

    @Override
    public List<String> details() {
        return List.of(
                "equity_cash_flow",
                "free_cash_flow",
                "debt_value",
                "wacc",
                "wacc_before_tax",
                "economic_profit",
                "eva",
                "tax_shield_value",
                "unlevered_cost",
                "unlevered_beta");
    }

    private static Results ofFirm(Evidence firm) {
        Rates rates = firm.rates();
        double income = firm.next(Field.NET_INCOME);
        OptionalDouble debt = firm.valuation().figure(Field.DEBT);
        DcfYear.Books books = new DcfYear.Books(firm.figure(Field.EQUITY), debt.orElse(0));
        Results results = new Results()
                .amount("next_net_income", income)
                .amount("book_equity", books.equity())
                .rate("growth", rates.growth());
        DcfYear.Costs costs = new DcfYear.Costs(
                firm.costOfEquity(CrossCheck.RATE, results), firm.costOfDebt(), rates.riskFree(), rates.taxRate());
        DcfYear year = DcfYear.steady(books, income, costs.debt(), rates.growth(), costs);
        Dcf dcf =
                new Dcf(Forecast.perpetuity(year, rates.growth()), firm.terms().taxShield());
        if (debt.isPresent()) {
            double premium = firm.valuer().assumptions().marketPremium();
            return debtBeta(dcf, premium, describe(dcf, firm.terms().taxShield(), premium, results));
        }
        Gordon.check(costs.equity(), rates.growth(), results);
        return results.amount(CrossCheck.VALUE, dcf.equity(0))
                .amount("equity_cash_flow", year.equityCashFlow())
                .amount("economic_profit", year.economicProfit())
                .warn(Caution.DEBT_UNKNOWN);
    }

    private static Forecast perpetuity(Arguments in) {
        double income = in.number("net_income");
        DcfYear.Books books = new DcfYear.Books(in.number("book_equity"), in.number("debt"));
        DcfYear.Costs costs = Statements.costs(in, name -> OptionalDouble.empty(), books.debt() > 0);
        double growth = in.number("growth");
        return Forecast.perpetuity(
                DcfYear.steady(books, income, in.optional("interest_rate").orElse(costs.debt()), growth, costs),
                growth);
    }

    /** Today's values, with the first year's flows and rates. */
    private static Results describe(Dcf dcf, TaxShield theory, double marketPremium, Results results) {
        DcfYear first = dcf.forecast().year(0);
        results.amount(CrossCheck.VALUE, dcf.equity(0))
                .amount("debt_value", dcf.debt(0))
                .amount("enterprise_value", dcf.equity(0) + dcf.debt(0))
                .amount("equity_cash_flow", first.equityCashFlow())
                .amount("debt_cash_flow", first.debtCashFlow())
                .amount("free_cash_flow", first.freeCashFlow())
                .amount("capital_cash_flow", first.capitalCashFlow())
                .amount("economic_profit", first.economicProfit())
                .amount("eva", dcf.eva(0))
                .rate("cost_of_equity", first.costs().equity())
                .rate("cost_of_debt", first.costs().debt())
                .rate("wacc", dcf.wacc(0))
                .rate("wacc_before_tax", dcf.waccBeforeTax(0))
                .text("theory", theory.key());
        dcf.unlevered().ifPresent(firm -> {
            results.amount("tax_shield_value", firm.taxShieldValue())
                    .amount("unlevered_value", firm.value())
                    .rate("unlevered_cost", firm.costs().get(0));
            if (marketPremium > 0) {
                results.number(
                        "unlevered_beta", (firm.costs().get(0) - first.costs().riskFree()) / marketPremium);
            }
        });
        dcf.routes().forEach((route, value) -> results.amount(route.figure(), value));
        DcfChecks.rates(dcf, results);
        return results;
    }

    private static Results debtBeta(Dcf dcf, double marketPremium, Results results) {
        DcfYear.Costs costs = dcf.forecast().year(0).costs();
        return marketPremium > 0
                ? results.number("debt_beta", Betas.debtBeta(costs.debt() - costs.riskFree(), marketPremium))
                : results;
    }

    /** Each series ends with the perpetuity's first year. */
    private static void byYear(Dcf dcf, Results results) {
        Forecast forecast = dcf.forecast();
        Function<IntToDoubleFunction, double[]> each = figure ->
                IntStream.rangeClosed(0, forecast.last()).mapToDouble(figure).toArray();
        double[] toEquity = each.apply(t -> forecast.year(t).equityCashFlow());
        double[] free = each.apply(t -> forecast.year(t).freeCashFlow());
        results.series("equity_cash_flow_by_year", Kind.AMOUNT, toEquity)
                .series("free_cash_flow_by_year", Kind.AMOUNT, free)
                .series("opening_equity_value_by_year", Kind.AMOUNT, each.apply(dcf::equity))
                .series("opening_debt_value_by_year", Kind.AMOUNT, each.apply(dcf::debt))
                .series("wacc_by_year", Kind.RATE, each.apply(dcf::wacc));
        dcf.unlevered()
                .ifPresent(firm -> results.series("unlevered_cost_by_year", Kind.RATE, each.apply(firm.costs()::get)));
    }
}
