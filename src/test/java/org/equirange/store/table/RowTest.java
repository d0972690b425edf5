package org.equirange.store.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import org.equirange.store.connection.Failures;
import org.h2.tools.SimpleResultSet;
import org.junit.jupiter.api.Test;

class RowTest {
    private static final byte[] BYTES = "ACCEPTED".getBytes(UTF_8);

    private static Row read(int columnType, Object value) throws SQLException {
        SimpleResultSet result = new SimpleResultSet();
        result.addColumn("cell", columnType, 0, 0);
        result.addRow(value);
        result.next();
        return Row.read(result, List.of("cell"));
    }

    /** H2 stores each value with its own type, whatever the column's is. */
    @Test
    void aTextThatHasTurnedIntoBytesIsDamage() throws SQLException {
        assertThat(read(Types.VARBINARY, BYTES).get("cell")).isEqualTo(BYTES);
        for (Throwable failure : List.of(
                catchThrowable(() -> read(Types.VARCHAR, BYTES)),
                catchThrowable(() -> read(Types.ARRAY, new Object[] {"OK", BYTES})))) {
            assertThat(Failures.explain(failure).orElseThrow()).hasMessageContaining("is damaged");
        }
    }
}
