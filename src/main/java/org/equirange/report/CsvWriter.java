package org.equirange.report;

import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.equirange.store.table.Columns;
import org.equirange.study.CsvDialect;
import org.equirange.support.StoredValues;
import org.jspecify.annotations.Nullable;

/** Writes RFC 4180 rows. Unlike OpenCSV's writer it lets a failed write be heard, and it keeps text from running as a formula. */
public final class CsvWriter {
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[\\d.,]*([eE][-+]?\\d+)?%?");

    private final Writer out;
    private final boolean european;
    private final char separator;
    private final StringBuilder line = new StringBuilder();

    public CsvWriter(Writer out, CsvDialect dialect) {
        this.out = out;
        european = dialect == CsvDialect.EUROPEAN;
        separator = european ? ';' : ',';
        line.append(dialect == CsvDialect.STANDARD ? "" : "\uFEFF");
    }

    /** A header, and a row for each item. */
    public <T> void table(Columns<T> columns, List<T> items) {
        row(columns.names());
        items.forEach(item -> row(columns.row(item).values()));
    }

    public void row(List<? extends @Nullable Object> values) {
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            if (i > 0) {
                line.append(separator);
            }
            if (value instanceof Number number) {
                line.append(european ? StoredValues.text(number).replace('.', ',') : StoredValues.text(number));
            } else if (value != null) {
                text(value.toString());
            }
        }
        Uncheck.run(() -> out.append(line.append("\r\n")));
        line.setLength(0);
    }

    /** A spreadsheet runs a cell that starts with = + - or @, unless an apostrophe comes first. */
    private void text(String text) {
        boolean formula = !text.isEmpty()
                && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
                && !NUMBER.matcher(text).matches();
        String safe = formula ? "'" + text : text;
        if (safe.indexOf(',') >= 0
                || safe.indexOf(';') >= 0
                || safe.indexOf('"') >= 0
                || safe.indexOf('\n') >= 0
                || safe.indexOf('\r') >= 0
                || safe.indexOf('\t') >= 0) {
            line.append('"').append(safe.replace("\"", "\"\"")).append('"');
        } else {
            line.append(safe);
        }
    }
}
