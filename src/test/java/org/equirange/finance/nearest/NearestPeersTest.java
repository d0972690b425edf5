package org.equirange.finance.nearest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.equirange.Invented;
import org.equirange.finance.model.Caution;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NearestPeersTest {
    /** Invented firms with gaps, ties, a constant figure and a rare one. Every tenth is the twin of the one before. */
    private static List<Peer> invented(int firms, long seed) {
        Random random = new Random(seed);
        List<Peer> peers = new ArrayList<>();
        for (int i = 0; i < firms; i++) {
            double assets = Math.exp(8 + random.nextGaussian());
            double income = 0.05 * random.nextGaussian();
            Map<Trait, Double> traits = new EnumMap<>(
                    Map.of(Trait.LOG_ASSETS, Math.log(assets), Trait.NET_INCOME, income, Trait.TAX, 0.01));
            traits.put(Trait.DIVIDENDS, random.nextInt(3) * 0.01);
            if (random.nextInt(3) > 0) {
                traits.put(Trait.REVENUE, random.nextDouble());
            }
            if (i % 9 == 0) {
                traits.put(Trait.RESEARCH, random.nextDouble());
            }
            String industry = i % 13 == 0 ? "" : "4" + random.nextInt(3) + random.nextInt(2) + "0" + random.nextInt(2);
            Profile like = i % 10 == 9 ? peers.get(i - 1).profile() : new Profile("", industry, "EUR", assets, traits);
            peers.add(new Peer(
                    new Profile("F" + (1000 + i), like.industry(), "EUR", like.assets(), like.traits()),
                    "",
                    like.assets() * Math.exp(10 * income + 0.4 * random.nextGaussian())));
        }
        return peers;
    }

    private static Profile unlisted(double assets, String currency) {
        return new Profile(
                "U",
                "41100",
                currency,
                assets,
                Map.of(Trait.LOG_ASSETS, Math.log(assets), Trait.NET_INCOME, 0.03, Trait.DIVIDENDS, 0.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {11, 51, 52, 90})
    void valuesWeightsAndIntervalsAreThoseOfThePlainRecipe(int listed) {
        List<Peer> peers = invented(listed, listed);
        NearestPeers quick = new NearestPeers(peers, 2);
        PlainPeers plain = new PlainPeers(peers);
        for (Profile firm : List.of(
                unlisted(3000, "EUR"), peers.get(0).profile(), peers.get(8).profile())) {
            PeerValue value = quick.value(firm);
            PlainPeers.Answer expected = plain.value(firm);
            assertThat(value.peers())
                    .extracting(part -> part.peer().profile().id())
                    .isEqualTo(expected.ids());
            assertThat(value.peers().stream()
                            .mapToDouble(PeerValue.Weighted::weight)
                            .toArray())
                    .containsExactly(expected.weights(), within(1e-9));
            assertThat(value.value()).isCloseTo(expected.value(), withinPercentage(1e-7));
            assertThat(value.interval().low()).isCloseTo(expected.low(), withinPercentage(1e-7));
            assertThat(value.interval().high()).isCloseTo(expected.high(), withinPercentage(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 51, 120})
    void aFirmsOwnCapMovesNoBitOfItsValueWeightsOrInterval(int listed) {
        List<Peer> peers = invented(listed, 1);
        NearestPeers before = new NearestPeers(peers, 2);
        for (int i = 0; i < listed; i += 11) {
            Peer own = peers.get(i);
            List<Peer> changed = new ArrayList<>(peers);
            changed.set(i, new Peer(own.profile(), "", 1000 * own.marketCap()));
            NearestPeers after = new NearestPeers(changed, 2);
            assertThat(after.value(own.profile())).isEqualTo(before.value(own.profile()));
            Profile neighbour =
                    before.value(own.profile()).peers().get(0).peer().profile();
            assertThat(after.value(neighbour).value())
                    .isNotEqualTo(before.value(neighbour).value());
        }
    }

    @Test
    void neitherThreadsNorTheOrderOfPeersChangeABit() throws Exception {
        List<Peer> peers = invented(200, 2);
        List<Peer> shuffled = new ArrayList<>(peers);
        Collections.shuffle(shuffled, new Random(3));
        assertThat(values(shuffled, peers, 4)).isEqualTo(values(peers, peers, 1));
    }

    private static List<PeerValue> values(List<Peer> listed, List<Peer> firms, int threads) throws Exception {
        NearestPeers peers = new NearestPeers(listed, 2);
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return pool.submit(() -> firms.stream()
                            .map(firm -> peers.value(firm.profile()))
                            .toList())
                    .get();
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void doubtsAreNamed() {
        List<Peer> peers = invented(60, 4);
        NearestPeers many = new NearestPeers(peers, 2);
        assertThat(many.value(unlisted(3000, "EUR")).cautions()).isEmpty();
        assertThat(many.value(unlisted(1, "EUR")).cautions()).containsExactly(Caution.OUTSIDE_PEER_SIZE);
        assertThat(many.value(unlisted(1e9, "SEK")).cautions())
                .containsExactly(Caution.OUTSIDE_PEER_SIZE, Caution.PEER_CURRENCY);
        assertThat(new NearestPeers(peers.subList(0, 10), 2)
                        .value(unlisted(3000, ""))
                        .cautions())
                .containsExactly(Caution.FEW_PEERS);
        assertThatThrownBy(() -> new NearestPeers(peers.subList(0, 10), 2)
                        .value(peers.get(0).profile()))
                .hasMessageContainingAll("needs 10 other firms", "has 9");
    }

    @Test
    void peersThatAreAllAlikeGiveTheirMultiple() {
        List<Peer> peers = IntStream.range(0, 20)
                .mapToObj(i ->
                        new Peer(new Profile("F" + i, "", "", 100, Map.of(Trait.LOG_ASSETS, Math.log(100))), "", 100))
                .toList();
        PeerValue value = new NearestPeers(peers, 2).value(unlisted(100, ""));
        assertThat(value.value()).isEqualTo(100);
        assertThat(value.interval()).isEqualTo(new Interval(100, 100));
    }

    @Test
    void pastTheLimitALotDrawsThePeers() {
        NearestPeers.Builder builder = new NearestPeers.Builder(Assumptions.DEFAULT);
        for (int i = 0; i < NearestPeers.MOST + 5; i++) {
            builder.add(Invented.firm("F" + i, 2024)
                    .with(Field.TOTAL_ASSETS, 1.0 + i)
                    .with(Field.MARKET_CAP, 5)
                    .build());
        }
        assertThat(builder.build().peers()).hasSize(NearestPeers.MOST);
    }

    @Test
    void theTwentyFiguresFollowFromTheAccounts() {
        double gap = Double.NaN;
        Invented firm = Invented.firm("A", 2020)
                .with(Field.TOTAL_ASSETS, 100, 100, 100, 160, 200)
                .with(Field.NET_INCOME, 1, gap, 3, 8, 22)
                .with(Field.REVENUE, 50, gap, 100, 200, 400)
                .with(Field.EQUITY, gap, gap, gap, 50, 80);
        Map.of(
                        Field.COGS,
                        300,
                        Field.OPERATING_PROFIT,
                        30,
                        Field.DEPRECIATION,
                        10,
                        Field.TAX_EXPENSE,
                        6,
                        Field.CAPEX,
                        12,
                        Field.CASH,
                        14,
                        Field.DEBT,
                        60,
                        Field.RESEARCH,
                        2)
                .forEach((field, figure) -> firm.with(field, gap, gap, gap, gap, figure));
        assertThat(Profile.of(firm.build(), 2024).orElseThrow().traits())
                .doesNotContainKeys(Trait.DIVIDENDS, Trait.ISSUANCE, Trait.OPERATING_CASH_FLOW);

        firm.with(Field.OPERATING_CASH_FLOW, gap, gap, gap, gap, 36);
        // Returns on assets are 1%, 3%, 5% and 11%, whose squared deviations add up to 0.0056.
        assertThat(Profile.of(firm.build(), 2024).orElseThrow().traits().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .containsExactly(
                        new double[] {
                            Math.log(200),
                            2,
                            0.5,
                            0.15,
                            0.2,
                            0.11,
                            0.055,
                            0.18,
                            0.03,
                            0.06,
                            0,
                            0.01,
                            0.4,
                            0.07,
                            0.3,
                            0.04,
                            Math.log(2),
                            Math.log(2),
                            Math.log(1.25),
                            Math.sqrt(0.0056 / 3)
                        },
                        within(1e-12));
    }
}
