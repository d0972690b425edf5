package org.equirange.store.connection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.equirange.support.StoredValues;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;

/** Loads rows into PostgreSQL with COPY, which is several times quicker than INSERT. */
final class Copy {
    private Copy() {}

    static long into(
            Connection connection,
            String table,
            List<String> columns,
            List<? extends List<? extends @Nullable Object>> rows)
            throws SQLException {
        StringBuilder text = new StringBuilder();
        for (List<? extends @Nullable Object> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                append(row.get(i), text);
                text.append(i == row.size() - 1 ? '\n' : '\t');
            }
        }
        try {
            String sql = "COPY " + table + " (" + Database.quoted(columns) + ") FROM STDIN";
            InputStream in = new ByteArrayInputStream(text.toString().getBytes(UTF_8));
            return connection.unwrap(PGConnection.class).getCopyAPI().copyIn(sql, in);
        } catch (IOException e) {
            throw new SQLException(e.getMessage(), "08006", e);
        }
    }

    private static void append(@Nullable Object value, StringBuilder text) {
        if (value == null) {
            text.append("\\N");
        } else if (value instanceof byte[] bytes) {
            text.append("\\\\x").append(HexFormat.of().formatHex(bytes));
        } else if (value instanceof Number number) {
            text.append(StoredValues.text(number));
        } else {
            String plain = value instanceof Object[] array
                    ? Stream.of(array).map(Copy::element).collect(joining(",", "{", "}"))
                    : value.toString();
            text.append(plain.replace("\\", "\\\\")
                    .replace("\t", "\\t")
                    .replace("\n", "\\n")
                    .replace("\r", "\\r"));
        }
    }

    private static String element(@Nullable Object value) {
        return value == null
                ? "NULL"
                : value instanceof Number number
                        ? StoredValues.text(number)
                        : '"' + value.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
