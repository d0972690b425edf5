package org.equirange.method.reward;

import java.util.Optional;
import java.util.function.Function;
import org.equirange.pricing.Finding;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.pricing.reward.RequiredFlow;
import org.equirange.store.results.ResultTable;
import org.equirange.store.table.Columns;

/** The tables of the market return and of the contract mark-up. */
final class RewardTables {
    static final ResultTable<MarketReturn.Result> MARKET_RETURNS = ResultTable.of(
            "market_returns",
            "market_return_test",
            MarketReturn.Result.class,
            RewardTables.<MarketReturn.Result>ofRequiredFlow(MarketReturn.Result::required)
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

    private static <T> Columns<ResultTable.Part<T>> ofRequiredFlow(Function<T, RequiredFlow> flow) {
        return ResultTable.<T>testColumns()
                .add("year", p -> p.outcome().year())
                .add("equity", p -> flow.apply(p.part()).equity())
                .add("volatility", p -> flow.apply(p.part()).volatility())
                .add("alpha", p -> flow.apply(p.part()).alpha())
                .add("required_fcfe", p -> flow.apply(p.part()).flow());
    }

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
        return finding instanceof RangeFinding found
                ? found.markup()
                        .flatMap(basis -> found.range()
                                .map(range -> new Markup(
                                        basis.equity(),
                                        Optional.empty(),
                                        basis.interest(),
                                        basis.costs(),
                                        range.median() * basis.costs(),
                                        range.median(),
                                        found.testedValue())))
                : Optional.empty();
    }
}
