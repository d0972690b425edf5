package org.equirange.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.function.Uncheck;
import org.equirange.report.folder.Manifest;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.StoredRun;
import org.equirange.report.page.HtmlReport;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.store.table.Exportable;
import org.equirange.study.CsvDialect;

/** The names and the writers of an output folder's files. */
final class OutputFiles {

    /** A file for people, and how it is written. */
    private record ReportFile(String name, IOBiConsumer<ReportModel, Path> writer) {}

    /** One entry here gives every output folder the file. {@link Exports} lists the CSV files. */
    private static final List<ReportFile> REPORTS = List.of(
            new ReportFile(HtmlReport.FILE, HtmlReport::write),
            new ReportFile(StudyWorkbook.FILE, StudyWorkbook::write));

    private OutputFiles() {}

    /** Every name that a run may write. Any other file in the folder is the user's. */
    static Set<String> names() {
        return Stream.concat(Exports.folderNames().map(name -> name + ".csv"), certainNames().stream())
                .collect(Collectors.toSet());
    }

    /** The names that every run writes. */
    static List<String> certainNames() {
        List<String> names = new ArrayList<>();
        Exports.ALWAYS.forEach(table -> names.add(fileName(table)));
        names.add(Manifest.FILE);
        REPORTS.forEach(report -> names.add(report.name()));
        return names;
    }

    /** Writes all but the manifest, and the tables whose files are {@code ready} there. */
    static void write(StoredRun run, CsvDialect dialect, Path folder, Set<Exportable> ready) {
        // The CSV files keep one core busy; the files for people are written beside them.
        ExecutorService pool = Executors.newFixedThreadPool(1 + REPORTS.size());
        CompletableFuture<ReportModel> report =
                CompletableFuture.supplyAsync(() -> ReportModel.of(run, run.outcomes()), pool);
        List<CompletableFuture<Void>> files = new ArrayList<>();
        files.add(CompletableFuture.runAsync(() -> Uncheck.run(() -> writeTables(run, dialect, folder, ready)), pool));
        REPORTS.forEach(file -> files.add(report.thenAcceptAsync(
                read -> Uncheck.run(() -> file.writer().accept(read, folder.resolve(file.name()))), pool)));
        try {
            // Waits for all even if one fails, so that none outlives the folder or the database.
            CompletableFuture.allOf(files.toArray(CompletableFuture<?>[]::new)).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            pool.shutdown();
        }
    }

    static Writer open(Exportable table, Path folder) throws IOException {
        return new BufferedWriter(
                new OutputStreamWriter(Files.newOutputStream(folder.resolve(fileName(table))), UTF_8), 1 << 16);
    }

    private static void writeTables(StoredRun run, CsvDialect dialect, Path folder, Set<Exportable> ready)
            throws IOException {
        for (Exportable table : Exports.folder(run.study())) {
            if (ready.contains(table)) {
                continue;
            }
            long rows;
            try (Writer out = open(table, folder)) {
                rows = Exports.csv(run, table, dialect, out);
            }
            if (rows == 0 && !Exports.ALWAYS.contains(table)) {
                Files.delete(folder.resolve(fileName(table)));
            }
        }
    }

    static String fileName(Exportable table) {
        return table.name() + ".csv";
    }
}
