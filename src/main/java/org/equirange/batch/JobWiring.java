package org.equirange.batch;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
        InputCheck intake = new InputCheck(context);
        RemoteSteps remote = context.workers().count() == 0 ? null : new RemoteSteps(context, repository, stopwatch());
        StepResources work = context.work();

        List<Step> all = new ArrayList<>();
        if (remote == null) {
            all.add(steps.paged("read", new StoreStep(work, 0, intake::readHere)));
        } else {
            Collections.addAll(
                    all, remote.parse(), steps.task("check", remote::check), remote.byFirm(PartitionSpec.STORE));
        }
        all.add(steps.task("betas", () -> {
            intake.requireAnyYear();
            panel.betas();
        }));
        if (!context.study().valuesFirmsAlone()) {
            all.add(
                    remote == null
                            ? steps.paged(PartitionSpec.VALUE, FirmStep.value(work))
                            : remote.byFirm(PartitionSpec.VALUE));
        }
        if (!context.study().methods().isEmpty()) {
            all.add(steps.task("peers", panel::peers));
            all.add(
                    remote == null
                            ? steps.paged(PartitionSpec.METHODS, FirmStep.methods(work))
                            : remote.byFirm(PartitionSpec.METHODS));
        }
        if (remote != null) {
            all.add(steps.task("tidy", remote::tidy));
        }
        all.add(steps.task("ranges", panel::ranges));
        all.add(steps.task("publish", panel::publish));

        SimpleJobBuilder job = new JobBuilder(JOB, repository).start(all.get(0));
        all.stream().skip(1).forEach(job::next);
        return job.build();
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
