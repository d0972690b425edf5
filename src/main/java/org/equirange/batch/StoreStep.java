package org.equirange.batch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.panel.MonthlySeries;
import org.equirange.read.Problem;
import org.equirange.read.firms.Assembler;
import org.equirange.read.firms.PanelItem;
import org.equirange.read.firms.Parcel;
import org.equirange.store.IdRange;
import org.equirange.store.Page;
import org.equirange.store.Tables;
import org.equirange.store.Version;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/** Puts firms together from their parsed rows, and stores them and their problems. A restart skips what is stored. */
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
            Iterator<Parcel> sorted, Assembler assembler, Map<String, MonthlySeries> shareReturns, Runnable release) {}

    /** A page of parcels, and the position of its first among all. */
    record Batch(Page<Parcel> page, long position) {}

    record Rows(Page<Version> firms, SortedMap<Long, Problem> problems, long sourceRows) {}

    private final Work work;
    private final long partition;
    private final Supplier<Parcels> source;
    private @Nullable Parcels parcels;
    private long position;
    private String after = "";
    private boolean finished;

    /** The source is asked when the step opens. */
    StoreStep(Work work, int partition, Supplier<Parcels> source) {
        super(work.pool());
        this.work = work;
        this.partition = partition;
        this.source = source;
    }

    @Override
    public void open(ExecutionContext checkpoint) {
        parcels = source.get();
        after = checkpoint.getString(AFTER, work.range().after());
        for (long stored = checkpoint.getLong(POSITION, 0); position < stored; position++) {
            parcels.sorted().next();
        }
    }

    @Override
    public @Nullable Batch read() {
        if (finished) {
            return null;
        }
        Iterator<Parcel> sorted = requireNonNull(parcels).sorted();
        List<Parcel> page = new ArrayList<>();
        for (long bytes = 0; sorted.hasNext() && page.size() < PAGE_FIRMS && bytes < PAGE_BYTES; ) {
            Parcel parcel = sorted.next();
            page.add(parcel);
            for (byte[] packet : parcel.packets()) {
                bytes += packet.length;
            }
        }
        // The last page reaches to the range's end, which retires the firms that have left the panel.
        finished = !sorted.hasNext();
        IdRange range = work.range().from(after);
        after = page.isEmpty() ? after : page.get(page.size() - 1).key();
        position += page.size();
        return new Batch(new Page<>(finished ? range : range.upTo(after), page), position - page.size());
    }

    @Override
    Rows compute(Batch batch) {
        Parcels open = requireNonNull(parcels);
        List<Version> firms = new ArrayList<>();
        SortedMap<Long, Problem> problems = new TreeMap<>();
        long number = (partition << PARCEL_BITS) + batch.position();
        long rows = 0;
        for (Parcel parcel : batch.page().items()) {
            PanelItem item = open.assembler().assemble(parcel);
            item.firm()
                    .map(firm -> withShareReturns(firm, open.shareReturns()))
                    .map(Tables.FIRMS::version)
                    .ifPresent(firms::add);
            long seq = ++number << PROBLEM_BITS;
            for (Problem problem : item.problems()) {
                problems.put(seq++, problem);
                rows += problem.dropped() ? 1 : 0;
            }
            rows += item.rowsUsed();
        }
        return new Rows(new Page<>(batch.page().range(), firms), problems, rows);
    }

    private static Firm withShareReturns(Firm firm, Map<String, MonthlySeries> byFirm) {
        MonthlySeries series = byFirm.getOrDefault(firm.id(), byFirm.get(firm.text(Attribute.TICKER)));
        return series == null ? firm : firm.withShareReturns(series);
    }

    @Override
    void store(Rows rows) {
        Tables.FIRMS.replace(work.database(), work.snapshot(), rows.firms());
        Tables.PROBLEMS.put(work.database(), work.snapshot(), rows.problems());
        work.progress().advance(rows.sourceRows());
    }

    @Override
    public void update(ExecutionContext checkpoint) {
        if (parcels != null) {
            checkpoint.putLong(POSITION, position);
            checkpoint.putString(AFTER, after);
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
