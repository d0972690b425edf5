package org.equirange.read.formats;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group. Only one is in memory at a time, however large the group is. */
final class ParquetPages implements PageReader {
    private final Decoding decoding;
    private final SeekableByteChannel file;
    private final ColumnMetaData chunk;
    private long position;

    /** A page's header, with its bytes as they are stored. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Stored(PageHeader header, byte[] bytes) {}

    ParquetPages(Decoding decoding, SeekableByteChannel file, ColumnMetaData chunk) {
        this.decoding = decoding;
        this.file = file;
        this.chunk = chunk;
        long dictionary = chunk.getDictionary_page_offset();
        position = dictionary > 0 ? Math.min(dictionary, chunk.getData_page_offset()) : chunk.getData_page_offset();
    }

    static byte[] read(SeekableByteChannel file, long from, int length) throws IOException {
        Decoding.require(from >= 0 && length >= 0 && from + length <= file.size());
        return Channels.newInputStream(file.position(from)).readNBytes(length);
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        long start = position;
        Stored page = decoding.run(this::next);
        if (page.header().getType() != PageType.DICTIONARY_PAGE) {
            position = start;
            return null;
        }
        return decoding.run(() -> {
            DictionaryPageHeader header = page.header().getDictionary_page_header();
            int size = page.header().getUncompressed_page_size();
            Decoding.require(header.getNum_values() <= size);
            return new DictionaryPage(
                    unpack(page.bytes(), 0, size), header.getNum_values(), encoding(header.getEncoding()));
        });
    }

    @Override
    public DataPage readPage() {
        return decoding.run(() -> {
            Stored page = next();
            int size = page.header().getUncompressed_page_size();
            if (page.header().getType() == PageType.DATA_PAGE) {
                DataPageHeader header = page.header().getData_page_header();
                Decoding.require(header.getNum_values() <= chunk.getNum_values());
                return new DataPageV1(
                        unpack(page.bytes(), 0, size),
                        header.getNum_values(),
                        size,
                        null,
                        encoding(header.getRepetition_level_encoding()),
                        encoding(header.getDefinition_level_encoding()),
                        encoding(header.getEncoding()));
            }
            // In the second version the levels come first, and are never compressed.
            DataPageHeaderV2 header = page.header().getData_page_header_v2();
            int repetitions = header.getRepetition_levels_byte_length();
            int levels = repetitions + header.getDefinition_levels_byte_length();
            return DataPageV2.uncompressed(
                    header.getNum_rows(),
                    header.getNum_nulls(),
                    header.getNum_values(),
                    BytesInput.from(page.bytes(), 0, repetitions),
                    BytesInput.from(page.bytes(), repetitions, levels - repetitions),
                    encoding(header.getEncoding()),
                    header.isIs_compressed() && size > levels
                            ? unpack(page.bytes(), levels, size - levels)
                            : BytesInput.from(page.bytes(), levels, page.bytes().length - levels),
                    null);
        });
    }

    private Stored next() throws IOException {
        PageHeader header = Util.readPageHeader(Channels.newInputStream(file.position(position)));
        decoding.checkMemory(Math.max(header.getCompressed_page_size(), header.getUncompressed_page_size()));
        byte[] bytes = read(file, file.position(), header.getCompressed_page_size());
        position = file.position();
        if (header.isSetCrc()) {
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            Decoding.require((int) checksum.getValue() == header.getCrc());
        }
        return new Stored(header, bytes);
    }

    private BytesInput unpack(byte[] stored, int from, int size) throws IOException {
        byte[] bytes = switch (chunk.getCodec()) {
            case UNCOMPRESSED -> Arrays.copyOfRange(stored, from, stored.length);
            case GZIP -> {
                try (InputStream in =
                        new GZIPInputStream(new ByteArrayInputStream(stored, from, stored.length - from))) {
                    yield in.readNBytes(size + 1);
                }
            }
            case SNAPPY -> unpack(new SnappyDecompressor(), stored, from, size);
            case ZSTD -> unpack(new ZstdDecompressor(), stored, from, size);
            case LZ4_RAW -> unpack(new Lz4Decompressor(), stored, from, size);
            default ->
                throw Refusal.input(decoding.source().name() + " is compressed with " + chunk.getCodec()
                        + ", which is not read. Write it again with Snappy, Zstandard or gzip.");
        };
        Decoding.require(bytes.length == size);
        return BytesInput.from(bytes);
    }

    private static byte[] unpack(Decompressor codec, byte[] stored, int from, int size) throws IOException {
        byte[] bytes = new byte[size];
        Decoding.require(codec.decompress(stored, from, stored.length - from, bytes, 0, size) == size);
        return bytes;
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }
}
