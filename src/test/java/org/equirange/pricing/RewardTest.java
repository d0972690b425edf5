package org.equirange.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.equirange.Invented;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.pricing.reward.ProfitSplit;
import org.junit.jupiter.api.Test;

class RewardTest {
    private static final Valuer REPORTED =
            Invented.valuer("fcfe=reported", "rescale=none", "window=3", "risk_free=5%", "alpha=1");

    /** C = 10 and σ = 5, so Lutz's value is 166.67. */
    private static final Firm MAKER = Invented.firm("T", 2022)
            .with(Field.FCFE, 5, 10, 15)
            .with(Field.EQUITY, 100, 100, 100)
            .with(Field.REVENUE, 0, 0, 410)
            .with(Field.OPERATING_PROFIT, 0, 0, 10)
            .with(Field.INTEREST_EXPENSE, 0, 0, 2)
            .build();

    @Test
    void theMarketReturnIsTheFlowAtWhichValueEqualsEquity() {
        MarketReturn.Result result =
                (MarketReturn.Result) Examined.of(Examined.method("method=market-return"), REPORTED, List.of(MAKER))
                        .finding();
        assertThat(result.required().flow()).isCloseTo(0.03 * 100 + 5, within(1e-12));
        assertThat(result.excess()).isCloseTo(2, within(1e-12));
        assertThat(result.valueToEquity().orElseThrow()).isCloseTo(5 / 3.0, within(1e-12));
    }

    @Test
    void theContractMarkupIsGrossedUpForTaxAndInterest() {
        ContractMarkup.Result result = (ContractMarkup.Result)
                Examined.of(Examined.method("method=contract-markup", "volatility=1"), REPORTED, List.of(MAKER))
                        .finding();
        // Net income must be 5% × 100 + 1 = 6, which is 8 before tax and 10 before interest, on costs of 400.
        assertThat(result.markup()).isCloseTo(0.025, within(1e-12));
        assertThat(result.adjustment().orElseThrow()).isCloseTo(0, within(1e-9));
    }

    @Test
    void coEntrepreneursArePaidForTheirPartOfTheTotalRisk() {
        List<Firm> parties = List.of(
                Invented.firm("T", 2022)
                        .with(Field.NET_INCOME, 10, 40, 70)
                        .with(Field.EQUITY, 0, 0, 200)
                        .build(),
                Invented.firm("B", 2022)
                        .with(Field.NET_INCOME, 40, 30, 20)
                        .with(Field.EQUITY, 0, 0, 400)
                        .build());
        // The total is 50, 70, 90, with σ = 20. The covariances are 600 and −200, so the first claims are 10 + 30 and
        // 20 − 10.
        ProfitSplit split =
                (ProfitSplit) Examined.of(Examined.method("method=co-entrepreneur", "with=B"), REPORTED, parties)
                        .finding();
        assertThat(split.shares())
                .extracting(share -> share.share().doubleValue())
                .containsExactly(72.0, 18.0);
        ProfitSplit keyed = (ProfitSplit)
                Examined.of(Examined.method("method=co-entrepreneur", "with=B", "keys={T: 1, B: 3}"), REPORTED, parties)
                        .finding();
        assertThat(keyed.shares()).extracting(ProfitSplit.Share::adjustment).containsExactly(-20.0, 20.0);
        assertThat(Examined.of(Examined.method("method=co-entrepreneur", "with=X"), REPORTED, parties)
                        .finding()
                        .conclusion())
                .contains("X is not in the panel");
    }

    @Property(seed = "7", tries = 300)
    void sharesAddUpToTheTotalExactly(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 7) int parties,
            @ForAll @IntRange(min = -2, max = 12) int power) {
        Random random = new Random(seed);
        double size = Math.pow(10, power);
        List<ProfitSplit.Claim> claims = IntStream.range(0, parties)
                .mapToObj(i -> new ProfitSplit.Claim(
                        "P" + i, size * random.nextGaussian(), size * random.nextDouble(), 0.01 + random.nextDouble()))
                .toList();
        ProfitSplit split = ProfitSplit.of(claims);
        assertThat(split.shares().stream().map(ProfitSplit.Share::share).reduce(BigDecimal.ZERO, BigDecimal::add))
                .isEqualByComparingTo(claims.stream()
                        .map(claim -> BigDecimal.valueOf(claim.actual()))
                        .reduce(BigDecimal.ZERO, BigDecimal::add));
        double residual =
                split.shares().stream().mapToDouble(ProfitSplit.Share::residual).sum();
        split.shares()
                .forEach(share -> assertThat(share.residual()).isCloseTo(share.key() * residual, within(1e-9 * size)));
    }
}
