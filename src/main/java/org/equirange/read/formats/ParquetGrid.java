package org.equirange.read.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.equirange.read.bytes.ExpansionLimit;
import org.equirange.read.bytes.Partitions;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.cells.Span;

/** A Parquet file's plain columns, streamed page by page. Its names are line 1; nested columns are left out. */
record ParquetGrid(Source source) implements Grid {
    private static final int TAIL = 8;

    /**
     * A column at the top of the schema.
     *
     * @param leaf its place among the chunks of a row group
     */
    private record Leaf(SchemaElement element, int leaf) {}

    static List<Grid> candidates(Source source) {
        return List.of(new ParquetGrid(source));
    }

    @Override
    public String format() {
        return "Parquet";
    }

    @Override
    public Rows open() {
        return open(Span.WHOLE);
    }

    /** A span's bounds count row groups. */
    @Override
    public List<Span> cut(long size) {
        List<RowGroup> groups = decoding().run(() -> {
            try (SeekableByteChannel file = source.channel()) {
                return footer(file).getRow_groups();
            }
        });
        List<Span> spans = new ArrayList<>();
        Span open = Span.WHOLE;
        long line = 2;
        long bytes = 0;
        for (int i = 0; i < groups.size() - 1; i++) {
            line += groups.get(i).getNum_rows();
            bytes += groups.get(i).getTotal_byte_size();
            if (bytes >= size) {
                spans.add(new Span(open.start(), i + 1L, open.firstLine()));
                open = new Span(i + 1L, Long.MAX_VALUE, line);
                bytes = 0;
            }
        }
        spans.add(open);
        return spans;
    }

    @Override
    public Rows open(Span span) {
        SeekableByteChannel file = decoding().run(source::channel);
        return decoding().rows(file, () -> new Filler(file, span));
    }

    private Decoding decoding() {
        return new Decoding(source, "Parquet file");
    }

    private FileMetaData footer(SeekableByteChannel file) throws IOException {
        ByteBuffer tail = ByteBuffer.wrap(ParquetPages.read(file, file.size() - TAIL, TAIL))
                .order(ByteOrder.LITTLE_ENDIAN);
        int length = tail.getInt();
        Decoding.require(new String(tail.array(), 4, 4, ISO_8859_1).equals("PAR1"));
        decoding().checkMemory(length);
        FileMetaData footer = Util.readFileMetaData(
                new ByteArrayInputStream(ParquetPages.read(file, file.size() - TAIL - length, length)), length);
        Decoding.require(
                footer.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum() == footer.getNum_rows());
        // Runs of one value take next to no room, so a tiny file could keep the reader busy for hours.
        ExpansionLimit.check((double) footer.getNum_rows() * footer.getSchemaSize(), source.name(), file.size());
        return footer;
    }

    /** The schema is a tree, written depth first. */
    private static List<Leaf> plainColumns(List<SchemaElement> schema) {
        List<Leaf> columns = new ArrayList<>();
        int leaves = 0;
        long nested = 0;
        for (SchemaElement element : schema.subList(1, schema.size())) {
            if (nested == 0
                    && element.getNum_children() == 0
                    && element.getRepetition_type() != FieldRepetitionType.REPEATED) {
                columns.add(new Leaf(element, leaves));
            }
            nested += element.getNum_children() - (nested > 0 ? 1 : 0);
            leaves += element.getNum_children() == 0 ? 1 : 0;
        }
        return columns;
    }

    private final class Filler implements Decoding.RowFiller {
        private final SeekableByteChannel file;
        private final Iterator<RowGroup> groups;
        private final List<Leaf> leaves;
        private final List<ParquetColumn> columns = new ArrayList<>();
        private final Map<String, ZoneId> zones;
        private final Map<String, String> partitions = Partitions.of(source);
        private long line;
        private long left;

        Filler(SeekableByteChannel file, Span span) throws IOException {
            this.file = file;
            FileMetaData footer = footer(file);
            List<RowGroup> all = footer.getRow_groups();
            groups = all.subList((int) span.start(), (int) Math.min(span.end(), all.size()))
                    .iterator();
            leaves = plainColumns(footer.getSchema());
            Grid.checkWidth(source, 1, leaves.size());
            zones = ArrowZones.of(footer);
            leaves.forEach(leaf -> partitions.remove(leaf.element().getName()));
            line = span.firstLine();
        }

        @Override
        public boolean fill(CellRow row) throws IOException {
            if (line == 1) {
                row.begin(line++);
                leaves.forEach(leaf -> row.append(leaf.element().getName()));
                partitions.keySet().forEach(row::append);
                return !leaves.isEmpty();
            }
            while (left == 0) {
                if (!groups.hasNext()) {
                    return false;
                }
                start(groups.next());
            }
            left--;
            row.begin(line++);
            for (int i = 0; i < columns.size(); i++) {
                columns.get(i).appendNext(row);
            }
            partitions.values().forEach(row::append);
            return true;
        }

        private void start(RowGroup group) throws IOException {
            left = group.getNum_rows();
            Decoding.require(left >= 0);
            columns.clear();
            for (int i = 0; i < leaves.size() && left > 0; i++) {
                ColumnMetaData chunk =
                        group.getColumns().get(leaves.get(i).leaf()).getMeta_data();
                SchemaElement element = leaves.get(i).element();
                Decoding.require(chunk.getNum_values() == left && chunk.getType() == element.getType());
                columns.add(new ParquetColumn(
                        decoding(),
                        element,
                        new ParquetPages(decoding(), file, chunk),
                        Optional.ofNullable(zones.get(element.getName()))));
            }
        }
    }
}
