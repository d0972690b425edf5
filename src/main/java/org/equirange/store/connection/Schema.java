package org.equirange.store.connection;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.equirange.support.Refusal;
import org.equirange.support.Resources;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.CoreErrorCode;
import org.flywaydb.core.api.FlywayException;

/** The database's format version, and the migrations that raise it. */
final class Schema {
    /** The files of db/migration in order; a test holds that. */
    static final List<String> MIGRATIONS =
            List.of("V1__batch.sql", "V2__results.sql", "V3__methods.sql", "V4__closed_runs.sql", "V5__format_5.sql");

    static final int CURRENT = MIGRATIONS.size();

    private static final Pattern CREATED = Pattern.compile("(?m)^CREATE TABLE (?:IF NOT EXISTS )?(\\w+)");

    private Schema() {}

    /** The tables that a format has, by name. Any other table in the schema is someone else's. */
    static List<String> tables(int format) {
        return MIGRATIONS.subList(0, format).stream()
                .flatMap(script -> CREATED.matcher(Resources.text(Schema.class, "/db/migration/" + script))
                        .results())
                .map(created -> created.group(1))
                .distinct()
                .sorted()
                .toList();
    }

    /**
     * The version that a database has; 0 if it has none. It asks Flyway's table directly, which saves starting Flyway.
     * A history that is not Equirange's is refused.
     */
    static int version(Connection connection, Location location) throws SQLException {
        String schema = connection.getSchema();
        if (schema == null) {
            throw Failures.cannotOpen(
                    location,
                    "its schema does not exist, or this user may not use it. Create the schema that currentSchema or search_path names, and grant USAGE and CREATE on it");
        }
        String pattern = schema.replaceAll("[\\\\_%]", "\\\\$0");
        try (ResultSet tables = connection.getMetaData().getTables(null, pattern, "flyway_schema_history", null)) {
            if (!tables.next()) {
                return 0;
            }
        }
        List<String> applied = new ArrayList<>();
        int version = 0;
        try (Statement statement = connection.createStatement();
                ResultSet history = statement.executeQuery(
                        "SELECT \"version\", \"script\" FROM \"flyway_schema_history\" WHERE \"success\" AND \"type\" <> 'SCHEMA' AND \"installed_rank\" > 0 ORDER BY \"installed_rank\"")) {
            while (history.next()) {
                String number = String.valueOf(history.getString(1));
                version = Math.max(version, number.matches("\\d{1,9}") ? Integer.parseInt(number) : 0);
                applied.add(history.getString(2));
            }
        }
        // A newer release's history begins with all of this one's, or at least with its first migration.
        List<String> ours = MIGRATIONS.subList(0, Math.min(version, CURRENT));
        if (applied.equals(ours) || (version > CURRENT && MIGRATIONS.get(0).equals(applied.get(0)))) {
            return version;
        }
        if (location instanceof Location.H2File && applied.stream().anyMatch(MIGRATIONS::contains)) {
            throw Damage.refusal("The database " + location.label(), "its record of migrations has changed", null);
        }
        throw foreign(location, "Flyway history");
    }

    /** The refusal for a schema that another application uses. */
    static Refusal foreign(Location location, String what) {
        String advice = location instanceof Location.H2File
                ? "Give --db another path."
                : "Give Equirange a database of its own, or create a schema for it and add ?currentSchema=NAME to --db.";
        return Failures.refusal(
                location.label() + " holds another application's " + what + " and has been left untouched. " + advice);
    }

    static void migrate(DataSource source, Location location, int target) {
        boolean h2 = location instanceof Location.H2File;
        Map<String, String> placeholders = new HashMap<>(Map.of("bytewise", h2 ? "" : "COLLATE \"C\""));
        Stream.of("year", "value", "column")
                .forEach(keyword ->
                        placeholders.put(keyword, '"' + (h2 ? keyword.toUpperCase(Locale.ROOT) : keyword) + '"'));
        try {
            Flyway.configure(Schema.class.getClassLoader())
                    .dataSource(source)
                    .locations("classpath:db/migration")
                    .placeholders(placeholders)
                    .target(String.valueOf(target))
                    .load()
                    .migrate();
        } catch (FlywayException e) {
            throw e.getErrorCode() == CoreErrorCode.NON_EMPTY_SCHEMA_WITHOUT_SCHEMA_HISTORY_TABLE
                    ? foreign(location, "tables")
                    : e;
        }
    }
}
