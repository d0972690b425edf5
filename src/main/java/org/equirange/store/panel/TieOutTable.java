package org.equirange.store.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.TieOut;
import org.equirange.store.table.Columns;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.ListTable;

/** Each segmented firm's own figures against the sums of its segments. */
public final class TieOutTable {
    public static final ListTable<TieOut> TABLE = new ListTable<>(
            "tie_outs",
            "tie_out",
            new Columns<TieOut>()
                    .add("firm_id", TieOut::firmId)
                    .add("year", TieOut::year)
                    .add("field", TieOut::field)
                    .add("segments_sum", TieOut::segments)
                    .add("own_figure", TieOut::own)
                    .add("gap", TieOut::gap)
                    .add("agrees", TieOut::agrees)
                    .add("currency", TieOut::currency));

    private TieOutTable() {}

    /** Passes over the panel only if some file named segments. */
    public static void replace(StoredPanel panel) {
        TABLE.clear(panel.database(), panel.snapshot());
        if (!panel.keysRead().contains(Attribute.SEGMENT.key())) {
            return;
        }
        AtomicLong next = new AtomicLong();
        panel.pages(IdRange.ALL).forEachOrdered(page -> {
            SortedMap<Long, TieOut> rows = new TreeMap<>();
            page.items()
                    .forEach(packed ->
                            FirmCodec.decode(packed).tieOuts().forEach(row -> rows.put(next.getAndIncrement(), row)));
            TABLE.add(panel.database(), panel.snapshot(), rows);
        });
    }

    /** The figures that do not agree. */
    public static List<TieOut> gaps(StoredPanel panel) {
        List<TieOut> gaps = new ArrayList<>();
        TABLE.forEach(panel.database(), panel.snapshot(), row -> {
            if (Boolean.FALSE.equals(row.get("agrees"))) {
                gaps.add(new TieOut(
                        row.text("firm_id"),
                        row.integer("year"),
                        row.keyed("field", Field.values()),
                        row.require("segments_sum"),
                        row.require("own_figure"),
                        0,
                        row.text("currency")));
            }
        });
        return gaps;
    }
}
