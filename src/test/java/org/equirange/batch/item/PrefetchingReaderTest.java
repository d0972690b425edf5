package org.equirange.batch.item;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.infrastructure.item.ItemStreamReader;

class PrefetchingReaderTest {
    /** Reads 1 to 6, and its checkpoint is the last number read. */
    private static final class Counter implements ItemStreamReader<Long> {
        long last;

        @Override
        public void open(ExecutionContext checkpoint) {
            last = checkpoint.getLong("last", 0);
        }

        @Override
        public Long read() {
            return last == 6 ? null : ++last;
        }

        @Override
        public void update(ExecutionContext checkpoint) {
            checkpoint.putLong("last", last);
        }
    }

    @Test
    void theCheckpointCoversNeitherPrefetchedPagesNorTheOneBeingWritten() throws Exception {
        Counter source = new Counter();
        ExecutionContext checkpoint = new ExecutionContext();
        var first = new PrefetchingReader<Long, Long>(source, page -> 10 * page, Runnable::run);
        first.open(checkpoint);
        assertThat(List.of(first.read(), first.read(), first.read())).containsExactly(10L, 20L, 30L);
        first.update(checkpoint);
        assertThat(source.last).isEqualTo(6);

        var restarted = new PrefetchingReader<Long, Long>(new Counter(), page -> 10 * page, Runnable::run);
        restarted.open(checkpoint);
        assertThat(List.of(restarted.read(), restarted.read(), restarted.read(), restarted.read()))
                .containsExactly(30L, 40L, 50L, 60L);
        assertThat(restarted.read()).isNull();
    }
}
