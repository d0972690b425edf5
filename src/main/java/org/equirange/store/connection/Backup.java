package org.equirange.store.connection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.function.Uncheck;
import org.equirange.support.DurableFiles;
import org.equirange.support.FileAccess;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.equirange.support.Resources;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * A whole database as a zip of JSON lines, one file a table. The form depends on neither H2 nor PostgreSQL, so it
 * outlives their file formats and moves a database between them.
 */
public final class Backup {
    private static final String MANIFEST = "manifest.json";
    private static final String SUFFIX = ".jsonl";
    private static final int BATCH = 1000;

    /** JDBC has one type for all arrays, and one that holds only nulls does not show whether it is of text or numbers. */
    private static final int NUMBER_ARRAY = -Types.ARRAY;

    private Backup() {}

    /** Replaces an earlier backup of this database. One of another history is moved aside, and {@code warnings} is told. */
    public static void write(Database database, Path file, Consumer<String> warnings) throws IOException {
        write(database, Schema.CURRENT, file, FileAccess.of(file), warnings);
    }

    static void write(Database database, int format, Path file, FileAccess access, Consumer<String> warnings)
            throws IOException {
        Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
        try {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            Files.deleteIfExists(partial);
            try (ZipOutputStream zip = new ZipOutputStream(
                    new BufferedOutputStream(Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW)))) {
                access.applyTo(partial);
                zip.setLevel(1);
                Writer out = new BufferedWriter(new OutputStreamWriter(zip, UTF_8));
                Map<String, Long> counts = new TreeMap<>();
                for (String table : tables(format)) {
                    zip.putNextEntry(new ZipEntry(table + SUFFIX));
                    counts.put(table, dump(database, table, out));
                    out.flush();
                }
                zip.putNextEntry(new ZipEntry(MANIFEST));
                out.append(Json.pretty(Json.object("equirange", Resources.version())
                                .with("format", format)
                                .with("rows", counts)))
                        .flush();
            }
            if (Files.exists(file) && !isSuperseded(file, database, format)) {
                Path aside = Files.move(file, DurableFiles.asideName(file));
                warnings.accept(
                        file + " holds runs that this database has never had, or cannot be read, so it was moved to "
                                + aside.getFileName() + ".");
            }
            DurableFiles.replace(partial, file);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Whether a backup's last finished run is in the database, or was pruned from it. Then so were all before it. */
    private static boolean isSuperseded(Path file, Database database, int format) {
        if (!isBackup(file)) {
            return false;
        }
        try (ZipFile zip = new ZipFile(file.toFile());
                BufferedReader runs = lines(zip, "run" + SUFFIX)) {
            List<?> columns = array(runs.readLine());
            return runs.lines()
                    .map(Backup::array)
                    .filter(run -> run.get(columns.indexOf("finished_at")) != null)
                    .max(Comparator.comparingLong(run -> ((Number) run.get(columns.indexOf("id"))).longValue()))
                    .map(last -> String.valueOf(last.get(columns.indexOf("job_key"))))
                    .map(key -> Stream.of("run", "pruned_run")
                            .filter(tables(format)::contains)
                            .anyMatch(table ->
                                    database.number("SELECT COUNT(*) FROM " + table + " WHERE job_key = ?", key) > 0))
                    .orElse(true);
        } catch (IOException
                | UncheckedIOException
                | IndexOutOfBoundsException
                | ClassCastException
                | JacksonException e) {
            return false;
        }
    }

    public static boolean isBackup(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.getEntry(MANIFEST) != null && zip.getEntry("run" + SUFFIX) != null;
        } catch (IOException e) {
            return false;
        }
    }

    /** Restores into a new or empty database, whole or not at all. */
    public static void restore(Path file, Connector connector) {
        Refusal notBackup = Refusal.input(
                file + " is not a complete Equirange backup. Give the zip that \"equirange backup\" wrote.");
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Map<?, ?> manifest = verified(zip)
                    ? Json.parseObject(lines(zip, MANIFEST).lines().collect(joining()))
                    : Map.of();
            if (!(manifest.get("format") instanceof Long format && manifest.get("rows") instanceof Map<?, ?> counts)) {
                throw notBackup;
            }
            if (format > Schema.CURRENT) {
                throw Refusal.input(
                        file + " was written by a newer release (format " + format + "). Upgrade Equirange.");
            }
            Consumer<Database> fill = database -> {
                for (String table : tables(format.intValue())) {
                    long rows =
                            zip.getEntry(table + SUFFIX) == null ? -1 : Uncheck.get(() -> load(database, table, zip));
                    if (!Objects.equals(counts.get(table), rows)) {
                        throw notBackup;
                    }
                }
            };
            connector.build(format.intValue(), database -> database.transact(() -> fill.accept(database)));
        } catch (IOException | JacksonException e) {
            throw notBackup;
        }
    }

    private static boolean verified(ZipFile zip) throws IOException {
        for (ZipEntry entry : Collections.list(zip.entries())) {
            try (var in = new java.util.zip.CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                in.transferTo(OutputStream.nullOutputStream());
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    return false;
                }
            }
        }
        return zip.getEntry(MANIFEST) != null;
    }

    /** Every table but the job repository and its work in progress, which only an unfinished run needs. */
    private static List<String> tables(int format) {
        return Schema.tables(format).stream()
                .filter(table -> !table.matches("(batch|int)_.*"))
                .toList();
    }

    private static long dump(Database database, String table, Writer out) throws IOException {
        Map<String, Integer> columns = types(database, table);
        out.append(Json.line(columns.keySet())).append('\n');
        AtomicLong rows = new AtomicLong();
        database.stream("SELECT * FROM " + table, result -> {
            List<@Nullable Object> values = new ArrayList<>();
            for (int type : columns.values()) {
                Object value = isTime(type)
                        ? result.getObject(values.size() + 1, OffsetDateTime.class)
                        : result.getObject(values.size() + 1);
                if (value instanceof java.sql.Array array) {
                    value = Arrays.asList((Object[]) array.getArray());
                }
                values.add(value instanceof byte[] bytes ? Base64.getEncoder().encodeToString(bytes) : value);
            }
            Uncheck.run(() -> out.append(Json.line(values)).append('\n'));
            rows.incrementAndGet();
        });
        return rows.get();
    }

    private static Map<String, Integer> types(Database database, String table) {
        return requireNonNull(database.jdbc().query("SELECT * FROM " + table + " WHERE FALSE", Backup::columnTypes));
    }

    private static long load(Database database, String table, ZipFile zip) throws IOException {
        Map<String, Integer> types = types(database, table);
        database.update("DELETE FROM " + table);
        try (BufferedReader in = lines(zip, table + SUFFIX)) {
            List<String> columns =
                    array(in.readLine()).stream().map(String::valueOf).toList();
            if (!types.keySet().equals(new HashSet<>(columns))) {
                return -1;
            }
            List<List<@Nullable Object>> batch = new ArrayList<>();
            long rows = 0;
            for (String line = in.readLine(); line != null; line = in.readLine(), rows++) {
                List<?> values = array(line);
                List<@Nullable Object> row = new ArrayList<>();
                columns.forEach(column -> row.add(typed(values.get(row.size()), requireNonNull(types.get(column)))));
                batch.add(row);
                if (batch.size() == BATCH) {
                    database.insert(table, columns, batch);
                    batch.clear();
                }
            }
            database.insert(table, columns, batch);
            return rows;
        }
    }

    private static @Nullable Object typed(@Nullable Object value, int type) {
        if (value instanceof List<?> array) {
            return type == NUMBER_ARRAY
                    ? array.stream().map(item -> typed(item, Types.DOUBLE)).toArray(Double[]::new)
                    : array.toArray(String[]::new);
        }
        if (value instanceof String text) {
            return isTime(type)
                    ? OffsetDateTime.parse(text)
                    : type == Types.BINARY || type == Types.VARBINARY
                            ? Base64.getDecoder().decode(text)
                            : text;
        }
        return value instanceof Number number && type == Types.DOUBLE ? Double.valueOf(number.doubleValue()) : value;
    }

    private static boolean isTime(int type) {
        return type == Types.TIMESTAMP || type == Types.TIMESTAMP_WITH_TIMEZONE;
    }

    private static Map<String, Integer> columnTypes(ResultSet result) throws SQLException {
        Map<String, Integer> types = new LinkedHashMap<>();
        ResultSetMetaData columns = result.getMetaData();
        for (int i = 1; i <= columns.getColumnCount(); i++) {
            boolean numbers = columns.getColumnType(i) == Types.ARRAY
                    && columns.getColumnTypeName(i).matches("_float8|DOUBLE.*");
            String name = columns.getColumnName(i).toLowerCase(Locale.ROOT);
            types.put(name, numbers ? NUMBER_ARRAY : columns.getColumnType(i));
        }
        return types;
    }

    private static List<?> array(@Nullable String line) {
        return line != null && Json.parse(line) instanceof List<?> array ? array : List.of();
    }

    private static BufferedReader lines(ZipFile zip, String entry) throws IOException {
        return new BufferedReader(new InputStreamReader(zip.getInputStream(zip.getEntry(entry)), UTF_8));
    }
}
