package org.equirange.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.commons.io.function.IORunnable;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.Row;
import org.equirange.study.CsvDialect;

/** A table's CSV file in the staging folder, written row by row while the job produces them. */
public final class StagedTable {
    private final Writer out;
    private final CsvWriter csv;
    private final Consumer<IORunnable> io;
    private final Runnable finished;

    /** {@code io} turns a failed write into the folder's own error. */
    StagedTable(Exportable table, Path folder, CsvDialect dialect, Consumer<IORunnable> io, Runnable finished)
            throws IOException {
        this.finished = finished;
        this.io = io;
        out = OutputFiles.open(table, folder);
        csv = new CsvWriter(out, dialect);
        csv.row(table.columns());
    }

    public void add(Row row) {
        io.accept(() -> csv.row(row.values()));
    }

    /** Until this is called, the file does not count as written. */
    public void finish() {
        io.accept(out::close);
        finished.run();
    }

    /** Lets go of a file that is about to be deleted, which matters on Windows. */
    void abandon() {
        try {
            out.close();
        } catch (IOException alreadyReported) {
            // The failure that ended the run is the one to show.
        }
    }
}
