package org.equirange.store.connection;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** The database's format version, and the migrations that raise it. */
final class Schema {
    /** The number of the last file in db/migration; a test holds that. */
    static final int CURRENT = 4;

    private Schema() {}

    /** The version that a database has; 0 if it is empty. It asks Flyway's table directly, which saves starting Flyway. */
    static int version(Connection connection) throws SQLException {
        try (ResultSet tables =
                connection.getMetaData().getTables(null, connection.getSchema(), "flyway_schema_history", null)) {
            if (!tables.next()) {
                return 0;
            }
        }
        try (Statement statement = connection.createStatement();
                ResultSet latest = statement.executeQuery(
                        "SELECT MAX(CAST(\"version\" AS DECIMAL(20, 6))) FROM \"flyway_schema_history\" WHERE \"success\"")) {
            return latest.next() ? (int) Math.ceil(latest.getDouble(1)) : 0;
        }
    }

    static void migrate(DataSource source, Location location, int target) {
        boolean h2 = location instanceof Location.H2File;
        Map<String, String> placeholders = new HashMap<>(Map.of("bytewise", h2 ? "" : "COLLATE \"C\""));
        Stream.of("year", "value", "column")
                .forEach(keyword ->
                        placeholders.put(keyword, '"' + (h2 ? keyword.toUpperCase(Locale.ROOT) : keyword) + '"'));
        Flyway.configure(Schema.class.getClassLoader())
                .dataSource(source)
                .locations("classpath:db/migration")
                .placeholders(placeholders)
                .target(String.valueOf(target))
                .load()
                .migrate();
    }
}
