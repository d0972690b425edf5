package org.equirange.finance.income;

import java.util.List;
import java.util.Optional;
import org.equirange.finance.cashflow.Fcfe;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.PanelModel;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.finance.stats.Sample;
import org.equirange.panel.Field;

/** Residual cash flow at the cost of equity, or operating cash flow at the WACC less debt. */
public final class GordonModel implements PanelModel {
    @Override
    public About about() {
        return new About(
                "gordon",
                "A growing perpetuity: cash flow to equity at Ke, or to the firm at WACC less debt.",
                "cash_flow=140 wacc=7.3% debt=1000 growth=2%",
                new Input("cash_flow", Kind.AMOUNT, "next year's flow: to equity, or with wacc to the firm"),
                new Input("cost_of_equity", Kind.RATE, "required return to equity; or give wacc"),
                new Input("wacc", Kind.RATE, "weighted average cost of capital"),
                new Input("debt", Kind.AMOUNT, "value of the debt, with wacc", "0"),
                new Input("growth", Kind.RATE, "growth of the cash flow", "2%"),
                new Input("book_equity", Kind.AMOUNT, "today's book equity, for price / book"),
                new Input("sales", Kind.AMOUNT, "next year's sales, for price / sales"));
    }

    @Override
    public Results calculate(Arguments in) {
        in.atMostOne("cost_of_equity", "wacc");
        in.atMostOne("cost_of_equity", "debt");
        double flow = in.number("cash_flow");
        Results results = in.has("wacc")
                ? lessDebt(flow, in.number("wacc"), in.number("growth"), in.number("debt"), new Results())
                : Gordon.add(flow, in.number("cost_of_equity"), in.number("growth"), new Results());
        return Gordon.justify(in, results);
    }

    @Override
    public List<CrossCheck> crossChecks() {
        return List.of(
                new CrossCheck(
                        "gordon-equity",
                        "Gordon, cash flow to equity",
                        "mean cash flow to equity / (Ke - growth)",
                        GordonModel::residual),
                new CrossCheck(
                        "gordon-firm",
                        "Gordon, firm less debt",
                        "(next operating profit after tax - growth x book capital) / (WACC - growth) - debt",
                        GordonModel::operating));
    }

    @Override
    public List<String> details() {
        return List.of("cash_flow", "cost_of_equity", "firm_value");
    }

    /** On the cash-flow statement where the firm has one, as that is evidence which Lutz's value has not used. */
    private static Results residual(Evidence firm) {
        double growth = firm.rates().growth();
        Window study = firm.valuer().assumptions().window();
        Window statement = new Window(study.years(), study.minYears(), Fcfe.CASH_FLOW, study.rescale());
        Optional<Sample> own =
                firm.valuation().figure(Field.OPERATING_CASH_FLOW).isEmpty()
                        ? Optional.empty()
                        : statement.level(statement.flows(firm.valuation().firm(), firm.year(), growth));
        double flow = own.orElseGet(firm::cashFlow).mean();
        Results results = new Results()
                .text("fcfe", (own.isPresent() ? statement : study).fcfe().key())
                .amount("cash_flow", flow)
                .rate("growth", growth);
        double rate = firm.costOfEquity("cost_of_equity", results);
        return Gordon.add(flow, rate, growth, results.rate(CrossCheck.RATE, rate));
    }

    /** The WACC is weighted by the value it leads to: E (Ke − g) + D (Kd (1 − τ) − g) = flow gives E at once. */
    private static Results operating(Evidence firm) {
        double growth = firm.rates().growth();
        double afterTax = 1 - firm.rates().taxRate();
        double debt = OutOfDomain.notNegative(firm.figure(Field.DEBT), "debt");
        double profit = firm.next(Field.OPERATING_PROFIT) * afterTax;
        double capital = firm.figure(Field.EQUITY) + debt;
        double flow = profit - growth * capital;
        Results results = new Results()
                .amount("next_operating_profit_after_tax", profit)
                .amount("book_capital", capital)
                .amount("cash_flow", flow)
                .amount("debt", debt)
                .rate("growth", growth)
                .rate("cost_of_debt", firm.costOfDebt());
        double ke = firm.costOfEquity("cost_of_equity", results);
        double toLenders = debt * (firm.costOfDebt() * afterTax - growth);
        OutOfDomain.unless(flow <= 0 || flow > toLenders, "DEBT_EXCEEDS_VALUE", "The debt takes the whole cash flow.");
        double equity = Gordon.value(flow > 0 ? flow - toLenders : flow, ke, growth);
        double wacc = (equity * ke + debt * firm.costOfDebt() * afterTax) / (equity + debt);
        return lessDebt(flow, wacc, growth, debt, results.rate(CrossCheck.RATE, wacc));
    }

    private static Results lessDebt(double flow, double wacc, double growth, double debt, Results results) {
        double firm = Gordon.value(flow, wacc, growth);
        OutOfDomain.unless(
                firm > OutOfDomain.notNegative(debt, "debt"),
                "DEBT_EXCEEDS_VALUE",
                "The debt is worth more than the firm.");
        return Gordon.check(wacc, growth, results.amount("firm_value", firm).amount(CrossCheck.VALUE, firm - debt));
    }
}
