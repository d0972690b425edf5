package org.equirange.read.rows;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.equirange.read.cells.Span;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.plan.TablePlan;
import org.equirange.support.pack.KeyedRecord;

/** A stretch of one table of a plan, which any thread or machine can parse by itself. */
public record TablePart(int table, Span span) {
    /** The parts of a plan in order, each of about {@code size} bytes where its table can be cut. */
    public static List<TablePart> of(PanelPlan plan, long size) {
        return IntStream.range(0, plan.tables().size())
                .boxed()
                .flatMap(table -> {
                    TablePlan tablePlan = plan.table(table);
                    boolean whole = tablePlan.table().layout().isTransposed() || Namesakes.areNeeded(tablePlan);
                    return (whole
                                    ? List.of(Span.WHOLE)
                                    : tablePlan.table().grid().cut(size))
                            .stream().map(span -> new TablePart(table, span));
                })
                .toList();
    }

    /** Sends the rows and their problems to {@code sink}, packed and keyed by firm. */
    public void parse(PanelPlan plan, Consumer<KeyedRecord> sink, RowListener listener, LongConsumer rowsRead) {
        new TableParser(plan, table, sink, listener)
                .parse(plan.table(table).table().grid().open(span), rowsRead);
    }
}
