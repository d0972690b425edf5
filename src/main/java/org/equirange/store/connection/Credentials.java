package org.equirange.store.connection;

import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** The database user and password. They come from the environment and are never stored or printed. */
public final class Credentials {
    static final String PREPARE_THRESHOLD = "prepareThreshold";

    private final Map<String, String> environment;

    public Credentials(Map<String, String> environment) {
        this.environment = environment;
    }

    Properties properties(Location location) {
        Properties properties = new Properties();
        if (location instanceof Location.H2File) {
            properties.setProperty("user", "sa");
            properties.setProperty("password", "");
        } else {
            properties.setProperty("reWriteBatchedInserts", "true");
            properties.setProperty("tcpKeepAlive", "true");
            properties.setProperty("ApplicationName", "equirange");
            // A pooler may send each transaction to another session, which lacks the prepared statements of the last.
            properties.setProperty(PREPARE_THRESHOLD, "0");
        }
        Optional.ofNullable(environment.get("EQUIRANGE_DB_USER"))
                .ifPresent(user -> properties.setProperty("user", user));
        Optional.ofNullable(environment.get("EQUIRANGE_DB_PASSWORD"))
                .ifPresent(password -> properties.setProperty("password", password));
        return properties;
    }
}
