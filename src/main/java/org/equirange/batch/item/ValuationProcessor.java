package org.equirange.batch.item;

import static java.util.Objects.requireNonNull;

import org.equirange.finance.valuation.Valuer;
import org.equirange.store.panel.FirmCodec;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.table.Page;
import org.equirange.store.table.Version;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/** Works out each firm's cash flow, its volatility, α, and Lutz's value and premium. */
public final class ValuationProcessor implements PageProcessor<Page<byte[]>, Page<Version>> {
    private final StepResources resources;
    private @Nullable Valuer valuer;

    public ValuationProcessor(StepResources resources) {
        this.resources = resources;
    }

    @Override
    public void open(ExecutionContext checkpoint) {
        valuer = resources.valuer();
    }

    @Override
    public Page<Version> process(Page<byte[]> firms) {
        return firms.map(
                packed -> PanelTables.VALUATIONS.version(requireNonNull(valuer).value(FirmCodec.decode(packed))));
    }
}
