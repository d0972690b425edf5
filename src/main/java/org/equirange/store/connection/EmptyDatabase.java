package org.equirange.store.connection;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.logging.LogManager;
import javax.sql.DataSource;
import org.equirange.store.connection.Location.H2File;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * An H2 file that the build has migrated to the current format. A new database is a copy of it, which takes a fraction of
 * the time that the migrations do.
 */
public final class EmptyDatabase {
    private static final String RESOURCE = "db/empty";

    private EmptyDatabase() {}

    /** The build calls this with the folder of compiled classes. */
    public static void main(String[] arguments) throws IOException, SQLException {
        LogManager.getLogManager().reset();
        H2File empty = new H2File(Path.of(arguments[0]).resolve(RESOURCE).toAbsolutePath());
        Files.deleteIfExists(empty.file());
        DataSource source = new DriverManagerDataSource(empty.url(), new Credentials(Map.of()).properties(empty));
        try (Connection connection = source.getConnection();
                Statement statement = connection.createStatement()) {
            Schema.migrate(source, empty, Schema.CURRENT);
            statement.execute("SHUTDOWN COMPACT");
        }
    }

    /** False if there is none to copy, as in classes that an IDE has compiled. */
    static boolean copyTo(H2File target) throws IOException {
        try (InputStream empty = EmptyDatabase.class.getResourceAsStream("/" + RESOURCE + ".mv.db")) {
            return empty != null && Files.copy(empty, target.file()) > 0;
        }
    }
}
