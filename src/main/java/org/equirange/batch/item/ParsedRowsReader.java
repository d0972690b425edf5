package org.equirange.batch.item;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.equirange.read.rows.FirmRows;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Page;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.infrastructure.item.ItemStreamReader;

/** Reads parsed rows, grouped by firm, in pages. After a restart it skips the firms that are stored. */
public final class ParsedRowsReader implements ItemStreamReader<ParsedRowsReader.RowsPage> {
    private static final String FIRMS_READ = "firmsRead";
    private static final String LAST_FIRM = "lastFirm";
    private static final int PAGE_FIRMS = 1000;

    private static final int PAGE_BYTES = 1 << 20;

    /** A page of firms' rows, with the number of firms that came before it in the step's range. */
    public record RowsPage(ParsedPanel source, Page<FirmRows> page, long position) {}

    private final IdRange range;
    private final Supplier<ParsedPanel> source;
    private @Nullable ParsedPanel panel;
    private long firmsRead;
    private String lastFirm = "";
    private boolean finished;

    /** The source is asked when the step opens. */
    public ParsedRowsReader(IdRange range, Supplier<ParsedPanel> source) {
        this.range = range;
        this.source = source;
    }

    @Override
    public void open(ExecutionContext checkpoint) {
        panel = source.get();
        firmsRead = checkpoint.getLong(FIRMS_READ, 0);
        lastFirm = checkpoint.getString(LAST_FIRM, range.after());
        for (long skipped = 0; skipped < firmsRead; skipped++) {
            panel.sorted().next();
        }
    }

    @Override
    public @Nullable RowsPage read() {
        if (finished) {
            return null;
        }
        ParsedPanel open = requireNonNull(panel);
        IdRange rest = range.from(lastFirm);
        List<FirmRows> firms = new ArrayList<>();
        long bytes = 0;
        while (open.sorted().hasNext() && firms.size() < PAGE_FIRMS && bytes < PAGE_BYTES) {
            FirmRows rows = open.sorted().next();
            firms.add(rows);
            lastFirm = rows.key();
            bytes += rows.bytes();
        }
        // The last page reaches to the range's end, which retires the firms that have left the panel.
        finished = !open.sorted().hasNext();
        RowsPage page = new RowsPage(open, new Page<>(finished ? rest : rest.upTo(lastFirm), firms), firmsRead);
        firmsRead += firms.size();
        return page;
    }

    @Override
    public void update(ExecutionContext checkpoint) {
        checkpoint.putLong(FIRMS_READ, firmsRead);
        checkpoint.putString(LAST_FIRM, lastFirm);
    }

    @Override
    public void close() {
        if (panel != null) {
            panel.release().run();
            panel = null;
        }
    }
}
