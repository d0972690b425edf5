package org.equirange.batch;

import java.time.Duration;
import java.util.Optional;
import javax.sql.DataSource;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.configuration.support.JdbcDefaultBatchConfiguration;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.job.builder.SimpleJobBuilder;
import org.springframework.batch.core.listener.StepExecutionListener;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Isolation;

/** The job: read, betas, value, any other methods, ranges, publish. Its repository shares the results' database and transactions. */
@Configuration(proxyBeanMethods = false)
class JobWiring extends JdbcDefaultBatchConfiguration {
    static final String JOB = "study";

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
        Steps steps = new Steps(repository, getTransactionManager(), stopwatch());
        PanelSteps panel = new PanelSteps(context);
        Intake intake = new Intake(context);
        Step betas = steps.task("betas", () -> {
            intake.requireAnyYear();
            panel.betas();
        });
        JobBuilder job = new JobBuilder(JOB, repository);
        SimpleJobBuilder valued;
        Step methods;
        Optional<Step> last = Optional.empty();
        if (context.workers().count() == 0) {
            valued = job.start(steps.paged("read", new StoreStep(context.work(), 0, intake::readHere)))
                    .next(betas)
                    .next(steps.paged(Assignment.VALUE, FirmStep.value(context.work())));
            methods = steps.paged(Assignment.METHODS, FirmStep.methods(context.work()));
        } else {
            RemoteSteps remote = new RemoteSteps(context, repository, stopwatch());
            valued = job.start(remote.parse())
                    .next(steps.task("check", remote::check))
                    .next(remote.store())
                    .next(betas)
                    .next(remote.value());
            methods = remote.methods();
            last = Optional.of(steps.task("tidy", remote::tidy));
        }
        if (!context.study().methods().isEmpty()) {
            valued.next(steps.task("peers", panel::peers)).next(methods);
        }
        last.ifPresent(valued::next);
        return valued.next(steps.task("ranges", panel::ranges))
                .next(steps.task("publish", panel::publish))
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
