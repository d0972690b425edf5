package org.equirange.method.reward;

import java.util.Optional;
import org.equirange.pricing.Finding;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.pricing.reward.RequiredFlow;
import org.equirange.store.results.ResultTable;

/** The tables of the market return and of the contract mark-up. */
final class RewardTables {
    static final ResultTable<MarketReturn.Result> MARKET_RETURNS = ResultTable.of(
            "market_returns",
            "market_return_test",
            MarketReturn.Result.class,
            ResultTable.<MarketReturn.Result>testColumns()
                    .add("year", p -> p.outcome().year())
                    .add("equity", p -> p.part().required().equity())
                    .add("volatility", p -> p.part().required().volatility())
                    .add("alpha", p -> p.part().required().alpha())
                    .add("required_fcfe", p -> p.part().required().flow())
                    .add("fcfe", p -> p.part().cashFlow())
                    .add("excess_fcfe", p -> p.part().excess())
                    .add("value_to_equity", p -> p.part().valueToEquity()));

    /** A contract mark-up: from a required flow, or else at the median of comparables. */
    record Markup(
            double equity,
            Optional<RequiredFlow> required,
            double interest,
            double costs,
            double requiredProfit,
            double markup,
            double actualMarkup) {}

    static final ResultTable<Markup> MARKUPS = new ResultTable<>(
            "contract_markups",
            "contract_markup",
            ResultTable.<Markup>testColumns()
                    .add("year", p -> p.outcome().year())
                    .add("equity", p -> p.part().equity())
                    .add("volatility", p -> p.part().required().map(RequiredFlow::volatility))
                    .add("alpha", p -> p.part().required().map(RequiredFlow::alpha))
                    .add("required_fcfe", p -> p.part().required().map(RequiredFlow::flow))
                    .add("interest", p -> p.part().interest())
                    .add("costs", p -> p.part().costs())
                    .add("required_profit", p -> p.part().requiredProfit())
                    .add("markup", p -> p.part().markup())
                    .add("actual_markup", p -> p.part().actualMarkup())
                    .add("adjustment", p -> p.outcome().finding().adjustment()),
            outcome -> markup(outcome.finding()).stream().toList(),
            true);

    private RewardTables() {}

    private static Optional<Markup> markup(Finding finding) {
        if (finding instanceof ContractMarkup.Result result) {
            return Optional.of(new Markup(
                    result.required().equity(),
                    Optional.of(result.required()),
                    result.interest(),
                    result.costs(),
                    result.requiredProfit(),
                    result.markup(),
                    result.actualMarkup()));
        }
        if (!(finding instanceof RangeFinding found) || found.range().isEmpty()) {
            return Optional.empty();
        }
        double median = found.range().get().median();
        return found.markup()
                .map(basis -> new Markup(
                        basis.equity(),
                        Optional.empty(),
                        basis.interest(),
                        basis.costs(),
                        median * basis.costs(),
                        median,
                        found.testedValue()));
    }
}
