package org.equirange.batch;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.crosscheck.ListedPeers;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Firm;
import org.equirange.store.panel.FirmCodec;
import org.equirange.store.panel.MethodTables;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Page;
import org.equirange.store.table.Version;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/** Goes through a range's stored firms, and stores one row for each. */
final class FirmStep extends PagedStep<Page<byte[]>, Page<Version>> {
    private static final String AFTER = "after";
    private static final String DONE = "done";

    private final StepResources work;
    private final String stage;
    private final Consumer<Page<Version>> table;
    private final Supplier<Function<Firm, Version>> prepare;
    private Iterator<Page<byte[]>> pages = Collections.emptyIterator();
    private @Nullable Function<Firm, Version> row;
    private String after = "";
    private long done;

    /** {@code prepare} is asked when the step opens, as it reads what earlier steps have stored. */
    private FirmStep(
            StepResources work,
            String stage,
            Consumer<Page<Version>> table,
            Supplier<Function<Firm, Version>> prepare) {
        super(work.pool());
        this.work = work;
        this.stage = stage;
        this.table = table;
        this.prepare = prepare;
    }

    /** Cash flow, its volatility, α, and Lutz's value and premium. */
    static FirmStep value(StepResources work) {
        return new FirmStep(work, "Valuing firms", work::storeValuations, () -> {
            Valuer valuer = work.panel().valuer(work.study().assumptions());
            return firm -> PanelTables.VALUATIONS.version(valuer.value(firm));
        });
    }

    /** Each of {@code valuation.methods}. */
    static FirmStep methods(StepResources work) {
        return new FirmStep(
                work,
                "Applying other methods",
                page -> MethodTables.RESULTS.replace(work.database(), work.snapshot(), page),
                () -> {
                    Methods methods = work.study().methods();
                    Valuer valuer = work.panel().valuer(work.study().assumptions());
                    ListedPeers peers = work.panel().listedPeers();
                    return firm -> MethodTables.version(
                            firm.id(), methods, methods.apply(methods.evidence(firm, valuer, peers)));
                });
    }

    @Override
    public void open(ExecutionContext checkpoint) {
        if (work.range().equals(IdRange.ALL)) {
            work.progress().start(stage, work.panel().countRows());
        }
        row = prepare.get();
        after = checkpoint.getString(AFTER, work.range().after());
        done = checkpoint.getLong(DONE, 0);
        work.progress().advance(done);
        pages = work.panel().pages(work.range().from(after)).iterator();
    }

    @Override
    Optional<Page<byte[]>> next() {
        return pages.hasNext() ? Optional.of(pages.next()) : Optional.empty();
    }

    @Override
    Page<Version> compute(Page<byte[]> page) {
        return page.map(requireNonNull(row).compose(FirmCodec::decode));
    }

    @Override
    void store(Page<Version> page) {
        table.accept(page);
        after = page.range().last().orElse(after);
        done += page.items().size();
        work.progress().advance(page.items().size());
    }

    @Override
    public void update(ExecutionContext checkpoint) {
        if (row != null) {
            checkpoint.putString(AFTER, after);
            checkpoint.putLong(DONE, done);
        }
    }
}
