package org.equirange.finance.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.equirange.Invented;
import org.equirange.finance.beta.Estimate;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Field;

class PeerMultiplesTest {
    @Property(seed = "8", tries = 200)
    void eachFirmGetsTheMedianOfTheOthers(@ForAll long seed, @ForAll @IntRange(min = 6, max = 13) int firms) {
        double[] caps = new Random(seed).ints(firms, 1, 9).asDoubleStream().toArray();
        PeerMultiples.Builder builder = new PeerMultiples.Builder(Assumptions.DEFAULT);
        DoubleStream.of(caps)
                .forEach(cap -> builder.add(Invented.firm("F", 2024)
                        .with(Field.MARKET_CAP, cap)
                        .with(Field.NET_INCOME, 1)
                        .build()));
        for (int i = 0; i < firms; i++) {
            int own = i;
            double[] others = IntStream.range(0, firms)
                    .filter(j -> j != own)
                    .mapToDouble(j -> caps[j])
                    .sorted()
                    .toArray();
            assertThat(builder.build().estimate(Multiple.PRICE_EARNINGS, "12", OptionalDouble.of(caps[i])))
                    .contains(new Estimate(
                            (others[(firms - 2) / 2] + others[(firms - 1) / 2]) / 2, Estimate.Origin.PANEL, firms - 1));
        }
    }
}
