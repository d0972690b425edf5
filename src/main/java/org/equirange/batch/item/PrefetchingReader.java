package org.equirange.batch.item;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.infrastructure.item.ItemStreamReader;

/**
 * Decorates a reader so that the next few pages are processed on other threads while the step's own thread writes one.
 * Pages keep their order. The step must have a chunk size of 1.
 *
 * <p>The checkpoint is the delegate's as of the last page that was committed. It never covers the page being written,
 * because Spring Batch also saves the execution context of a step whose last transaction was rolled back.
 */
public final class PrefetchingReader<I, O> implements ItemStreamReader<O> {
    private static final int PAGES_AHEAD = 4;

    private record Prefetched<O>(CompletableFuture<O> result, ExecutionContext checkpoint) {}

    private final ItemStreamReader<I> delegate;
    private final PageProcessor<I, O> processor;
    private final Executor pool;
    private final Queue<Prefetched<O>> ahead = new ArrayDeque<>();
    private ExecutionContext committed = new ExecutionContext();
    private ExecutionContext beingWritten = committed;

    public PrefetchingReader(ItemStreamReader<I> delegate, PageProcessor<I, O> processor, Executor pool) {
        this.delegate = delegate;
        this.processor = processor;
        this.pool = pool;
    }

    @Override
    public void open(ExecutionContext checkpoint) {
        delegate.open(checkpoint);
        processor.open(checkpoint);
    }

    @Override
    public @Nullable O read() throws Exception {
        // The step asks for a page only once it has committed the one before.
        committed = beingWritten;
        while (ahead.size() < PAGES_AHEAD) {
            I page = delegate.read();
            if (page == null) {
                break;
            }
            ExecutionContext checkpoint = new ExecutionContext();
            delegate.update(checkpoint);
            ahead.add(new Prefetched<>(CompletableFuture.supplyAsync(() -> processor.process(page), pool), checkpoint));
        }
        Prefetched<O> next = ahead.poll();
        if (next == null) {
            return null;
        }
        beingWritten = next.checkpoint();
        return next.result().join();
    }

    @Override
    public void update(ExecutionContext checkpoint) {
        committed.entrySet().forEach(entry -> checkpoint.put(entry.getKey(), entry.getValue()));
    }

    @Override
    public void close() {
        delegate.close();
    }
}
