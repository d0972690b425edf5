package org.equirange.batch;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import javax.sql.DataSource;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.configuration.support.JdbcDefaultBatchConfiguration;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.listener.StepExecutionListener;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.repeat.RepeatStatus;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;

/** The job: read, betas, value, any other methods, ranges, publish. Its repository shares the results' database and transactions. */
@Configuration(proxyBeanMethods = false)
class JobWiring extends JdbcDefaultBatchConfiguration {
    static final String JOB = "study";

    /** A checkpoint is taken after this many pages of about a thousand firms. */
    private static final int CHUNK_PAGES = 10;

    private final RunContext context;

    JobWiring(RunContext context) {
        this.context = context;
    }

    @Override
    protected DataSource getDataSource() {
        return context.database().dataSource();
    }

    @Override
    protected PlatformTransactionManager getTransactionManager() {
        return context.database().transactions();
    }

    /** The database's lock already keeps out a second launcher. */
    @Override
    protected Isolation getIsolationLevelForCreate() {
        return Isolation.READ_COMMITTED;
    }

    @Bean
    Job job(JobRepository repository) {
        PanelSteps steps = new PanelSteps(context);
        var valued = new JobBuilder(JOB, repository)
                .start(paged("read", repository, new ReadStep(context)))
                .next(task("betas", repository, steps::betas))
                .next(paged("value", repository, new ValueStep(context)));
        if (!context.study().methods().isEmpty()) {
            valued = valued.next(task("multiples", repository, () -> MethodsStep.prepare(context)))
                    .next(paged("methods", repository, new MethodsStep(context)));
        }
        return valued.next(task("ranges", repository, steps::ranges))
                .next(task("publish", repository, steps::publish))
                .build();
    }

    private <I, O> Step paged(String name, JobRepository repository, PagedStep<I, O> step) {
        return new StepBuilder(name, repository)
                .<I, CompletableFuture<O>>chunk(CHUNK_PAGES)
                .transactionManager(getTransactionManager())
                .reader(step)
                .processor(step::process)
                .writer(step::write)
                .listener(stopwatch())
                .build();
    }

    /** These steps can be repeated, so they commit as they go and hold no transaction as large as the panel. */
    private Step task(String name, JobRepository repository, Runnable work) {
        return new StepBuilder(name, repository)
                .tasklet(
                        (contribution, chunk) -> {
                            work.run();
                            return RepeatStatus.FINISHED;
                        },
                        getTransactionManager())
                .transactionAttribute(new DefaultTransactionAttribute(TransactionDefinition.PROPAGATION_NOT_SUPPORTED))
                .listener(stopwatch())
                .build();
    }

    private StepExecutionListener stopwatch() {
        return new StepExecutionListener() {
            private long start;

            @Override
            public void beforeStep(StepExecution step) {
                start = System.nanoTime();
            }

            @Override
            public ExitStatus afterStep(StepExecution step) {
                context.seconds()
                        .put(
                                step.getStepName(),
                                Duration.ofNanos(System.nanoTime() - start).toMillis() / 1000.0);
                return step.getExitStatus();
            }
        };
    }
}
