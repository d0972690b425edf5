package org.equirange.batch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.equirange.Refusal;
import org.equirange.panel.Attribute;
import org.equirange.panel.Market;
import org.equirange.panel.MonthlySeries;
import org.equirange.read.Problem;
import org.equirange.read.firms.Assembler;
import org.equirange.read.firms.PanelItem;
import org.equirange.read.firms.PanelPlan;
import org.equirange.read.firms.PanelReader;
import org.equirange.read.firms.Parcel;
import org.equirange.read.firms.Parsed;
import org.equirange.read.market.MarketReader;
import org.equirange.store.Database;
import org.equirange.store.IdRange;
import org.equirange.store.Page;
import org.equirange.store.Snapshot;
import org.equirange.store.Tables;
import org.equirange.store.Version;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/**
 * Stores the panel's firms and problems. The files are parsed and sorted when the step opens, so unusable input is
 * refused before a row is written. A restart does that again and skips what is already stored.
 */
final class ReadStep extends PagedStep<ReadStep.Parcels, ReadStep.Rows> {
    private static final String POSITION = "parcels";
    private static final String AFTER = "after";
    private static final int PAGE_FIRMS = 1000;
    private static final int PAGE_BYTES = 1 << 20;
    /** Each parcel has its own span of problem numbers, so that a restart numbers them alike. */
    private static final int PROBLEM_BITS = 24;

    /** A page of parcels, and the position of its first among all. */
    record Parcels(Page<Parcel> page, long position) {}

    record Rows(Page<Version> firms, SortedMap<Long, Problem> problems, long sourceRows) {}

    private record Open(
            PanelReader reader,
            Iterator<Parcel> parcels,
            Assembler assembler,
            Map<String, MonthlySeries> shareReturns) {}

    private final RunContext context;
    private @Nullable Open open;
    private long position;
    private String after = "";
    private boolean finished;

    ReadStep(RunContext context) {
        super(context.pool());
        this.context = context;
    }

    @Override
    public void open(ExecutionContext checkpoint) {
        InputSet inputs = context.inputs();
        context.progress().start("Reading rows", 0);
        MarketReader markets = new MarketReader(context.study().inputs().marketDialect());
        Market market;
        Parsed parsed;
        try {
            market = new Market(markets.returns(inputs.returns()), markets.yields(inputs.yields()));
            Map<String, MonthlySeries> shareReturns = markets.shareReturns(inputs.prices());
            PanelReader reader = new PanelReader(
                    PanelPlan.of(inputs.panel(), context.study().inputs().options()),
                    context.database().idOrder(),
                    context.progress()::advance);
            parsed = reader.parsed();
            open = new Open(reader, reader.parcels(), parsed.assembler(), shareReturns);
        } finally {
            // A file that is being rewritten can fail in any way, and that is the cause to name.
            inputs.requireUnchanged();
        }
        parsed.objection().ifPresent(objection -> {
            throw Refusal.input(objection);
        });
        describe(parsed, markets, market);
        context.progress().start("Storing firms", parsed.rows());
        after = checkpoint.getString(AFTER, "");
        for (long stored = checkpoint.getLong(POSITION, 0); position < stored; position++) {
            open.parcels().next();
        }
    }

    private void describe(Parsed parsed, MarketReader markets, Market market) {
        Database database = context.database();
        Snapshot snapshot = context.run().snapshot();
        context.panel().describe(market, parsed.rows());
        Tables.INPUTS.replace(database, snapshot, context.inputs().files());
        Tables.SOURCE_COLUMNS.replace(
                database,
                snapshot,
                Stream.concat(parsed.columns().stream(), markets.columns().stream())
                        .toList());
        SortedMap<Long, Problem> problems = new TreeMap<>();
        markets.problems().forEach(problem -> problems.put((long) problems.size(), problem));
        Tables.PROBLEMS.put(database, snapshot, problems);
    }

    @Override
    public @Nullable Parcels read() {
        if (finished) {
            return null;
        }
        Iterator<Parcel> parcels = requireNonNull(open).parcels();
        List<Parcel> page = new ArrayList<>();
        for (long bytes = 0; parcels.hasNext() && page.size() < PAGE_FIRMS && bytes < PAGE_BYTES; ) {
            Parcel parcel = parcels.next();
            page.add(parcel);
            bytes += parcel.packets().stream().mapToInt(packet -> packet.length).sum();
        }
        // The last page reaches to the end, which retires the firms that have left the panel.
        finished = !parcels.hasNext();
        IdRange range = IdRange.ALL.from(after);
        after = page.isEmpty() ? after : page.get(page.size() - 1).key();
        position += page.size();
        return new Parcels(new Page<>(finished ? range : range.upTo(after), page), position - page.size());
    }

    @Override
    Rows compute(Parcels parcels) {
        Open source = requireNonNull(open);
        List<Version> firms = new ArrayList<>();
        SortedMap<Long, Problem> problems = new TreeMap<>();
        long number = parcels.position();
        long rows = 0;
        for (Parcel parcel : parcels.page().items()) {
            PanelItem item = source.assembler().assemble(parcel);
            item.firm()
                    .map(firm -> firm.withShareReturns(source.shareReturns()
                            .getOrDefault(
                                    firm.id(),
                                    source.shareReturns()
                                            .getOrDefault(firm.text(Attribute.TICKER), MonthlySeries.EMPTY))))
                    .map(Tables.FIRMS::version)
                    .ifPresent(firms::add);
            long seq = ++number << PROBLEM_BITS;
            for (Problem problem : item.problems()) {
                problems.put(seq++, problem);
                rows += problem.dropped() ? 1 : 0;
            }
            rows += item.rowsUsed();
        }
        return new Rows(new Page<>(parcels.page().range(), firms), problems, rows);
    }

    @Override
    void store(Rows rows) {
        Tables.FIRMS.replace(context.database(), context.run().snapshot(), rows.firms());
        Tables.PROBLEMS.put(context.database(), context.run().snapshot(), rows.problems());
        context.progress().advance(rows.sourceRows());
        if (rows.firms().range().last().isEmpty() && !context.panel().hasAnyYear()) {
            throw Refusal.input(requireNonNull(open).reader().parsed().noUsableRow());
        }
    }

    @Override
    public void update(ExecutionContext checkpoint) {
        if (open != null) {
            checkpoint.putLong(POSITION, position);
            checkpoint.putString(AFTER, after);
        }
    }

    @Override
    public void close() {
        if (open != null) {
            open.reader().close();
            open = null;
        }
    }
}
