package org.equirange.batch.remote;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.equirange.read.cells.Span;
import org.equirange.read.rows.TablePart;
import org.equirange.store.table.IdRange;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/**
 * One partition as a worker gets it, in its step's execution context.
 *
 * @param build the fingerprint of the manager's code, which the worker's must match
 * @param part what to parse, for that step
 * @param range which firms to store or value, for those steps
 */
record PartitionSpec(
        long runId, String build, int number, List<Path> panel, List<Path> prices, TablePart part, IdRange range) {
    /** Where a worker leaves the reason why its partition failed. */
    static final String FAILURE = "failure";

    static final String FAILURE_KIND = "failureKind";

    ExecutionContext toContext() {
        ExecutionContext context = new ExecutionContext();
        context.putLong("runId", runId);
        context.putString("build", build);
        context.putLong("partition", number);
        context.put("panelFiles", panel.stream().map(Path::toString).toList());
        context.put("priceFiles", prices.stream().map(Path::toString).toList());
        context.putLong("table", part.table());
        context.putLong("firstByte", part.span().start());
        context.putLong("endByte", part.span().end());
        context.putLong("firstLine", part.span().firstLine());
        context.putString("afterFirm", range.after());
        range.last().ifPresent(last -> context.putString("upToFirm", last));
        return context;
    }

    static PartitionSpec of(ExecutionContext context) {
        Span span = new Span(context.getLong("firstByte"), context.getLong("endByte"), context.getLong("firstLine"));
        Optional<String> lastFirm = Optional.ofNullable(context.get("upToFirm", String.class));
        return new PartitionSpec(
                context.getLong("runId"),
                context.getString("build"),
                Math.toIntExact(context.getLong("partition")),
                paths(context, "panelFiles"),
                paths(context, "priceFiles"),
                new TablePart(Math.toIntExact(context.getLong("table")), span),
                new IdRange(context.getString("afterFirm"), lastFirm));
    }

    private static List<Path> paths(ExecutionContext context, String key) {
        return ((List<?>) requireNonNull(context.get(key)))
                .stream().map(file -> Path.of(file.toString())).toList();
    }
}
