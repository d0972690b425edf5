package org.equirange.batch;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.equirange.batch.alarm.Alarms;
import org.equirange.batch.remote.WorkerOptions;
import org.equirange.batch.step.InputCheck;
import org.equirange.batch.step.InputSet;
import org.equirange.batch.step.LastRun;
import org.equirange.batch.step.Publisher;
import org.equirange.batch.step.RunContext;
import org.equirange.batch.step.StepTimer;
import org.equirange.batch.step.ValuationFeed;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.report.OutputFolder;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Failures;
import org.equirange.store.connection.WorkerRegistry;
import org.equirange.store.runs.Alarm;
import org.equirange.store.runs.JobExecutions;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.study.Study;
import org.equirange.support.Json;
import org.equirange.support.Progress;
import org.equirange.support.Refusal;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.JobExecutionException;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.job.parameters.JobParametersBuilder;
import org.springframework.batch.core.launch.JobOperator;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.StringUtils;

/** Runs a study: afresh, from its last checkpoint, or not at all if nothing has changed. */
public final class Launcher {
    private final Study study;
    private final InputSet inputs;
    private final WorkerOptions workers;
    private final Progress progress;
    private final Instant startedAt = Instant.now();
    private Optional<CompletableFuture<PanelReader>> ahead = Optional.empty();

    /** Finds the study's files, which needs no database. */
    public Launcher(Study study, WorkerOptions workers, Progress progress) {
        this.workers = workers;
        this.study = study;
        this.progress = progress;
        inputs = InputSet.of(study);
    }

    /** Starts on the files at once, so that parsing overlaps the start of the database and of Spring. */
    public void readAhead(Comparator<String> idOrder) {

        if (ahead.isEmpty() && workers.count() == 0) {
            ahead = Optional.of(
                    CompletableFuture.supplyAsync(() -> InputCheck.parse(study, inputs, idOrder, progress)));
        }
    }

    /** Returns the finished run once it is on disk, in the database and in the folder. */
    public Run run(Database database, OutputFolder output, boolean failOnAlarm) {
        Runs runs = new Runs(database);
        Publisher publisher = new Publisher(database, study, inputs, output, progress, failOnAlarm);
        String fingerprint = inputs.fingerprint(study);
        Optional<String> file = study.file().map(Path::toString);
        // Workers may still be busy with the partitions of a run that died.
        new WorkerRegistry(database).withdrawPartitions();
        Optional<Run> resumed = resumeOrDiscard(database, fingerprint, file);
        Optional<Run> latest = runs.latest(Optional.of(study.name()));
        List<Alarm> alarms = Alarms.ofName(study, latest);
        try {
            if (resumed.isPresent()) {
                return execute(resumed.get(), LastRun.of(database, study, inputs), publisher);
            }
            if (alarms.isEmpty()
                    && latest.filter(run -> run.fingerprint().equals(fingerprint))
                            .isPresent()) {
                inputs.requireUnchanged();
                return publisher.publish(runs.repeat(latest.get(), file, startedAt), Map::of);
            }
            Optional<LastRun> last = LastRun.of(database, study, inputs);
            if (last.filter(LastRun::sameInput).isEmpty()) {
                readAhead(database.idOrder());
            }
            return execute(
                    runs.begin(study.name(), file, alarms, fingerprint, Json.line(study.settings()), startedAt),
                    last,
                    publisher);
        } catch (Refusal e) {
            boolean isInput = e.kind() == Refusal.Fault.INPUT || e.kind() == Refusal.Fault.USAGE;
            // After these, the same command would only fail again.
            if (isInput || e.kind() == Refusal.Fault.ALARM) {
                runs.unfinished(study.name()).ifPresent(runs::discard);
            }
            // A file that is being rewritten can fail in any way, and then that is the cause to name.
            if (isInput) {
                inputs.requireUnchanged();
            }
            throw e;
        }
    }

    /** Refuses a folder in which the results would be written over an input. It needs no database. */
    public void requireApartFrom(Path folder) {
        OutputFolder.requireApart(folder, inputs.paths());
    }

    /** The study's interrupted run, if it can go on. Any other is discarded. */
    private Optional<Run> resumeOrDiscard(Database database, String fingerprint, Optional<String> file) {
        Runs runs = new Runs(database);
        Run run = runs.unfinished(study.name()).orElse(null);
        if (run == null) {
            return Optional.empty();
        }
        boolean same = run.fingerprint().equals(fingerprint) && run.studyFile().equals(file);
        if (same && new JobExecutions(database).exist(run.jobKey(), workers.count())) {
            progress.note("Resuming run " + run.id() + " from its last checkpoint.");
            return Optional.of(run);
        }
        progress.note("An unfinished run "
                + (same ? "has no checkpoint for this number of workers" : "had other input or settings")
                + "; starting afresh.");
        runs.discard(run);
        return Optional.empty();
    }

    private Run execute(Run run, Optional<LastRun> last, Publisher publisher) {
        Database database = publisher.database();
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            launch(new RunContext(
                    database,
                    study,
                    inputs,
                    run,
                    last,
                    publisher,
                    progress,
                    new StepTimer(),
                    pool,
                    new ValuationFeed(publisher.output()),
                    ahead));
        } finally {
            pool.shutdown();
        }
        database.sync();
        return new Runs(database).reload(run);
    }

    /** Checkpoints belong to their partitions, so another number of workers is another job instance. */
    private JobParameters parameters(RunContext context) {
        return new JobParametersBuilder()
                .addString(JobExecutions.RUN_KEY, context.run().jobKey())
                .addLong(JobExecutions.WORKERS, (long) workers.count())
                .addString("study", StringUtils.truncate(context.run().study()), false)
                .addLong("run_id", context.run().id(), false)
                .addString("fingerprint", context.run().fingerprint(), false)
                .toJobParameters();
    }

    private void launch(RunContext context) {
        try (ConfigurableApplicationContext spring = start(context)) {
            new JobExecutions(context.database()).failInterrupted();
            JobExecution execution =
                    spring.getBean(JobOperator.class).start(spring.getBean(Job.class), parameters(context));
            if (execution.getStatus() != BatchStatus.COMPLETED) {
                IllegalStateException failure = new IllegalStateException(
                        "The job ended as " + execution.getStatus(),
                        execution.getAllFailureExceptions().stream().findFirst().orElse(null));
                execution.getAllFailureExceptions().stream().skip(1).forEach(failure::addSuppressed);
                throw Failures.explain(failure).orElseThrow(() -> failure);
            }
        } catch (JobExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Nothing is auto-configured, and no application.properties in the user's folder is read. */
    private ConfigurableApplicationContext start(RunContext context) {
        SpringApplication application =
                new SpringApplication(RepositoryConfiguration.class, StudyJobConfiguration.class);
        application.setBannerMode(Banner.Mode.OFF);
        application.setWebApplicationType(WebApplicationType.NONE);
        application.setLogStartupInfo(false);
        application.setRegisterShutdownHook(false);
        application.setListeners(List.of());
        ApplicationContextInitializer<ConfigurableApplicationContext> shared = spring -> {
            spring.getBeanFactory().registerSingleton("runContext", context);
            spring.getBeanFactory().registerSingleton("workers", workers);
            spring.getBeanFactory().registerSingleton("database", context.database());
        };
        application.setInitializers(List.of(shared));
        return application.run();
    }
}
