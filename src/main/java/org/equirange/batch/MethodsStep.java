package org.equirange.batch;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Iterator;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.crosscheck.PeerMultiples;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Firm;
import org.equirange.store.FirmCodec;
import org.equirange.store.IdRange;
import org.equirange.store.MethodTables;
import org.equirange.store.Page;
import org.equirange.store.Version;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/** Values the stored firms by each of {@code valuation.methods}. */
final class MethodsStep extends PagedStep<Page<byte[]>, Page<Version>> {
    private static final String AFTER = "after";
    private static final String DONE = "done";

    private final RunContext context;
    private Iterator<Page<byte[]>> pages = Collections.emptyIterator();
    private @Nullable Valuer valuer;
    private PeerMultiples peers = PeerMultiples.NONE;
    private String after = "";
    private long done;

    MethodsStep(RunContext context) {
        super(context.pool());
        this.context = context;
    }

    /** The step before this one: it gathers the listed firms' multiples, and can be repeated. */
    static void prepare(RunContext context) {
        Methods methods = context.study().methods();
        PeerMultiples.Builder peers = new PeerMultiples.Builder(context.study().assumptions());
        if (methods.needsPeers()) {
            context.progress().start("Gathering multiples", 0);
            context.panel().scan(peers::add);
        }
        MethodTables.describe(context.database(), context.run().snapshot(), methods, peers.build());
    }

    @Override
    public void open(ExecutionContext checkpoint) {
        context.progress().start("Applying other methods", context.panel().countRows());
        valuer = context.valuer();
        peers = MethodTables.peers(context.database(), context.run().snapshot());
        after = checkpoint.getString(AFTER, "");
        done = checkpoint.getLong(DONE, 0);
        context.progress().advance(done);
        pages = context.panel().pages(IdRange.ALL.from(after)).iterator();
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
        Methods methods = context.study().methods();
        return page.map(packed -> {
            Firm firm = FirmCodec.decode(packed);
            return MethodTables.version(firm.id(), methods, methods.apply(firm, requireNonNull(valuer), peers));
        });
    }

    @Override
    void store(Page<Version> page) {
        MethodTables.replace(context.database(), context.run().snapshot(), page);
        context.progress().advance(page.items().size());
    }

    @Override
    public void update(ExecutionContext checkpoint) {
        if (valuer != null) {
            checkpoint.putString(AFTER, after);
            checkpoint.putLong(DONE, done);
        }
    }
}
