package org.equirange.batch.remote;

import java.nio.file.Files;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.equirange.batch.item.ParsedPanel;
import org.equirange.batch.item.StepResources;
import org.equirange.batch.step.BuildFingerprint;
import org.equirange.batch.step.FirmSteps;
import org.equirange.batch.step.JsonContextSerializer;
import org.equirange.batch.step.StepFactory;
import org.equirange.batch.step.StepName;
import org.equirange.panel.ExchangeRates;
import org.equirange.read.evidence.ParseResult;
import org.equirange.read.evidence.RowEvidence;
import org.equirange.read.market.MarketFiles;
import org.equirange.read.market.ShareReturns;
import org.equirange.read.pipeline.PanelAssembler;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.rows.FirmRows;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Failures;
import org.equirange.store.connection.WorkerRegistry;
import org.equirange.store.panel.StagedRecords;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.store.table.IdRange;
import org.equirange.study.Inputs;
import org.equirange.study.Study;
import org.equirange.support.Progress;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.listener.StepExecutionListener;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.repository.support.JdbcJobRepositoryFactoryBean;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.integration.partition.StepExecutionRequest;
import org.springframework.batch.integration.partition.StepExecutionRequestHandler;
import org.springframework.integration.channel.QueueChannel;
import org.springframework.messaging.Message;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Does the partitions of any run in a database. A message is taken in a transaction that lasts until its partition
 * ends, so if the worker dies PostgreSQL puts the message back, and another worker goes on from the last checkpoint.
 */
public final class Worker {
    private static final String ATTEMPTS = "attempts:";
    private static final int MAX_ATTEMPTS = 2;
    private static final long POLL_MILLIS = 100;

    /** A run's files as this worker has read them, kept from one partition to the next. */
    private record Opened(String jobKey, PanelPlan plan, ShareReturns shareReturns) {}

    private final Database database;
    private final Progress progress;
    private final JobRepository repository;
    private final ExecutorService pool =
            Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    private @Nullable Opened files;

    public Worker(Database database, Progress progress) {
        this.database = database;
        this.progress = progress;
        JdbcJobRepositoryFactoryBean factory = new JdbcJobRepositoryFactoryBean();
        factory.setDataSource(database.dataSource());
        factory.setTransactionManager(database.transactions());
        factory.setSerializer(new JsonContextSerializer());
        try {
            factory.afterPropertiesSet();
            repository = factory.getObject();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** Works until it has had nothing to do for this long. */
    public void serve(Duration idleLimit) {
        QueueChannel channel = PartitionChannel.of(database);
        TransactionTemplate taking = new TransactionTemplate(database.transactions());
        TransactionTemplate outside = new TransactionTemplate(database.transactions());
        outside.setPropagationBehavior(TransactionDefinition.PROPAGATION_NOT_SUPPORTED);
        try {
            new WorkerRegistry(database).serve(() -> {
                progress.note("Ready for partitions.");
                for (long busy = System.nanoTime();
                        Duration.ofNanos(System.nanoTime() - busy).compareTo(idleLimit) < 0; ) {
                    Boolean worked = taking.execute(transaction -> {
                        Message<?> message = channel.receive(0);
                        if (message != null) {
                            outside.executeWithoutResult(none -> handle((StepExecutionRequest) message.getPayload()));
                        }
                        return message != null;
                    });
                    if (!Objects.equals(worked, true)) {
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
                    } else {
                        busy = System.nanoTime();
                    }
                }
            });
        } finally {
            pool.shutdown();
        }
    }

    private void handle(StepExecutionRequest request) {
        StepExecution partition = repository.getStepExecution(request.getStepExecutionId());
        if (partition == null || !partition.getStatus().isRunning()) {
            return;
        }
        ExecutionContext context = partition.getExecutionContext();
        long attempt = context.getLong(ATTEMPTS + partition.getId(), 0) + 1;
        context.putLong(ATTEMPTS + partition.getId(), attempt);
        context.remove(PartitionSpec.FAILURE);
        repository.updateExecutionContext(partition);
        progress.note((attempt > 1 ? "Taking over " : "Starting ") + partition.getStepName());
        StepExecutionRequestHandler handler = new StepExecutionRequestHandler();
        handler.setJobRepository(repository);
        handler.setStepLocator(name -> step(StepName.of(name), PartitionSpec.of(context), attempt));
        progress.note(partition.getStepName() + " " + handler.handle(request).getStatus());
        StepExecution stored = repository.getStepExecution(request.getStepExecutionId());
        if (stored != null && stored.getStatus().isRunning()) {
            // The run would wait for this partition for ever. Failing here puts its message back for another worker.
            throw Failures.refusal(
                    "The end of " + partition.getStepName() + " could not be recorded. Start the worker again.");
        }
    }

    private Step step(StepName name, PartitionSpec spec, long attempt) {
        StepFactory steps = new StepFactory(repository, database.transactions(), new FailureRecorder(), pool);
        Optional<String> obstacle = obstacle(spec, attempt);
        if (obstacle.isPresent()) {
            return steps.tasklet(name, () -> {
                throw Refusal.machine(obstacle.get() + " Then run the same command again to resume.", null);
            });
        }
        Run run = new Runs(database).get(spec.runId());
        Study study = Study.stored(run.settings());
        StagedRecords staged = new StagedRecords(database, run.snapshot());
        if (name == StepName.PARSE_AND_STAGE_ROWS) {
            return steps.tasklet(name, () -> {
                PanelPlan plan = files(run, study, spec).plan();
                staged.fill(spec.number(), sink -> RowEvidence.gather(plan, spec.part(), sink, rows -> {}));
            });
        }
        StepResources resources = new StepResources(
                database, run.snapshot(), study, spec.number(), spec.range(), progress, pool, page -> {});
        return new FirmSteps(
                        steps,
                        resources,
                        () -> stagedRows(
                                staged,
                                files(run, study, spec),
                                spec.range(),
                                new StoredPanel(database, run.snapshot()).exchangeRates()))
                .step(name);
    }

    private static ParsedPanel stagedRows(StagedRecords staged, Opened files, IdRange range, ExchangeRates rates) {
        PanelAssembler assembler = new PanelAssembler(new ParseResult(files.plan(), staged.statistics()), rates);
        return new ParsedPanel(
                FirmRows.group(staged.sorted(range)), assembler, files.shareReturns(), Optional.empty(), () -> {});
    }

    /** Leaves the reason for a failure in the partition's context, where the run finds it. */
    private static final class FailureRecorder implements StepExecutionListener {
        @Override
        public ExitStatus afterStep(StepExecution step) {
            step.getFailureExceptions().stream().findFirst().ifPresent(failure -> {
                Refusal refusal =
                        Failures.explain(failure).orElse(Refusal.machine("A worker failed: " + failure, null));
                ExecutionContext context = step.getExecutionContext();
                context.putString(PartitionSpec.FAILURE, refusal.getMessage());
                context.putString(PartitionSpec.FAILURE_KIND, refusal.kind().name());
            });
            return step.getExitStatus();
        }
    }

    private static Optional<String> obstacle(PartitionSpec spec, long attempt) {
        if (attempt > MAX_ATTEMPTS) {
            return Optional.of("Two workers died on the same partition. Check their memory and their logs.");
        }
        if (!spec.build().equals(BuildFingerprint.digest())) {
            return Optional.of("A worker runs another build of Equirange. Give every machine the same jar.");
        }
        return Stream.concat(spec.panel().stream(), spec.prices().stream())
                .filter(file -> !Files.isReadable(file))
                .findFirst()
                .map(file ->
                        "A worker cannot read " + file + ". Share the input with every machine under the same path.");
    }

    private Opened files(Run run, Study study, PartitionSpec spec) {
        if (files == null || !files.jobKey().equals(run.jobKey())) {
            Inputs inputs = study.inputs();
            MarketFiles prices = new MarketFiles(
                    spec.prices(), inputs.prices().column(), inputs.prices().quoted());
            PanelPlan plan = PanelReader.plan(spec.panel(), inputs.options());
            files = new Opened(run.jobKey(), plan, inputs.marketReader().shareReturns(prices));
        }
        return files;
    }
}
