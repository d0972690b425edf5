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
    /** A transaction is one page. With more, H2 would save its rows before the commit and again after it. */
    <I, O> Step paged(String name, PagedStep<I, O> step) {
        return new StepBuilder(name, repository)
                .<CompletableFuture<O>, CompletableFuture<O>>chunk(1)
                .transactionManager(transactions)
                .reader(step)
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
