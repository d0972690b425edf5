package org.equirange.batch.item;

import java.util.Optional;
import org.equirange.store.table.Page;
import org.equirange.store.table.Replacement;
import org.equirange.store.table.Version;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ItemWriter;

/** Stores the valuations that differ from the study's last. */
public record ValuationWriter(StepResources resources) implements ItemWriter<Page<Version>> {
    @Override
    public void write(Chunk<? extends Page<Version>> chunk) {
        for (Page<Version> page : chunk) {
            resources.storeValuations(new Replacement(page, Optional.empty()));
            resources.progress().advance(page.items().size());
        }
    }
}
