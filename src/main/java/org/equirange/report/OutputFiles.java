package org.equirange.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.store.Exportable;
import org.equirange.study.CsvDialect;

/** Which files an output folder has, and how each is written. */
final class OutputFiles {
    static final String MANIFEST = "run.json";

    private OutputFiles() {}

    /** Every name that a run may write. Any other file in the folder is the user's. */
    static Set<String> names() {
        return Stream.concat(Exports.folderNames().map(name -> name + ".csv"), Stream.of(MANIFEST))
                .collect(Collectors.toSet());
    }

    /** Writes all but the manifest. */
    static void write(StoredRun run, CsvDialect dialect, Path folder) throws IOException {
        for (Exportable table : Stream.concat(Exports.ALWAYS.stream(), Exports.ifAny(run.study()).stream())
                .toList()) {
            Path file = folder.resolve(fileName(table));
            long rows;
            try (Writer out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8), 1 << 16)) {
                rows = Exports.csv(run, table, dialect, out);
            }
            if (rows == 0 && !Exports.ALWAYS.contains(table)) {
                Files.delete(file);
            }
        }
    }

    private static String fileName(Exportable table) {
        return table.name() + ".csv";
    }
}
