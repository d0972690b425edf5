package org.equirange.store.results;

import java.util.function.Function;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.pricing.reward.ProfitSplit;
import org.equirange.pricing.reward.RequiredFlow;
import org.equirange.store.table.Columns;

/** The tables of the tests that need no comparables. */
public final class RewardTables {
    public static final ResultTable<MarketReturn.Result> MARKET_RETURNS = ResultTable.of(
            "market_returns",
            "market_return_test",
            MarketReturn.Result.class,
            RewardTables.<MarketReturn.Result>ofRequiredFlow(MarketReturn.Result::required)
                    .add("fcfe", p -> p.part().cashFlow())
                    .add("excess_fcfe", p -> p.part().excess())
                    .add("value_to_equity", p -> p.part().valueToEquity()));

    public static final ResultTable<ContractMarkup.Result> MARKUPS = ResultTable.of(
            "contract_markups",
            "contract_markup",
            ContractMarkup.Result.class,
            RewardTables.<ContractMarkup.Result>ofRequiredFlow(ContractMarkup.Result::required)
                    .add("interest", p -> p.part().interest())
                    .add("costs", p -> p.part().costs())
                    .add("required_profit", p -> p.part().requiredProfit())
                    .add("markup", p -> p.part().markup())
                    .add("actual_markup", p -> p.part().actualMarkup())
                    .add("adjustment", p -> p.part().adjustment()));

    public static final ResultTable<ProfitSplit.Share> SPLITS = ResultTable.of(
            "splits",
            "split_share",
            ProfitSplit.class,
            ProfitSplit::shares,
            ResultTable.<ProfitSplit.Share>testColumns()
                    .add("year", p -> p.outcome().year())
                    .add("method", p -> p.outcome().method().key())
                    .add("firm_id", p -> p.part().claim().party())
                    .add("actual_profit", p -> p.part().claim().actual())
                    .add("first_claim", p -> p.part().claim().first())
                    .add("residual_key", p -> p.part().key())
                    .add("residual", p -> p.part().residual())
                    .add("share", p -> p.part().share().doubleValue())
                    .add("adjustment", p -> p.part().adjustment()));

    private RewardTables() {}

    private static <T> Columns<ResultTable.Part<T>> ofRequiredFlow(Function<T, RequiredFlow> flow) {
        return ResultTable.<T>testColumns()
                .add("year", p -> p.outcome().year())
                .add("equity", p -> flow.apply(p.part()).equity())
                .add("volatility", p -> flow.apply(p.part()).volatility())
                .add("alpha", p -> flow.apply(p.part()).alpha())
                .add("required_fcfe", p -> flow.apply(p.part()).flow());
    }
}
