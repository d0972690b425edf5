package org.equirange.batch.remote;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.equirange.batch.step.BuildFingerprint;
import org.equirange.batch.step.FirmSteps;
import org.equirange.batch.step.InputCheck;
import org.equirange.batch.step.InputSet;
import org.equirange.batch.step.RunContext;
import org.equirange.batch.step.StepName;
import org.equirange.read.cells.Span;
import org.equirange.read.evidence.ParseResult;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.rows.TablePart;
import org.equirange.store.connection.WorkerRegistry;
import org.equirange.store.panel.InputFile;
import org.equirange.store.panel.StagedRecords;
import org.equirange.store.table.IdRange;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.integration.partition.MessageChannelPartitionHandler;
import org.springframework.integration.core.MessagingTemplate;

/** The manager's side of remote partitioning: parsing, storing, valuing and the other methods go to workers. */
public final class RemoteSteps {
    /** More partitions than workers even out their speeds, and make a lost one cheap. */
    private static final int PARTITIONS_PER_WORKER = 4;

    private static final long SMALLEST_PART = 1 << 20;

    private final RunContext context;
    private final WorkerOptions workers;
    private final JobRepository repository;

    private final int partitions;
    private final StagedRecords staged;

    private @Nullable PanelPlan plan;

    public RemoteSteps(RunContext context, WorkerOptions workers, JobRepository repository) {
        this.context = context;
        this.workers = workers;
        this.repository = repository;

        partitions = PARTITIONS_PER_WORKER * workers.count();
        staged = new StagedRecords(context.database(), context.snapshot());
    }

    public Step parseAndStageRows() {
        return remote(StepName.PARSE_AND_STAGE_ROWS, "Reading rows", () -> {
            long bytes = context.inputs().files().stream()
                    .mapToLong(InputFile::bytes)
                    .sum();
            List<TablePart> parts = TablePart.of(plan(), Math.max(SMALLEST_PART, bytes / partitions + 1));
            return IntStream.range(0, parts.size())
                    .mapToObj(i -> assign(i, parts.get(i), IdRange.ALL))
                    .toList();
        });
    }

    /** Judges the input as a whole, from the workers' statistics. */
    public void checkAndRecordInput() {
        ParseResult parsed = new ParseResult(plan(), staged.statistics());
        new InputCheck(context).accept(parsed);
        staged.fill(Integer.MAX_VALUE - 1, sink -> {
            parsed.sendNotes(sink);
            return new byte[0];
        });
    }

    /** One of {@link FirmSteps}, in ranges of firms. */
    public Step byFirm(StepName name) {
        return remote(name, FirmSteps.stage(name), this::byRange);
    }

    /** Workers read share prices while they store firms, so the files are checked once more. */
    public void recheckInputAndClearStagedRows() {
        context.inputs().requireUnchanged();
        staged.clear();
    }

    private PanelPlan plan() {
        if (plan == null) {
            plan = context.inputs().plan(context.study());
        }
        return plan;
    }

    private List<PartitionSpec> byRange() {
        List<IdRange> ranges =
                context.withSameInput().isPresent() ? context.panel().ranges(partitions) : staged.ranges(partitions);
        return IntStream.range(0, ranges.size())
                .mapToObj(i -> assign(i, new TablePart(0, Span.WHOLE), ranges.get(i)))
                .toList();
    }

    private PartitionSpec assign(int number, TablePart part, IdRange range) {
        InputSet inputs = context.inputs();
        List<Path> prices = inputs.prices().files();
        return new PartitionSpec(
                context.run().id(), BuildFingerprint.digest(), number, inputs.panel(), prices, part, range);
    }

    private Step remote(StepName step, String stage, Supplier<List<PartitionSpec>> specs) {
        String name = step.text();
        MessagingTemplate messages = new MessagingTemplate(PartitionChannel.of(context.database()));
        MessageChannelPartitionHandler handler = new MessageChannelPartitionHandler();
        handler.setStepName(name);
        handler.setGridSize(partitions);
        handler.setMessagingOperations(messages);
        handler.setJobRepository(repository);
        handler.setPollInterval(WorkerWatchdog.POLL_MILLIS);
        try {
            handler.afterPropertiesSet();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
        return new StepBuilder(name, repository)
                .partitioner(name, size -> {
                    context.progress().start(stage + " on workers", 0);
                    Map<String, ExecutionContext> contexts = new LinkedHashMap<>();
                    specs.get().forEach(spec -> contexts.put(String.valueOf(spec.number()), spec.toContext()));
                    return contexts;
                })
                .partitionHandler(handler)
                .listener(context.timer())
                .listener(new WorkerWatchdog(new WorkerRegistry(context.database()), repository, workers.patience()))
                .build();
    }
}
