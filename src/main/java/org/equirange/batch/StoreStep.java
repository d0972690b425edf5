package org.equirange.batch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.panel.MonthlySeries;
import org.equirange.read.Problem;
import org.equirange.read.firms.FirmAssembler;
import org.equirange.read.firms.FirmRows;
import org.equirange.read.firms.PanelItem;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Page;
import org.equirange.store.table.Version;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/**
 * Puts firms together from their parsed rows, and stores them and their problems. Where no firm borrows from another it
 * values them too, which saves reading them back. A restart skips what is stored.
 */
final class StoreStep extends PagedStep<StoreStep.Batch, StoreStep.Rows> {
    private static final String POSITION = "parcels";
    private static final String AFTER = "after";
    private static final int PAGE_FIRMS = 1000;
    private static final int PAGE_BYTES = 1 << 20;
    /** A problem's number is its partition, its parcel and its place there, so that a restart numbers it alike. */
    private static final int PROBLEM_BITS = 22;

    private static final int PARCEL_BITS = 30;

    /** The parcels of the step's range in order, and how to make firms of them. */
    record Parcels(
            Iterator<FirmRows> sorted,
            FirmAssembler assembler,
            Map<String, MonthlySeries> shareReturns,
            Runnable release) {}

    /** How many parcels lie before a point, and the key of the last. */
    record Mark(long position, String after) {}

    record Batch(Page<FirmRows> page, Mark end) {}

    /** What is stored of a batch. It has valuations only where the step values too. */
    record Rows(
            Page<Version> firms,
            List<Version> valuations,
            SortedMap<Long, Problem> problems,
            long sourceRows,
            Mark end) {}

    private final StepResources work;
    private final long partition;
    private final Supplier<Parcels> source;
    private @Nullable Parcels parcels;
    private Mark read = new Mark(0, "");
    private Mark stored = read;
    private boolean finished;
    private Optional<Valuer> valuer = Optional.empty();

    /** The source is asked when the step opens. */
    StoreStep(StepResources work, int partition, Supplier<Parcels> source) {
        super(work.pool());
        this.work = work;
        this.partition = partition;
        this.source = source;
    }

    @Override
    public void open(ExecutionContext checkpoint) {
        parcels = source.get();
        stored = new Mark(
                checkpoint.getLong(POSITION, 0),
                checkpoint.getString(AFTER, work.range().after()));
        read = stored;
        for (long skipped = 0; skipped < stored.position(); skipped++) {
            parcels.sorted().next();
        }
        if (work.study().valuesFirmsAlone()) {
            valuer = Optional.of(work.panel().valuer(work.study().assumptions()));
        }
    }

    @Override
    Optional<Batch> next() {
        if (finished) {
            return Optional.empty();
        }
        Iterator<FirmRows> sorted = requireNonNull(parcels).sorted();
        List<FirmRows> page = new ArrayList<>();
        for (long bytes = 0; sorted.hasNext() && page.size() < PAGE_FIRMS && bytes < PAGE_BYTES; ) {
            FirmRows parcel = sorted.next();
            page.add(parcel);
            for (byte[] packet : parcel.packets()) {
                bytes += packet.length;
            }
        }
        // The last page reaches to the range's end, which retires the firms that have left the panel.
        finished = !sorted.hasNext();
        IdRange range = work.range().from(read.after());
        read = new Mark(
                read.position() + page.size(),
                page.isEmpty() ? read.after() : page.get(page.size() - 1).key());
        return Optional.of(new Batch(new Page<>(finished ? range : range.upTo(read.after()), page), read));
    }

    @Override
    Rows compute(Batch batch) {
        Parcels open = requireNonNull(parcels);
        List<Version> firms = new ArrayList<>();
        List<Version> valuations = new ArrayList<>();
        SortedMap<Long, Problem> problems = new TreeMap<>();
        long number = (partition << PARCEL_BITS)
                + batch.end().position()
                - batch.page().items().size();
        long rows = 0;
        for (FirmRows parcel : batch.page().items()) {
            PanelItem item = open.assembler().assemble(parcel);
            item.firm().map(firm -> withShareReturns(firm, open.shareReturns())).ifPresent(firm -> {
                firms.add(PanelTables.FIRMS.version(firm));
                valuer.ifPresent(alone -> valuations.add(PanelTables.VALUATIONS.version(alone.value(firm))));
            });
            long seq = ++number << PROBLEM_BITS;
            for (Problem problem : item.problems()) {
                problems.put(seq++, problem);
                rows += problem.dropped() ? 1 : 0;
            }
            rows += item.rowsUsed();
        }
        return new Rows(new Page<>(batch.page().range(), firms), valuations, problems, rows, batch.end());
    }

    private static Firm withShareReturns(Firm firm, Map<String, MonthlySeries> byFirm) {
        MonthlySeries series = byFirm.getOrDefault(firm.id(), byFirm.get(firm.text(Attribute.TICKER)));
        return series == null ? firm : firm.withShareReturns(series);
    }

    @Override
    void store(Rows rows) {
        PanelTables.FIRMS.replace(work.database(), work.snapshot(), rows.firms());
        if (valuer.isPresent()) {
            work.storeValuations(new Page<>(rows.firms().range(), rows.valuations()));
        }
        PanelTables.PROBLEMS.put(work.database(), work.snapshot(), rows.problems());
        stored = rows.end();
        work.progress().advance(rows.sourceRows());
    }

    @Override
    public void update(ExecutionContext checkpoint) {
        if (parcels != null) {
            checkpoint.putLong(POSITION, stored.position());
            checkpoint.putString(AFTER, stored.after());
        }
    }

    @Override
    public void close() {
        if (parcels != null) {
            parcels.release().run();
            parcels = null;
        }
    }
}
