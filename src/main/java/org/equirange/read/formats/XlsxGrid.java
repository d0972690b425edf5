package org.equirange.read.formats;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.equirange.read.Dialect;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook, streamed. Formulas count as their saved values. */
public record XlsxGrid(Source source, String sheetName) implements Grid {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|\\\\.");
    private static final Pattern DATE_CODES = Pattern.compile("[yYdD]");

    static List<Grid> candidates(Source source, Dialect dialect) {
        WorkbookLimits.check(source);
        List<String> names = guarded(source, () -> {
            try (ReadableWorkbook book = openBook(source)) {
                return book.getSheets().map(Sheet::getName).toList();
            }
        });
        List<String> wanted = names.stream()
                .filter(name -> dialect.sheet().map(name::equalsIgnoreCase).orElse(true))
                .toList();
        if (wanted.isEmpty()) {
            throw Refusal.input(
                    source.name() + " has no sheet " + dialect.sheet().orElse("at all") + ". "
                            + Spelling.suggest(dialect.sheet().orElse(""), names));
        }
        return wanted.stream().<Grid>map(name -> new XlsxGrid(source, name)).toList();
    }

    @Override
    public String format() {
        return "workbook, sheet \"" + sheetName + "\"";
    }

    @Override
    public Optional<Character> separator() {
        return Optional.empty();
    }

    @Override
    public Rows open() {
        ReadableWorkbook book = guarded(source, () -> openBook(source));
        Iterator<Row> rows = guarded(
                source,
                () -> book.findSheet(sheetName).orElseThrow().openStream().iterator());
        CellRow cells = new CellRow();
        Map<String, Boolean> dateFormats = new HashMap<>();
        return new Rows() {
            @Override
            public @Nullable CellRow next() {
                return guarded(source, () -> {
                            while (rows.hasNext()) {
                                fill(cells, rows.next(), dateFormats);
                                if (cells.filled(1) > 0) {
                                    return true;
                                }
                            }
                            return false;
                        })
                        ? cells
                        : null;
            }

            @Override
            public void close() {
                try {
                    book.close();
                } catch (IOException e) {
                    throw Refusal.unreadable(source.name(), e);
                }
            }
        };
    }

    private void fill(CellRow cells, Row row, Map<String, Boolean> dateFormats) {
        Grid.checkWidth(source, row.getRowNum(), row.getCellCount());
        List<String> texts = new ArrayList<>(row.getCellCount());
        BitSet numeric = new BitSet();
        for (Cell cell : row) {
            Object value = cell == null ? null : cell.getValue();
            if (cell != null && cell.getType() != CellType.STRING && value instanceof BigDecimal number) {
                String format = requireNonNullElse(cell.getDataFormatString(), "");
                int id = requireNonNullElse(cell.getDataFormatId(), 0);
                if ((id >= 14 && id <= 17) || id == 22 || dateFormats.computeIfAbsent(format, XlsxGrid::isDateFormat)) {
                    texts.add(date(cell, number));
                } else {
                    numeric.set(texts.size());
                    texts.add(numberText(number, format));
                }
            } else if (cell != null && cell.getType() == CellType.FORMULA && value == null) {
                texts.add("=" + cell.getFormula());
            } else {
                texts.add(value == null ? "" : value.toString());
            }
        }
        cells.set(row.getRowNum(), texts);
        numeric.stream().forEach(cells::markNumeric);
    }

    private static String date(Cell cell, BigDecimal serial) {
        // A formula's cell cannot be asked for its date, but Dates reads a serial as well.
        return cell.getType() == CellType.NUMBER && serial.abs().doubleValue() < 1e6
                ? cell.asDate().toLocalDate().toString()
                : serial.toString();
    }

    /** A whole number keeps the leading zeros that a format such as 000000 shows. */
    private static String numberText(BigDecimal number, String format) {
        if (Math.abs(number.scale()) > 40) {
            return number.toString();
        }
        String text = number.stripTrailingZeros().toPlainString();
        boolean padded = format.length() > text.length()
                && format.chars().allMatch(c -> c == '0')
                && text.chars().allMatch(Character::isDigit);
        return padded ? "0".repeat(format.length() - text.length()) + text : text;
    }

    private static boolean isDateFormat(String format) {
        return !format.equalsIgnoreCase("Standard")
                && DATE_CODES.matcher(LITERALS.matcher(format).replaceAll("")).find();
    }

    private static ReadableWorkbook openBook(Source source) throws IOException {
        ReadingOptions options = new ReadingOptions(true, true);
        if (!source.packed()) {
            return new ReadableWorkbook(source.file().toFile(), options);
        }
        try (InputStream in = source.opener().open()) {
            return new ReadableWorkbook(in, options);
        }
    }

    private interface Step<T> {
        T run() throws IOException;
    }

    /** The reader reports a damaged workbook through unchecked exceptions of many kinds. */
    private static <T> T guarded(Source source, Step<T> step) {
        try {
            return step.run();
        } catch (Refusal e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new Refusal(
                    Refusal.Fault.INPUT,
                    source.name() + " is not a readable xlsx workbook. Open it and save it again as xlsx or CSV.",
                    e);
        }
    }

    @Override
    public Optional<String> sheet() {
        return Optional.of(sheetName);
    }
}
