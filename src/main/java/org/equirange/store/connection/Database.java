package org.equirange.store.connection;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** An open database. {@link Connector} opens one; the classes of each table hold their SQL. */
public final class Database implements AutoCloseable {
    private static final Pattern QUOTED = Pattern.compile("\"[a-z0-9_]+\"");

    /** Without statistics on rows that are just loaded, PostgreSQL would sort a whole table for each of its pages. */
    private static final String PLANNER_SETTINGS = "SET enable_sort = off; SET jit = off";

    private static final int FETCH_SIZE = 1000;

    private final Set<Object> checked = ConcurrentHashMap.newKeySet();
    private final Map<String, String> statements = new ConcurrentHashMap<>();
    private final boolean behindPooler;
    private final Location location;
    private final Lock lock;
    private final HikariDataSource pool;
    private final JdbcTemplate jdbc;
    private final PlatformTransactionManager transactions;

    /** Behind a pooler the server's sessions are shared with other clients, so nothing may be left in them. */
    Database(Location location, String url, Properties properties, Lock lock, boolean behindPooler) {
        this.behindPooler = behindPooler;
        this.location = location;
        this.lock = lock;
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(url);

        config.setMinimumIdle(1);
        config.setMaximumPoolSize(10);
        // H2 closes with its last connection, so none may be retired.
        config.setMaxLifetime(0);
        config.setConnectionTimeout(10_000);
        if (isPostgres() && !behindPooler) {
            config.setConnectionInitSql(PLANNER_SETTINGS);
            properties.remove(Credentials.PREPARE_THRESHOLD);
        }
        config.setDataSourceProperties(properties);
        pool = new HikariDataSource(config);
        jdbc = new JdbcTemplate(pool);
        transactions = new JdbcTransactionManager(pool);
    }

    public Location location() {
        return location;
    }

    public DataSource dataSource() {
        return pool;
    }

    public PlatformTransactionManager transactions() {
        return transactions;
    }

    public boolean isPostgres() {
        return location instanceof Location.Postgres;
    }

    /** The order in which this database sorts identifiers: H2 by UTF-16 units, PostgreSQL by UTF-8 bytes. */
    public Comparator<String> idOrder() {
        return isPostgres() ? Database::compareCodePoints : Comparator.naturalOrder();
    }

    /** Puts all that is committed on the disk. H2 alone would take its time over that. */
    public void sync() {
        if (!isPostgres()) {
            jdbc.execute("CHECKPOINT SYNC");
        }
    }

    public void requireLock() {
        if (!lock.isHeld()) {
            throw Failures.refusal(
                    "The connection that locks " + location.label() + " broke. Run the same command again to resume.");
        }
    }

    /** The failure to throw on finding that something stored has changed. */
    public Refusal damaged(String finding) {
        return Damage.refusal("The database " + location.label(), finding, null);
    }

    /** Runs a costly check unless it has passed since the database was opened. */
    public void checkOnce(Object subject, Runnable check) {
        if (!checked.contains(subject)) {
            check.run();
            checked.add(subject);
        }
    }

    public JdbcTemplate jdbc() {
        return jdbc;
    }

    public void transact(Runnable work) {
        new TransactionTemplate(transactions).executeWithoutResult(status -> work.run());
    }

    /** Names in double quotes are written in lower case, and H2 keeps them in upper. */
    public String sql(String sql) {
        return isPostgres()
                ? sql
                : statements.computeIfAbsent(
                        sql,
                        written -> QUOTED.matcher(written)
                                .replaceAll(name -> name.group().toUpperCase(Locale.ROOT)));
    }

    public int update(String sql, @Nullable Object... arguments) {
        return jdbc.update(sql(sql), arguments);
    }

    public <T> List<T> list(String sql, RowMapper<T> mapper, Object... arguments) {
        if (!behindPooler) {
            return jdbc.query(sql(sql), mapper, arguments);
        }
        return requireNonNull(new TransactionTemplate(transactions).execute(status -> {
            jdbc.execute(PLANNER_SETTINGS.replace("SET", "SET LOCAL"));
            return jdbc.query(sql, mapper, arguments);
        }));
    }

    /** Offers each row of a result that may be too large for memory. */
    public void stream(String sql, RowCallbackHandler each) {
        // PostgreSQL streams a result only inside a transaction.
        transact(() -> {
            setLazy(true);
            try {
                jdbc.query(sql(sql), statement -> statement.setFetchSize(FETCH_SIZE), each);
            } finally {
                setLazy(false);
            }
        });
    }

    private void setLazy(boolean lazy) {
        if (!isPostgres()) {
            jdbc.execute("SET LAZY_QUERY_EXECUTION " + lazy);
        }
    }

    /** The SQL type of each column of a view, by name and in lower case; empty if there is no such view. */
    public Map<String, String> columnTypes(String view) {
        Map<String, String> types = new HashMap<>();
        String sql = "SELECT LOWER(column_name), LOWER(data_type) FROM information_schema.columns"
                + " WHERE table_schema = CURRENT_SCHEMA AND LOWER(table_name) = ?";
        list(sql, (row, i) -> Map.entry(row.getString(1), row.getString(2)), view)
                .forEach(column -> types.put(column.getKey(), column.getValue()));
        return types;
    }

    /** The number that a query gives, where NULL or no row is 0. */
    public long number(String sql, Object... arguments) {
        return list(sql, (row, i) -> row.getLong(1), arguments).stream()
                .findFirst()
                .orElse(0L);
    }

    public void insert(String table, List<String> columns, List<? extends List<? extends @Nullable Object>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        if (isPostgres()) {
            jdbc.execute((Connection connection) -> Copy.into(connection, table, columns, rows));
            return;
        }
        String sql = "INSERT INTO " + table + " (" + quoted(columns) + ") VALUES (" + "?, ".repeat(columns.size() - 1)
                + "?)";
        jdbc.execute(sql(sql), (PreparedStatement statement) -> {
            for (List<? extends @Nullable Object> row : rows) {
                for (int i = 0; i < row.size(); i++) {
                    statement.setObject(i + 1, row.get(i));
                }
                statement.addBatch();
            }
            return statement.executeBatch();
        });
    }

    public static String quoted(List<String> columns) {
        return '"' + String.join("\", \"", columns) + '"';
    }

    /** Closes the connections and keeps the lock, so that the file can be replaced. */
    void disconnect() {
        pool.close();
    }

    @Override
    public void close() {
        try (lock) {
            pool.close();
        }
    }

    private static int compareCodePoints(String a, String b) {
        for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Integer.compare(a.codePointAt(i), b.codePointAt(i));
            }
        }
        return a.length() - b.length();
    }
}
