package org.equirange.read.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.equirange.read.Problem;
import org.equirange.support.pack.KeyedRecord;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** Packs a firm's consecutive rows into one record, so that a file grouped by firm has little to sort. */
public final class SourceRowPacker {
    /** The key of records of problems; no firm has it, and it sorts first. */
    static final String PROBLEMS = "";

    private static final int FULL = 1 << 15;

    private final Consumer<KeyedRecord> sink;
    private final Packer rows = new Packer();
    private final Packer problems = new Packer();
    private String firm = PROBLEMS;
    private List<String> texts = List.of();
    private long line;

    public SourceRowPacker(Consumer<KeyedRecord> sink) {
        this.sink = sink;
    }

    void add(String firmId, SourceRow row) {
        if (!firmId.equals(firm) || rows.size() > FULL) {
            send(firm, rows);
            firm = firmId;
        }
        boolean first = rows.size() == 0;
        row.write(rows, first ? 0 : line, first || !row.texts.equals(texts));
        line = row.line;
        texts = row.texts;
    }

    public void add(Problem problem) {
        Stream.of(problem.file(), problem.firmId(), problem.column(), problem.value())
                .forEach(problems::text);
        problems.text(problem.code().name());
        problems.text(problem.message());
        problems.unsigned(problem.line());
        problems.signed(problem.year());
        problems.unsigned(problem.dropped() ? 1 : 0);
        if (problems.size() > FULL) {
            send(PROBLEMS, problems);
        }
    }

    static List<Problem> problems(byte[] bytes) {
        List<Problem> problems = new ArrayList<>();
        for (Unpacker in = new Unpacker(bytes); in.hasMore(); ) {
            String file = in.text();
            String firmId = in.text();
            String column = in.text();
            String value = in.text();
            Problem.Code code = Problem.Code.valueOf(in.text());
            String message = in.text();
            problems.add(new Problem(
                    file, in.unsigned(), firmId, (int) in.signed(), column, value, code, in.unsigned() == 1, message));
        }
        return problems;
    }

    public void flush() {
        send(firm, rows);
        send(PROBLEMS, problems);
    }

    private void send(String key, Packer packer) {
        if (packer.size() > 0) {
            sink.accept(new KeyedRecord(key, packer.take()));
        }
    }
}
