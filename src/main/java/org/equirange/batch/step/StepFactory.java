package org.equirange.batch.step;

import java.util.concurrent.Executor;
import org.equirange.batch.item.PageProcessor;
import org.equirange.batch.item.PrefetchingReader;
import org.springframework.batch.core.listener.StepExecutionListener;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.item.ItemStreamReader;
import org.springframework.batch.infrastructure.item.ItemWriter;
import org.springframework.batch.infrastructure.repeat.RepeatStatus;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;

/** Builds the two kinds of step, each with one listener. */
public record StepFactory(
        JobRepository repository,
        PlatformTransactionManager transactions,
        StepExecutionListener listener,
        Executor pool) {

    /** A chunk is one page. With more, H2 would save its rows before the commit and again after it. */
    <I, O> Step chunked(
            StepName name, ItemStreamReader<I> reader, PageProcessor<I, O> processor, ItemWriter<O> writer) {
        return new StepBuilder(name.text(), repository)
                .<O, O>chunk(1)
                .transactionManager(transactions)
                .reader(new PrefetchingReader<>(reader, processor, pool))
                .writer(writer)
                .listener(listener)
                .build();
    }

    /** For work that can be repeated, and so commits as it goes and holds no transaction as large as the panel. */
    public Step tasklet(StepName name, Runnable work) {
        return new StepBuilder(name.text(), repository)
                .tasklet(
                        (contribution, chunk) -> {
                            work.run();
                            return RepeatStatus.FINISHED;
                        },
                        transactions)
                .transactionAttribute(new DefaultTransactionAttribute(TransactionDefinition.PROPAGATION_NOT_SUPPORTED))
                .listener(listener)
                .build();
    }
}
