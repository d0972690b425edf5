package org.equirange.read.formats;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RecordBase;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.equirange.read.Limits;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.values.Dialect;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel 97-2003 workbook, streamed record by record. Formulas count as their saved values. */
record XlsGrid(Source source, SheetEntry entry) implements SheetGrid {
    private static final String FORMAT = "xls workbook";
    private static final int BIFF8 = 0x600;

    static List<Grid> candidates(Source source, Dialect dialect) {
        List<SheetEntry> sheets = new Decoding(source, FORMAT).run(() -> {
            try (POIFSFileSystem container = container(source)) {
                return new Globals(source, container).sheets;
            }
        });
        return SheetEntry.choose(sheets, source, dialect).stream()
                .<Grid>map(sheet -> new XlsGrid(source, sheet))
                .toList();
    }

    @Override
    public Rows open() {
        Decoding decoding = new Decoding(source, FORMAT);
        POIFSFileSystem container = decoding.run(() -> container(source));
        return decoding.rows(container, () -> {
            Globals globals = new Globals(source, container);
            InputStream bytes = container.createDocumentInputStream(globals.streamName);
            bytes.skipNBytes(Long.parseLong(entry.place()));
            return new Cells(globals, new RecordFactoryInputStream(bytes, false));
        });
    }

    private static POIFSFileSystem container(Source source) throws IOException {
        if (!source.packed()) {
            return new POIFSFileSystem(source.file().toFile(), true);
        }
        try (SeekableByteChannel bytes = source.channel()) {
            return new POIFSFileSystem(Channels.newInputStream(bytes));
        }
    }

    /** The records before the first sheet. */
    private static final class Globals {
        final List<SheetEntry> sheets = new ArrayList<>();
        final List<NumberStyle> styles = new ArrayList<>();
        final String streamName;
        SSTRecord texts = new SSTRecord();
        boolean from1904;

        Globals(Source source, POIFSFileSystem container) throws IOException {
            Refusal unsupported = Refusal.input(source.name()
                    + " is password-protected, older than Excel 97, or no workbook. Save it as xlsx or CSV.");
            streamName = container.getRoot().getEntryNames().stream()
                    .filter("Workbook"::equalsIgnoreCase)
                    .findAny()
                    .orElseThrow(() -> unsupported);
            try {
                read(new RecordFactoryInputStream(container.createDocumentInputStream(streamName), false));
            } catch (EncryptedDocumentException e) {
                throw unsupported;
            }
        }

        private void read(RecordFactoryInputStream records) throws IOException {
            Decoding.require(records.nextRecord() instanceof BOFRecord first && first.getVersion() == BIFF8);
            Map<Integer, String> codes = new HashMap<>();
            for (RecordBase record = records.nextRecord();
                    !(record instanceof EOFRecord);
                    record = records.nextRecord()) {
                Decoding.require(record != null);
                if (record instanceof BoundSheetRecord sheet) {
                    sheets.add(new SheetEntry(
                            sheet.getSheetname(),
                            sheet.isHidden() || sheet.isVeryHidden(),
                            String.valueOf(sheet.getPositionOfBof())));
                } else if (record instanceof FormatRecord format) {
                    codes.put(format.getIndexCode(), format.getFormatString());
                } else if (record instanceof ExtendedFormatRecord style) {
                    int id = style.getFormatIndex();
                    styles.add(NumberStyle.of(id, codes.getOrDefault(id, "")));
                } else if (record instanceof DateWindow1904Record window) {
                    from1904 = window.getWindowing() == 1;
                } else if (record instanceof SSTRecord table) {
                    texts = table;
                }
            }
        }
    }

    /** Gathers a sheet's cell records, which come row by row. */
    private static final class Cells implements Decoding.RowFiller {
        private final Globals globals;
        private final RecordFactoryInputStream records;
        private @Nullable CellValueRecordInterface ahead;
        /** A chart inside the sheet has its own start and end, and cells that are not the sheet's. */
        private int depth = 1;

        Cells(Globals globals, RecordFactoryInputStream records) throws IOException {
            this.globals = globals;
            this.records = records;
            RecordBase first = records.nextRecord();
            Decoding.require(first instanceof BOFRecord);
            // A chart sheet keeps its points in records of cells too.
            ahead = first instanceof BOFRecord start && start.getType() == BOFRecord.TYPE_WORKSHEET ? nextCell() : null;
        }

        @Override
        public boolean fill(CellRow row) throws IOException {
            if (ahead == null) {
                return false;
            }
            Decoding.require(ahead.getRow() >= row.line());
            row.begin(ahead.getRow() + 1L);
            for (; ahead != null && ahead.getRow() + 1L == row.line(); ahead = nextCell()) {
                Decoding.require(ahead.getColumn() >= row.size() && ahead.getColumn() < Limits.COLUMNS);
                while (row.size() < ahead.getColumn()) {
                    row.append("");
                }
                append(ahead, row);
            }
            return true;
        }

        private void append(CellValueRecordInterface cell, CellRow row) throws IOException {
            if (cell instanceof NumberRecord number) {
                appendNumber(cell, number.getValue(), row);
            } else if (cell instanceof LabelSSTRecord label) {
                row.append(globals.texts.getString(label.getSSTIndex()).getString());
            } else if (cell instanceof LabelRecord label) {
                row.append(label.getValue());
            } else if (cell instanceof BoolErrRecord flag) {
                row.append(flag.isError() ? error(flag.getErrorValue()) : String.valueOf(flag.getBooleanValue()));
            } else if (cell instanceof FormulaRecord formula) {
                CellType type = formula.getCachedResultType();
                if (type == CellType.NUMERIC) {
                    appendNumber(cell, formula.getValue(), row);
                } else if (type == CellType.STRING) {
                    row.append(formula.hasCachedResultString() ? formulaText() : "");
                } else {
                    row.append(
                            type == CellType.ERROR
                                    ? error(formula.getCachedErrorValue())
                                    : String.valueOf(formula.getCachedBooleanValue()));
                }
            } else {
                row.append("");
            }
        }

        private void appendNumber(CellValueRecordInterface cell, double number, CellRow row) {
            globals.styles.get(cell.getXFIndex()).append(row, BigDecimal.valueOf(number), globals.from1904);
        }

        private static String error(int code) {
            return FormulaError.forInt(code).getString();
        }

        /** A formula's text follows it in a record of its own. */
        private String formulaText() throws IOException {
            while (true) {
                RecordBase record = records.nextRecord();
                Decoding.require(record != null && !(record instanceof CellValueRecordInterface));
                if (record instanceof StringRecord text) {
                    return text.getString();
                }
            }
        }

        private @Nullable CellValueRecordInterface nextCell() throws IOException {
            while (depth > 0) {
                RecordBase record = records.nextRecord();
                Decoding.require(record != null);
                depth += record instanceof BOFRecord ? 1 : record instanceof EOFRecord ? -1 : 0;
                if (depth == 1 && record instanceof CellValueRecordInterface cell) {
                    return cell;
                }
            }
            return null;
        }
    }
}
