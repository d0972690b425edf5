package org.equirange.method.price;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.equirange.method.range.settings.DecisionFile;
import org.equirange.panel.Figures;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.read.tables.HeadedTable;
import org.equirange.support.Sha256;

/** Tells a table's rows apart, whatever their order, and finds those that are no transaction. */
final class RowIds {
    private static final int DIGEST_DIGITS = 8;

    private final HeadedTable table;
    private final Optional<Integer> column;
    private final String[] written;
    private final Set<String> shared = new TreeSet<>();
    private final BitSet repeats = new BitSet();

    /** Without a column of identifiers, a row goes by its line, and equal rows are different transactions. */
    RowIds(HeadedTable table, Optional<Integer> column) {
        this.table = table;
        this.column = column;
        written = new String[table.size()];
        Arrays.setAll(
                written,
                row -> column.map(index -> DecisionFile.firm(table.text(row, index)))
                        .orElse(""));
        Map<String, Integer> firsts = new HashMap<>();
        Set<String> contents = new HashSet<>();
        for (int row = 0; row < written.length; row++) {
            Integer first = written[row].isEmpty() ? null : firsts.putIfAbsent(written[row], row);
            if (first == null) {
                continue;
            }
            String content = table.content(row);
            if (content.equals(table.content(first)) || !contents.add(Sha256.hex(content))) {
                repeats.set(row);
            } else if (defect(row).isEmpty()) {
                shared.add(written[row]);
            }
        }
    }

    String written(int row) {
        return written[row].isEmpty() ? "line " + table.line(row) : written[row];
    }

    /** Rows that share an identifier are told apart by a digest of their cells. */
    String id(int row) {
        if (repeats.get(row)) {
            return written[row] + " (repeated)";
        }
        return shared.contains(written[row])
                ? written[row] + " #" + Sha256.hex(table.content(row)).substring(0, DIGEST_DIGITS)
                : written(row);
    }

    Optional<Message> defect(int row) {
        if (HeadedTable.isSummary(column.isPresent() ? written[row] : table.text(row, 0))) {
            return Optional.of(MessageCode.ROW_TOTAL.with());
        } else if (column.isPresent() && written[row].isEmpty()) {
            return Optional.of(MessageCode.ROW_BLANK.with(table.header(column.get())));
        }
        return repeats.get(row) ? Optional.of(MessageCode.ROW_REPEATED.with()) : Optional.empty();
    }

    List<Message> cautions() {
        List<Message> cautions = new ArrayList<>();
        if (!repeats.isEmpty()) {
            cautions.add(MessageCode.ROWS_REPEATED.with(
                    table.name(), Figures.count(repeats.cardinality(), "row"), table.line(repeats.nextSetBit(0))));
        }
        shared.stream()
                .findFirst()
                .ifPresent(id -> cautions.add(
                        MessageCode.ROWS_SHARE_ID.with(table.name(), table.header(column.orElseThrow()), id)));
        return cautions;
    }
}
