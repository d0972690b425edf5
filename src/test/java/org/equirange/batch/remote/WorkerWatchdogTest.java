package org.equirange.batch.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.equirange.batch.RepositoryConfiguration;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Credentials;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Location;
import org.equirange.store.connection.WorkerRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.infrastructure.item.ExecutionContext;

class WorkerWatchdogTest {
    /** H2 has no pg_locks, so every look for workers fails. */
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void itOutlivesFailedQueriesAndEndsTheWait(@TempDir Path folder) throws Exception {
        try (Database database = new Connector(
                        Location.parse("db", folder), new Credentials(Map.of()), Duration.ZERO, note -> {})
                .forWriting()) {
            JobRepository repository = new RepositoryConfiguration(database).jobRepository();
            JobExecution job = repository.createJobExecution(
                    repository.createJobInstance("study", new JobParameters()),
                    new JobParameters(),
                    new ExecutionContext());
            StepExecution step = repository.createStepExecution("store-firms", job);
            long partition =
                    repository.createStepExecution("store-firms:0", job).getId();

            WorkerWatchdog watchdog = new WorkerWatchdog(
                    new WorkerRegistry(database), repository, Duration.ofMillis(3 * WorkerWatchdog.POLL_MILLIS));
            watchdog.beforeStep(step);
            while (repository.getStepExecution(partition).getStatus().isRunning()) {
                Thread.sleep(50);
            }
            watchdog.afterStep(step);
            assertThat(step.getFailureExceptions()).singleElement().asString().contains("No worker was alive");
        }
    }
}
