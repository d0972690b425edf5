package org.equirange.read.firms;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.equirange.read.cells.Span;
import org.equirange.support.pack.KeyedRecord;

/** A stretch of one table of a plan, which any thread or machine can parse by itself. */
public record TablePart(int table, Span span) {
    /** The parts of a plan in order, each of about {@code size} bytes where its table can be cut. */
    public static List<TablePart> of(PanelPlan plan, long size) {
        return IntStream.range(0, plan.readings().size())
                .boxed()
                .flatMap(table -> {
                    TablePlan reading = plan.readings().get(table);
                    boolean whole = reading.table().layout().isTransposed() || Namesakes.areNeeded(reading);
                    return (whole
                                    ? List.of(Span.WHOLE)
                                    : Span.cut(reading.table().grid(), size))
                            .stream().map(span -> new TablePart(table, span));
                })
                .toList();
    }

    public TableStatistics parse(PanelPlan plan, Consumer<KeyedRecord> sink, LongConsumer rowsRead) {
        TablePlan reading = plan.readings().get(table);
        return new TableParser(reading, table, plan.options(), sink)
                .parse(span.open(reading.table().grid()), rowsRead);
    }
}
