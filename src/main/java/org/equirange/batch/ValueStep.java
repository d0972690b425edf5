package org.equirange.batch;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Iterator;
import org.equirange.finance.valuation.Valuer;
import org.equirange.store.FirmCodec;
import org.equirange.store.IdRange;
import org.equirange.store.Page;
import org.equirange.store.Tables;
import org.equirange.store.Version;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/** Values the stored firms: cash flow, its volatility, α, and Lutz's value and premium. */
final class ValueStep extends PagedStep<Page<byte[]>, Page<Version>> {
    private static final String AFTER = "after";
    private static final String DONE = "done";

    private final Work work;
    private Iterator<Page<byte[]>> pages = Collections.emptyIterator();
    private @Nullable Valuer valuer;
    private String after = "";
    private long done;

    ValueStep(Work work) {
        super(work.pool());
        this.work = work;
    }

    @Override
    public void open(ExecutionContext checkpoint) {
        if (work.range().equals(IdRange.ALL)) {
            work.progress().start("Valuing firms", work.panel().countRows());
        }
        valuer = work.panel().valuer(work.study().assumptions());
        after = checkpoint.getString(AFTER, work.range().after());
        done = checkpoint.getLong(DONE, 0);
        work.progress().advance(done);
        pages = work.panel().pages(work.range().from(after)).iterator();
    }

    @Override
    public @Nullable Page<byte[]> read() {
        if (!pages.hasNext()) {
            return null;
        }
        Page<byte[]> page = pages.next();
        after = page.range().last().orElse(after);
        done += page.items().size();
        return page;
    }

    @Override
    Page<Version> compute(Page<byte[]> page) {
        return page.map(
                packed -> Tables.VALUATIONS.version(requireNonNull(valuer).value(FirmCodec.decode(packed))));
    }

    @Override
    void store(Page<Version> page) {
        Tables.VALUATIONS.replace(work.database(), work.snapshot(), page);
        work.progress().advance(page.items().size());
    }

    @Override
    public void update(ExecutionContext checkpoint) {
        if (valuer != null) {
            checkpoint.putString(AFTER, after);

            checkpoint.putLong(DONE, done);
        }
    }
}
