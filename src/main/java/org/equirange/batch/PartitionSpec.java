package org.equirange.batch;

import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.equirange.read.cells.Span;
import org.equirange.read.firms.TablePart;
import org.equirange.store.table.IdRange;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/**
 * One partition as a worker gets it, in its step's execution context.
 *
 * @param program the digest of the manager's code, which the worker's must match
 * @param part what to parse, for that step
 * @param range which firms to store or value, for those steps
 */
record PartitionSpec(
        long runId, String program, int number, List<Path> panel, List<Path> prices, TablePart part, IdRange range) {
    static final String PARSE = "parse";
    static final String STORE = "store";
    static final String VALUE = "value";
    static final String METHODS = "methods";
    /** Where a worker leaves the reason why its partition failed. */
    static final String FAILURE = "failure";

    static final String FAILURE_KIND = "failureKind";

    private static final String KEY = "assignment";

    ExecutionContext toContext() {
        Packer out = new Packer();
        LongStream.of(
                        runId,
                        number,
                        part.table(),
                        part.span().start(),
                        part.span().end(),
                        part.span().firstLine())
                .forEach(out::unsigned);
        Stream.of(program, range.after(), range.last().orElse("")).forEach(out::text);
        for (List<Path> files : List.of(panel, prices)) {
            out.unsigned(files.size());
            files.forEach(file -> out.text(file.toString()));
        }
        ExecutionContext context = new ExecutionContext();
        context.putString(KEY, Base64.getEncoder().encodeToString(out.take()));
        return context;
    }

    static PartitionSpec of(ExecutionContext context) {
        Unpacker in = new Unpacker(Base64.getDecoder().decode(context.getString(KEY)));
        long runId = in.unsigned();
        int number = in.count();
        TablePart part = new TablePart(in.count(), new Span(in.unsigned(), in.unsigned(), in.unsigned()));
        String program = in.text();
        IdRange range = new IdRange(in.text(), Optional.of(in.text()).filter(last -> !last.isEmpty()));
        Supplier<List<Path>> files = () ->
                IntStream.range(0, in.count()).mapToObj(i -> Path.of(in.text())).toList();
        return new PartitionSpec(runId, program, number, files.get(), files.get(), part, range);
    }
}
