package org.equirange.read.formats;

import java.io.IOException;
import org.equirange.read.Limits;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Rows;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads a binary format, and turns whatever a damaged file makes its decoder throw into one clear refusal. */
record Decoding(Source source, String format) {
    interface Step<T> {
        T run() throws Exception;
    }

    /** Fills a row; false at the end. */
    interface RowFiller {
        boolean fill(CellRow row) throws Exception;
    }

    /** A damaged length can make a library ask for one huge array, which fails without harm to the rest. */
    <T> T run(Step<T> step) {
        try {
            return step.run();
        } catch (Refusal e) {
            throw e;
        } catch (Exception | OutOfMemoryError | StackOverflowError | AssertionError e) {
            throw new Refusal(
                    Refusal.Fault.INPUT,
                    source.name() + " is not a readable " + format + ": it is damaged or incomplete"
                            + (e instanceof OutOfMemoryError ? ", or too large for the memory limit" : "")
                            + ". Save it again, or give it as CSV.",
                    e);
        }
    }

    /** The rows that hold anything. The resource is closed with them, or at once if they cannot be started. */
    Rows rows(AutoCloseable resource, Step<RowFiller> start) {
        RowFiller filler;
        try {
            filler = run(start);
        } catch (Refusal e) {
            close(resource);
            throw e;
        }
        CellRow row = new CellRow();
        Step<Boolean> advance = () -> {
            while (filler.fill(row)) {
                if (row.filled(1) > 0) {
                    return true;
                }
            }
            return false;
        };
        return new Rows() {
            private boolean more = true;

            @Override
            public @Nullable CellRow next() {
                more = more && run(advance);
                return more ? row : null;
            }

            @Override
            public void close() {
                Decoding.this.close(resource);
            }
        };
    }

    private void close(AutoCloseable resource) {
        run(() -> {
            resource.close();
            return resource;
        });
    }

    /** Refuses a cell past the limit on a record's length. */
    void checkLength(long length) {
        if (length > Limits.RECORD_CHARS) {
            throw Refusal.input(source.name()
                    + " has a cell or row longer than 1 MB, which is the limit. Export it again without that column.");
        }
    }

    /** Refuses what would have to be held in memory and does not fit. */
    void checkMemory(long bytes) {
        if (bytes > Limits.memoryForOneFile()) {
            throw Refusal.input(
                    source.name()
                            + " is damaged, or needs more than the memory limit. Save it as CSV, or raise the limit with JAVA_OPTS=-Xmx2g.");
        }
    }

    static void require(boolean holds) throws IOException {
        if (!holds) {
            throw new IOException("The file contradicts itself");
        }
    }
}
