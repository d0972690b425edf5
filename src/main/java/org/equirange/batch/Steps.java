package org.equirange.batch;

import java.util.concurrent.CompletableFuture;
import org.springframework.batch.core.listener.StepExecutionListener;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.repeat.RepeatStatus;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;

/** Builds the two kinds of step, each with one listener. */
record Steps(JobRepository repository, PlatformTransactionManager transactions, StepExecutionListener listener) {
    /** A checkpoint is taken after this many pages of about a thousand firms. */
    private static final int CHUNK_PAGES = 10;

    <I, O> Step paged(String name, PagedStep<I, O> step) {
        return new StepBuilder(name, repository)
                .<I, CompletableFuture<O>>chunk(CHUNK_PAGES)
                .transactionManager(transactions)
                .reader(step)
                .processor(step::process)
                .writer(step::write)
                .listener(listener)
                .build();
    }

    /** For work that can be repeated, and so commits as it goes and holds no transaction as large as the panel. */
    Step task(String name, Runnable work) {
        return new StepBuilder(name, repository)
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
