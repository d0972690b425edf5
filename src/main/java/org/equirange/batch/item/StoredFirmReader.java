package org.equirange.batch.item;

import java.util.Collections;
import java.util.Iterator;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Page;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.infrastructure.item.ItemStreamReader;

/** Reads the stored firms of a range in pages, still packed, so that a processor's thread unpacks them. */
public final class StoredFirmReader implements ItemStreamReader<Page<byte[]>> {
    private static final String FIRMS_READ = "firmsRead";
    private static final String LAST_FIRM = "lastFirm";

    private final StepResources resources;
    private final String stage;
    private Iterator<Page<byte[]>> pages = Collections.emptyIterator();
    private long firmsRead;
    private String lastFirm = "";

    /** The stage is what the user sees while the step runs. */
    public StoredFirmReader(StepResources resources, String stage) {
        this.resources = resources;
        this.stage = stage;
    }

    @Override
    public void open(ExecutionContext checkpoint) {
        if (resources.range().equals(IdRange.ALL)) {
            resources.progress().start(stage, resources.panel().countRows());
        }
        firmsRead = checkpoint.getLong(FIRMS_READ, 0);
        lastFirm = checkpoint.getString(LAST_FIRM, resources.range().after());
        resources.progress().advance(firmsRead);
        pages = resources.panel().pages(resources.range().from(lastFirm)).iterator();
    }

    @Override
    public @Nullable Page<byte[]> read() {
        if (!pages.hasNext()) {
            return null;
        }
        Page<byte[]> page = pages.next();
        // The last page may have no last firm. A restart then does that page again.
        page.range().last().ifPresent(last -> {
            lastFirm = last;
            firmsRead += page.items().size();
        });
        return page;
    }

    @Override
    public void update(ExecutionContext checkpoint) {
        checkpoint.putLong(FIRMS_READ, firmsRead);
        checkpoint.putString(LAST_FIRM, lastFirm);
    }
}
