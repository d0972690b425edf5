package org.equirange.read.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.equirange.read.cells.Span;
import org.equirange.read.layout.Table;
import org.equirange.read.plan.PanelPlan;
import org.equirange.support.pack.KeyedRecord;

/** A stretch of one table of a plan, which any thread or machine can parse by itself. */
public record TablePart(int table, Span span) {
    /** The parts of a plan in order, each of about {@code size} bytes where its table can be cut. */
    public static List<TablePart> of(PanelPlan plan, long size) {
        List<TablePart> parts = new ArrayList<>();
        for (int i = 0; i < plan.tables().size(); i++) {
            Table table = plan.table(i).table();
            boolean whole = table.layout().statement().isPresent() || Namesakes.areNeeded(plan.table(i));
            for (Span span : whole ? List.of(Span.WHOLE) : table.grid().cut(size)) {
                parts.add(new TablePart(i, span));
            }
        }
        return parts;
    }

    /** Sends the rows and their problems to {@code sink}, packed and keyed by firm. */
    public void parse(PanelPlan plan, Consumer<KeyedRecord> sink, RowListener listener, LongConsumer rowsRead) {
        new TableParser(plan, table, sink, listener)
                .parse(plan.table(table).table().grid().open(span), rowsRead);
    }
}
