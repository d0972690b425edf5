package org.equirange.read.tables;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.equirange.panel.Figures;
import org.equirange.read.Limits;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.support.Refusal;
import org.equirange.support.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * A user's table as its file had it, titles included, so that it can be stored with a run and read again without the file.
 *
 * @param digest identifies the content under this name
 * @param fileSha256 that of the file's bytes
 * @param delimiter "" for any format but text
 * @param packed each row as one text: its line, and then a tab, a letter for the type and the text of each cell
 */
public record UserTable(
        String digest, String name, String fileSha256, String format, String delimiter, List<String> packed)
        implements Grid {
    public UserTable {
        packed = List.copyOf(packed);
    }

    /** Reads a grid whole, and stops as soon as it passes a limit. */
    static UserTable of(Grid grid) {
        List<String> packed = new ArrayList<>();
        MessageDigest content = Sha256.start();
        long chars = 0;
        try (Rows rows = grid.open()) {
            for (CellRow row = rows.next(); row != null; row = rows.next()) {
                if (row.isBroken()) {
                    throw Refusal.input(grid.name() + ", line " + row.line()
                            + ": a quote opens here and is not closed. Close it, or remove it.");
                }
                String text = pack(row);
                packed.add(text);
                content.update((text + '\n').getBytes(StandardCharsets.UTF_8));
                chars += text.length();
                if (packed.size() > Limits.TABLE_ROWS + Limits.TITLE_ROWS + 1) {
                    throw tooLarge(grid.name(), Figures.count(Limits.TABLE_ROWS, "row"));
                } else if (chars > Limits.TABLE_CHARS) {
                    throw tooLarge(grid.name(), Figures.count(Limits.TABLE_CHARS, "character"));
                }
            }
            String sha256 = Sha256.hex(grid.source().file());
            String digest = Sha256.hex(grid.name() + sha256 + HexFormat.of().formatHex(content.digest()));
            String delimiter = grid.separator().map(String::valueOf).orElse("");
            return new UserTable(digest.substring(0, 16), grid.name(), sha256, grid.format(), delimiter, packed);
        } catch (IOException e) {
            throw Refusal.unreadable(grid.name(), e);
        }
    }

    static Refusal tooLarge(String name, String limit) {
        return Refusal.input(name + " has more than " + limit
                + ", the limit for a test's table. Leave out the rows or columns that the test does not need.");
    }

    /** The same table with other rows, for whoever stores them in parts. */
    public UserTable with(List<String> rows) {
        return new UserTable(digest, name, fileSha256, format, delimiter, rows);
    }

    /** The row at a position, counted from 0 at the first that is not empty. */
    public CellRow row(int index) {
        String[] cells = packed.get(index).split("\t", -1);
        CellRow row = new CellRow();
        row.begin(Long.parseLong(cells[0]));
        for (int i = 1; i < cells.length; i++) {
            append(row, cells[i]);
        }
        return row;
    }

    /** One cell, as a row of its own. It is much faster than the whole row. */
    CellRow cell(int index, int column) {
        String text = packed.get(index);
        int start = text.indexOf('\t');
        CellRow row = new CellRow();
        row.begin(Long.parseLong(text, 0, start < 0 ? text.length() : start, 10));
        for (int i = 0; i < column && start >= 0; i++) {
            start = text.indexOf('\t', start + 1);
        }
        if (start >= 0) {
            int end = text.indexOf('\t', start + 1);
            append(row, text.substring(start + 1, end < 0 ? text.length() : end));
        }
        return row;
    }

    /** All that a row holds, without its line. */
    String content(int index) {
        return packed.get(index).substring(packed.get(index).indexOf('\t') + 1);
    }

    private static void append(CellRow row, String cell) {
        if (cell.charAt(0) == 't') {
            row.append(cell.substring(1));
        } else {
            row.appendNumber(cell.substring(1));
        }
        if (cell.charAt(0) == 'p') {
            row.markPercent();
        }
    }

    private static String pack(CellRow row) {
        StringBuilder text = new StringBuilder().append(row.line());
        for (int i = 0, width = row.width(); i < width; i++) {
            text.append('\t')
                    .append(row.isPercent(i) ? 'p' : row.isNumeric(i) ? 'n' : 't')
                    .append(row.text(i).replace('\t', ' '));
        }
        return text.toString();
    }

    @Override
    public Source source() {
        return new Source(name, Path.of(""), false, InputStream::nullInputStream);
    }

    @Override
    public Optional<Character> separator() {
        return delimiter.isEmpty() ? Optional.empty() : Optional.of(delimiter.charAt(0));
    }

    @Override
    public Rows open() {
        Iterator<CellRow> rows =
                IntStream.range(0, packed.size()).mapToObj(this::row).iterator();
        return new Rows() {
            @Override
            public @Nullable CellRow next() {
                return rows.hasNext() ? rows.next() : null;
            }

            @Override
            public void close() {}
        };
    }
}
