package org.equirange.batch.item;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.crosscheck.ListedPeers;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Firm;
import org.equirange.store.panel.FirmCodec;
import org.equirange.store.panel.MethodTables;
import org.equirange.store.table.Page;
import org.equirange.store.table.Version;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/** Applies each of {@code valuation.methods} to each firm. */
public final class MethodsProcessor implements PageProcessor<Page<byte[]>, Page<Version>> {
    private final StepResources resources;
    private @Nullable Function<Firm, Version> results;

    public MethodsProcessor(StepResources resources) {
        this.resources = resources;
    }

    @Override
    public void open(ExecutionContext checkpoint) {
        Methods methods = resources.study().methods();
        Valuer valuer = resources.valuer();
        ListedPeers peers = resources.panel().listedPeers(resources.study().assumptions());
        results =
                firm -> MethodTables.version(firm.id(), methods, methods.apply(methods.evidence(firm, valuer, peers)));
    }

    @Override
    public Page<Version> process(Page<byte[]> firms) {
        return firms.map(requireNonNull(results).compose(FirmCodec::decode));
    }
}
