package org.equirange.finance.income;

import java.util.List;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.PanelModel;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.panel.Field;

/** Dividends that grow at return on equity × retention, and the P/E that they justify. */
public final class DividendModel implements PanelModel {
    /** The growth that retained earnings pay for, a fraction a year. */
    public static double growth(double returnOnEquity, double payout) {
        return returnOnEquity * (1 - OutOfDomain.within(payout, 0, 1, "payout"));
    }

    @Override
    public About about() {
        return new About(
                "ddm",
                "Dividend discount, with growth from retained earnings, and the multiples that it justifies.",
                "earnings=10 payout=40% roe=10% cost_of_equity=11%",
                new Input("earnings", Kind.AMOUNT, "next year's earnings"),
                new Input("payout", Kind.RATE, "share of earnings paid out"),
                new Input("roe", Kind.RATE, "return on equity; or give growth"),
                new Input("growth", Kind.RATE, "growth of dividends"),
                new Input("cost_of_equity", Kind.RATE, "required return to equity"),
                new Input("book_equity", Kind.AMOUNT, "today's book equity, for price / book; else earnings / roe"),
                new Input("sales", Kind.AMOUNT, "next year's sales, for price / sales"),
                new Input("cash_flow", Kind.AMOUNT, "next year's cash flow, for price / cash flow"));
    }

    @Override
    public Results calculate(Arguments in) {
        in.atMostOne("roe", "growth");
        double payout = OutOfDomain.within(in.number("payout"), 0, 1, "payout");
        double earnings = OutOfDomain.positive(in.number("earnings"), "earnings");
        double growth = in.optional("growth").orElseGet(() -> growth(in.number("roe"), payout));
        Results results = value(earnings * payout, growth, in.number("cost_of_equity"), new Results());
        multiple(earnings, results);
        if (!in.has("book_equity") && in.optional("roe").orElse(0) > 0) {
            results.number("price_book", results.get("price_earnings").orElseThrow() * in.number("roe"));
        }
        return Gordon.justify(in, results);
    }

    @Override
    public List<CrossCheck> crossChecks() {
        return List.of(
                new CrossCheck(
                        "ddm",
                        "Dividends, growth by retention",
                        "next dividend / (Ke - growth), with growth = mean return on equity x (1 - payout)",
                        DividendModel::fromRetention),
                new CrossCheck(
                        "ddm-steady",
                        "Dividends, steady growth",
                        "next dividend / (Ke - growth), at the study's growth",
                        firm -> {
                            double dividend = firm.next(Field.DIVIDENDS);
                            Results results = new Results();
                            double rate = firm.costOfEquity(CrossCheck.RATE, results);
                            return value(dividend, firm.rates().growth(), rate, results);
                        }));
    }

    @Override
    public List<String> details() {
        return List.of("dividend", "growth", "payout", "price_earnings");
    }

    private static Results fromRetention(Evidence firm) {
        double dividends = firm.figure(Field.DIVIDENDS);
        double earnings = OutOfDomain.positive(firm.figure(Field.NET_INCOME), "earnings");
        double roe = firm.valuation()
                .returnOnEquity()
                .orElseThrow(() -> new OutOfDomain("TOO_FEW_YEARS", "Too few years of return on equity."))
                .mean();
        double growth = growth(roe, dividends / earnings);
        Results results = new Results().rate("roe", roe).rate("payout", dividends / earnings);
        return multiple(
                earnings * (1 + growth),
                value(dividends * (1 + growth), growth, firm.costOfEquity(CrossCheck.RATE, results), results));
    }

    private static Results value(double dividend, double growth, double rate, Results results) {
        OutOfDomain.unless(dividend > 0, "NO_DIVIDENDS", "There is no dividend to discount.");
        return Gordon.add(
                dividend, rate, growth, results.amount("dividend", dividend).rate("growth", growth));
    }

    private static Results multiple(double earnings, Results results) {
        return results.number("price_earnings", results.get(CrossCheck.VALUE).orElseThrow() / earnings);
    }
}
