package org.equirange.batch;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ItemStreamReader;

/**
 * The reader, processor and writer of a chunk step whose items are pages of firms. A chunk's pages are computed on
 * other threads while the step's thread writes those that are ready, in order.
 */
abstract class PagedStep<I, O> implements ItemStreamReader<I> {
    private final ExecutorService pool;

    PagedStep(ExecutorService pool) {
        this.pool = pool;
    }

    /** Pure, and called from any thread. */
    abstract O compute(I page);

    abstract void store(O page);

    final CompletableFuture<O> process(I page) {
        return CompletableFuture.supplyAsync(() -> compute(page), pool);
    }

    final void write(Chunk<? extends CompletableFuture<O>> chunk) {
        chunk.forEach(page -> store(page.join()));
    }
}
