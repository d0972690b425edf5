package org.equirange.batch.remote;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.equirange.panel.Figures;
import org.equirange.store.connection.WorkerRegistry;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.listener.StepExecutionListener;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.StepExecution;

/** Spring Batch would wait for ever. This ends the wait when no worker is left, and passes on a worker's reason for failing. */
final class WorkerWatchdog implements StepExecutionListener {
    static final long POLL_MILLIS = 200;

    private final WorkerRegistry workers;
    private final JobRepository repository;
    private final Duration patience;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "worker-watch");
        thread.setDaemon(true);
        return thread;
    });
    private volatile boolean deserted;
    private long lastSeen;
    private @Nullable Future<?> watching;

    WorkerWatchdog(WorkerRegistry workers, JobRepository repository, Duration patience) {
        this.workers = workers;
        this.repository = repository;
        this.patience = patience;
    }

    @Override
    public void beforeStep(StepExecution step) {
        lastSeen = System.nanoTime();
        watching = timer.scheduleWithFixedDelay(() -> look(step), POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** An exception would cancel every later look, so a query that fails only counts as seeing no worker. */
    private void look(StepExecution step) {
        attempt(() -> {
            if (workers.alive() > 0) {
                lastSeen = System.nanoTime();
            }
        });
        attempt(() -> failIfDeserted(step));
    }

    private static void attempt(Runnable query) {
        try {
            query.run();
        } catch (RuntimeException e) {
            Logger.getLogger(WorkerWatchdog.class.getName()).log(Level.INFO, "The workers' watchdog will try again", e);
        }
    }

    private void failIfDeserted(StepExecution step) {
        if (System.nanoTime() - lastSeen > patience.toNanos()) {
            workers.withdrawPartitions();
            for (StepExecution partition : partitionsOf(step)
                    .filter(partition -> partition.getStatus().isRunning())
                    .toList()) {
                deserted = true;
                partition.setStatus(BatchStatus.FAILED);
                partition.setEndTime(LocalDateTime.now(ZoneId.systemDefault()));
                repository.update(partition);
            }
        }
    }

    @Override
    public ExitStatus afterStep(StepExecution step) {
        requireNonNull(watching).cancel(false);
        timer.shutdown();
        if (deserted) {
            String finding = "No worker was alive for " + Figures.count(patience.toSeconds(), "second") + ". ";
            String advice = "Start \"equirange worker\" with the same --db, then run the same command again to resume.";
            step.addFailureException(Refusal.machine(finding + advice, null));
        }
        partitionsOf(step)
                .map(StepExecution::getExecutionContext)
                .filter(left -> step.getStatus() != BatchStatus.COMPLETED && left.containsKey(PartitionSpec.FAILURE))
                .findFirst()
                .ifPresent(left -> step.addFailureException(new Refusal(
                        Refusal.Fault.valueOf(left.getString(PartitionSpec.FAILURE_KIND)),
                        left.getString(PartitionSpec.FAILURE),
                        null)));
        return step.getExitStatus();
    }

    private Stream<StepExecution> partitionsOf(StepExecution step) {
        JobExecution job =
                requireNonNull(repository.getJobExecution(step.getJobExecution().getId()));
        return job.getStepExecutions().stream()
                .filter(other -> other.getStepName().startsWith(step.getStepName() + ":"));
    }
}
