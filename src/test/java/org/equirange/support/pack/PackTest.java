package org.equirange.support.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PackTest {
    @Property(seed = "11", tries = 2000)
    void everyNumberComesBackExactly(@ForAll long bits, @ForAll @IntRange(min = 0, max = 9) int decimals) {
        double[] numbers = DoubleStream.of(
                        Double.longBitsToDouble(bits),
                        BigDecimal.valueOf(bits >> 20, decimals).doubleValue(),
                        (double) bits)
                .filter(Double::isFinite)
                .toArray();
        Packer out = new Packer();
        DoubleStream.of(numbers).forEach(out::number);
        out.signed(bits);
        Unpacker in = new Unpacker(out.take());
        DoubleStream.of(numbers).forEach(number -> assertThat(in.number()).isEqualTo(number));
        assertThat(in.signed()).isEqualTo(bits);
        assertThat(in.hasMore()).isFalse();
    }

    @Test
    void sortingOnDiskKeepsTheOrderOfEqualKeys() {
        List<String> keys =
                new Random(1).ints(5000, 0, 300).mapToObj(key -> "é" + key).toList();
        List<String> sorted = new ArrayList<>();
        try (DiskSort sort = new DiskSort(Comparator.naturalOrder(), 20_000)) {
            for (int lane : List.of(1, 0)) {
                sort.fill(lane, sink -> {
                    IntStream.range(2500 * lane, 2500 * (lane + 1))
                            .forEach(i -> sink.accept(new KeyedRecord(
                                    keys.get(i), String.valueOf(i).getBytes(UTF_8))));
                    return lane;
                });
            }
            sort.sorted().forEachRemaining(packet -> sorted.add(new String(packet.bytes(), UTF_8)));
        }
        assertThat(sorted)
                .isEqualTo(IntStream.range(0, keys.size())
                        .boxed()
                        .sorted(Comparator.comparing(keys::get))
                        .map(String::valueOf)
                        .toList());
    }
}
