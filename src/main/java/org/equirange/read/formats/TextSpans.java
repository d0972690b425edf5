package org.equirange.read.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.equirange.read.Limits;
import org.equirange.read.cells.Rows;
import org.equirange.read.cells.Span;
import org.equirange.support.Refusal;

/** Cuts delimited text into spans that start with a record, and reads one. */
final class TextSpans {

    private TextSpans() {}

    /**
     * Cuts a grid into spans of about {@code size} bytes that can be read apart. Only a plain file can be cut, and only
     * as far as its quotes are in order: from the first doubtful one on, the rest is one span.
     */
    static List<Span> cut(TextGrid text, long size) {
        if (!canCut(text) || text.source().file().toFile().length() < size + size / 2) {
            return List.of(Span.WHOLE);
        }
        try (InputStream in = text.source().opener().open()) {
            return cut(in, (byte) text.delimiter(), size);
        } catch (IOException e) {
            throw Refusal.unreadable(text.source().name(), e);
        }
    }

    private static boolean canCut(TextGrid text) {
        return !text.source().packed()
                && text.delimiter() < 0x80
                && (text.encoding().equals(UTF_8) || text.encoding().name().matches("windows-125\\d|ISO-8859-\\d+"));
    }

    private static List<Span> cut(InputStream in, byte separator, long size) throws IOException {
        List<Span> spans = new ArrayList<>();
        Span open = Span.WHOLE;
        // Each buffer keeps the byte before it at index 0.
        byte[] bytes = new byte[1 << 18];
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        bytes[0] = '\n';
        long offset = -1;
        long line = 1;
        long quoteAt = -1;
        long closedAt = -2;
        boolean orderly = true;
        for (int n = in.read(bytes, 1, bytes.length - 1); n > 0 && orderly; n = in.read(bytes, 1, bytes.length - 1)) {
            for (int i = 1; orderly; i++) {
                i = offset + i == closedAt + 1 ? i : skipPlain(buffer, i, n + 1);
                if (i > n) {
                    break;
                }
                byte b = bytes[i];
                long at = offset + i;
                byte before = bytes[i - 1];
                if (b == '"' && quoteAt >= 0) {
                    orderly = at - quoteAt < Limits.RECORD_CHARS / 2;
                    quoteAt = -1;
                    closedAt = at;
                } else if (b == '"') {
                    orderly = at == closedAt + 1
                            || before == separator
                            || before == '\n'
                            || before == '\r'
                            || (at == 3 && before == (byte) 0xBF);
                    quoteAt = at;
                } else if (b == '\n' || b == '\r') {
                    line += b == '\n' && before == '\r' ? 0 : 1;
                    if (b == '\n' && quoteAt < 0 && at + 1 - open.start() >= size) {
                        spans.add(new Span(open.start(), at + 1, open.firstLine()));
                        open = new Span(at + 1, Long.MAX_VALUE, line);
                    }
                } else {
                    orderly = at != closedAt + 1 || b == separator;
                }
            }
            bytes[0] = bytes[n];
            offset += n;
        }
        spans.add(open);
        return spans;
    }

    /** The first index at which a quote or a line break may stand. The loop has a method of its own to be compiled early. */
    private static int skipPlain(ByteBuffer buffer, int from, int to) {
        int i = from;
        // Eight bytes at a time: taking '"' + 1 from each sets the top bit of the first that is no higher than a quote.
        while (i + Long.BYTES <= to) {
            long word = buffer.getLong(i);
            if (((word - 0x2323232323232323L) & ~word & 0x8080808080808080L) != 0) {
                break;
            }
            i += Long.BYTES;
        }
        while (i < to && buffer.get(i) > '"') {
            i++;
        }
        return i;
    }

    /** The rows of a span of the grid that it was cut from. */
    static Rows open(TextGrid text, Span span) {
        try {
            FileChannel file = FileChannel.open(text.source().file()).position(span.start());
            InputStream bytes = new FilterInputStream(Channels.newInputStream(file)) {
                private long left = span.end() - span.start();

                @Override
                public int read(byte[] buffer, int offset, int length) throws IOException {
                    int n = left <= 0 ? -1 : in.read(buffer, offset, (int) Math.min(length, left));
                    left -= Math.max(0, n);
                    return n;
                }

                /** The channel would ask the system twice, for every 8 KB. */
                @Override
                public int available() {
                    return 0;
                }
            };
            Reader chars = new InputStreamReader(new BufferedInputStream(bytes, 1 << 16), text.encoding());
            return new TextRows(text.source(), chars, text.delimiter(), span.firstLine());
        } catch (IOException e) {
            throw Refusal.unreadable(text.source().name(), e);
        }
    }
}
