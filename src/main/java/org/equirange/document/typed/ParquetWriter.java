package org.equirange.document.typed;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.io.function.Uncheck;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.equirange.support.Resources;
import org.equirange.support.pack.Packer;
import org.jspecify.annotations.Nullable;

/** Writes a table as Parquet: optional columns in the plain encoding, one Snappy page for each column of a row group. */
public final class ParquetWriter {
    private static final long GROUP_BYTES = 8L << 20;

    private final TypedTable table;
    private final LittleEndian out;
    private final List<Page> pages = new ArrayList<>();
    private final List<RowGroup> groups = new ArrayList<>();
    private int rows;

    /** One column's values in the row group that is being filled. */
    private static final class Page {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        final LittleEndian values = new LittleEndian(bytes);
        final BitSet present = new BitSet();
        final BitSet flags = new BitSet();
        int count;
    }

    private ParquetWriter(TypedTable table, OutputStream out) {
        this.table = table;
        this.out = new LittleEndian(out);
        table.columns().forEach(column -> pages.add(new Page()));
    }

    public static void write(TypedTable table, OutputStream out) throws IOException {
        new ParquetWriter(table, out).write();
    }

    private void write() throws IOException {
        out.ascii("PAR1");
        table.rows().accept(this::add);
        flush();
        List<SchemaElement> schema =
                new ArrayList<>(List.of(new SchemaElement("schema").setNum_children(pages.size())));
        for (TypedTable.Column column : table.columns()) {
            schema.add(new SchemaElement(column.name)
                    .setType(type(column))
                    .setRepetition_type(FieldRepetitionType.OPTIONAL)
                    .setConverted_type(
                            column.type == ColumnType.TEXT
                                    ? ConvertedType.UTF8
                                    : column.type == ColumnType.DATE ? ConvertedType.DATE : null));
        }
        ByteArrayOutputStream footer = new ByteArrayOutputStream();
        Util.writeFileMetaData(
                new FileMetaData(1, schema, table.count(), groups)
                        .setCreated_by("Equirange version " + Resources.version()),
                footer);
        out.bytes(footer.toByteArray()).whole(footer.size(), Integer.BYTES).ascii("PAR1");
    }

    private static Type type(TypedTable.Column column) {
        return switch (column.type) {
            case FLAG -> Type.BOOLEAN;
            case WHOLE -> Type.INT64;
            case NUMBER -> Type.DOUBLE;
            case DATE -> Type.INT32;
            case TEXT -> Type.BYTE_ARRAY;
        };
    }

    private void add(List<@Nullable Object> row) {
        long bytes = (long) rows * pages.size() / Byte.SIZE;
        for (int i = 0; i < row.size(); i++) {
            Object value = row.get(i);
            Page page = pages.get(i);
            if (value != null) {
                switch (table.columns().get(i).type) {
                    case FLAG -> page.flags.set(page.count, (Boolean) value);
                    case WHOLE -> page.values.whole(((Number) value).longValue(), Long.BYTES);
                    case NUMBER -> page.values.number(((Number) value).doubleValue());
                    case DATE -> page.values.whole(TypedTable.epochDay(value), Integer.BYTES);
                    case TEXT -> {
                        byte[] text = TypedTable.text(value);
                        page.values.whole(text.length, Integer.BYTES).bytes(text);
                    }
                }
                page.present.set(rows);
                page.count++;
            }
            bytes += page.values.position();
        }
        rows++;
        if (bytes >= GROUP_BYTES) {
            Uncheck.run(this::flush);
        }
    }

    private void flush() throws IOException {
        if (rows == 0) {
            return;
        }
        List<ColumnChunk> chunks = new ArrayList<>();
        long bytes = 0;
        for (int i = 0; i < pages.size(); i++) {
            ColumnChunk chunk = writePage(table.columns().get(i), pages.set(i, new Page()));
            bytes += chunk.getMeta_data().getTotal_uncompressed_size();
            chunks.add(chunk);
        }
        groups.add(new RowGroup(chunks, bytes, rows));
        rows = 0;
    }

    private ColumnChunk writePage(TypedTable.Column column, Page page) throws IOException {
        // Which rows have a value is one bit-packed run, whose header counts its bytes.
        int levelBytes = (rows + Byte.SIZE - 1) / Byte.SIZE;
        Packer run = new Packer();
        run.unsigned((long) levelBytes << 1 | 1);
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        new LittleEndian(plain)
                .whole((long) run.size() + levelBytes, Integer.BYTES)
                .bytes(run.take())
                .bytes(page.present.toByteArray(), levelBytes)
                .bytes(
                        page.flags.toByteArray(),
                        column.type == ColumnType.FLAG ? (page.count + Byte.SIZE - 1) / Byte.SIZE : 0)
                .bytes(page.bytes.toByteArray());
        SnappyCompressor snappy = new SnappyCompressor();
        byte[] packed = new byte[snappy.maxCompressedLength(plain.size())];
        int size = snappy.compress(plain.toByteArray(), 0, plain.size(), packed, 0, packed.length);
        CRC32 checksum = new CRC32();
        checksum.update(packed, 0, size);
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        Util.writePageHeader(
                new PageHeader(PageType.DATA_PAGE, plain.size(), size)
                        .setCrc((int) checksum.getValue())
                        .setData_page_header(new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
                header);
        long start = out.position();
        out.bytes(header.toByteArray()).bytes(packed, size);
        return new ColumnChunk(start)
                .setMeta_data(new ColumnMetaData(
                        type(column),
                        List.of(Encoding.PLAIN, Encoding.RLE),
                        List.of(column.name),
                        CompressionCodec.SNAPPY,
                        rows,
                        (long) header.size() + plain.size(),
                        (long) header.size() + size,
                        start));
    }
}
