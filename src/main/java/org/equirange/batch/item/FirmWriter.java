package org.equirange.batch.item;

import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.SourceDigests;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ItemWriter;

/** Stores firms with their problems, and with their valuations if they have them. */
public record FirmWriter(StepResources resources) implements ItemWriter<AssembledFirms> {
    @Override
    public void write(Chunk<? extends AssembledFirms> chunk) {
        for (AssembledFirms page : chunk) {
            page.firms().write(PanelTables.FIRMS, resources.database(), resources.snapshot());
            SourceDigests.TABLE.put(resources.database(), resources.snapshot(), page.sources());
            page.valuations().ifPresent(resources::storeValuations);
            PanelTables.PROBLEMS.put(resources.database(), resources.snapshot(), page.problems());
            resources.progress().advance(page.sourceRows());
        }
    }
}
