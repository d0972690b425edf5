package org.equirange.read.pipeline;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.equirange.panel.ExchangeRates;
import org.equirange.read.evidence.ParseResult;
import org.equirange.read.evidence.RowEvidence;
import org.equirange.read.firms.PanelItem;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.plan.PanelPlanner;
import org.equirange.read.rows.CountryRows;
import org.equirange.read.rows.FirmRows;
import org.equirange.read.rows.TablePart;
import org.equirange.read.segments.SegmentPlanner;
import org.equirange.support.Refusal;
import org.equirange.support.pack.DiskSort;

/** Reads a panel whose rows come in any order, and gives its problems and then its firms in order of identifier. */
public final class PanelReader implements AutoCloseable {
    private static final long PART_BYTES = 8L << 20;
    private static final long MAX_SORT_BYTES = 8L << 20;
    /** What a thread needs for its rows on their way to the disk. */
    private static final long THREAD_BYTES = 64L << 20;

    private final DiskSort sort;
    private final ParseResult parsed;

    /** Looks into the files, and refuses them if they cannot make a panel. */
    public static PanelPlan plan(List<Path> files, PanelOptions options) {
        PanelPlan plan = SegmentPlanner.withSegments(PanelPlanner.plan(files, options));
        PanelPlanner.requireAmountsByYear(plan);
        return plan.with(CountryRows.read(plan));
    }

    /** As {@link #plan}, without asking that the tables together have amounts by year. */
    public static PanelPlan planTables(List<Path> files, PanelOptions options) {
        PanelPlan plan = SegmentPlanner.withSegments(PanelPlanner.plan(files, options));
        return plan.with(CountryRows.read(plan));
    }

    /** Parses and sorts every row on all processors, telling {@code rowsRead} of each batch of them. */
    public PanelReader(PanelPlan plan, Comparator<String> idOrder, LongConsumer rowsRead) {
        this(plan, idOrder, rowsRead, PART_BYTES);
    }

    /** As above, in parts of about this many bytes. The size and the number of threads never change the result. */
    public PanelReader(PanelPlan plan, Comparator<String> idOrder, LongConsumer rowsRead, long partBytes) {
        sort = new DiskSort(idOrder, MAX_SORT_BYTES);
        Runtime machine = Runtime.getRuntime();
        ExecutorService pool = Executors.newFixedThreadPool(
                (int) Math.max(1, Math.min(machine.availableProcessors(), machine.maxMemory() / THREAD_BYTES)));
        try {
            List<TablePart> parts = TablePart.of(plan, partBytes);
            // Each part fills its own lane of the sort, and the notes come last.
            List<CompletableFuture<byte[]>> statistics = IntStream.range(0, parts.size())
                    .mapToObj(i -> CompletableFuture.supplyAsync(
                            () -> sort.fill(i, sink -> RowEvidence.gather(plan, parts.get(i), sink, rowsRead)), pool))
                    .toList();
            ParseResult all = new ParseResult(
                    plan, statistics.stream().map(CompletableFuture::join).toList());
            parsed = sort.fill(Integer.MAX_VALUE, sink -> {
                all.sendNotes(sink);
                return all;
            });
        } catch (RuntimeException e) {
            sort.close();
            throw e.getCause() instanceof Refusal refusal ? refusal : e;
        } finally {
            pool.shutdownNow();
        }
    }

    public ParseResult parsed() {
        return parsed;
    }

    /** Each firm's rows, in order of identifier. */
    public Iterator<FirmRows> firmRows() {
        return FirmRows.group(sort.sorted());
    }

    /** Assembles every firm in turn. */
    public void forEach(Consumer<PanelItem> each) {
        forEach(ExchangeRates.NONE, each);
    }

    /** The same, with rates for the market caps that are quoted in another currency. */
    public void forEach(ExchangeRates rates, Consumer<PanelItem> each) {
        PanelAssembler assembler = new PanelAssembler(parsed, rates);
        firmRows().forEachRemaining(firmRows -> each.accept(assembler.assemble(firmRows)));
    }

    @Override
    public void close() {
        sort.close();
    }
}
