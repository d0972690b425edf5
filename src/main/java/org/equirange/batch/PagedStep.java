package org.equirange.batch;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ItemStreamReader;

/**
 * The reader and writer of a chunk step whose items are pages of firms. Pages are computed ahead on other threads, while
 * the step's own thread stores and commits those that are ready, in order. So a checkpoint tells what has been stored,
 * never what has been read.
 */
abstract class PagedStep<I, O> implements ItemStreamReader<CompletableFuture<O>> {
    private static final int PAGES_AHEAD = 4;

    private final ExecutorService pool;
    private final Queue<CompletableFuture<O>> ahead = new ArrayDeque<>();

    PagedStep(ExecutorService pool) {
        this.pool = pool;
    }

    /** Empty from the last page on. */
    abstract Optional<I> next();

    /** Pure, and called from any thread. */
    abstract O compute(I page);

    abstract void store(O page);

    @Override
    public final @Nullable CompletableFuture<O> read() {
        for (int free = PAGES_AHEAD - ahead.size(); free > 0; free--) {
            next().ifPresent(page -> ahead.add(CompletableFuture.supplyAsync(() -> compute(page), pool)));
        }
        return ahead.poll();
    }

    final void write(Chunk<? extends CompletableFuture<O>> chunk) {
        chunk.forEach(page -> store(page.join()));
    }
}
