package org.equirange.read.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.equirange.read.bytes.Source;
import org.equirange.support.Refusal;

/** Decides a text's encoding from its byte-order mark or, failing that, from all its bytes. */
public final class Encodings {
    public static final String EXAMPLES =
            "x-windows-949 for Korean, GB18030 for Chinese, windows-31j for Japanese or windows-1251 for Cyrillic";

    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int SAMPLE = 4096;

    private Encodings() {}

    public static Charset detect(Source source, Dialect dialect) {
        byte[] head = source.head(SAMPLE);
        if (head.length == 0) {
            throw Refusal.input(source.name() + " is empty. Export it again.");
        }
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("fffe") || isWide(head, 1)) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.startsWith("feff") || isWide(head, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        long controls = IntStream.range(0, head.length)
                .filter(i -> head[i] >= 0 && head[i] < '\t')
                .count();
        // Text has next to no control bytes, and random bytes have 3.5%.
        if (controls * 100 > head.length) {
            throw binary(source);
        }
        return dialect.encoding().orElseGet(() -> utf8OrWindows(source, dialect));
    }

    /** UTF-16 without a mark: the high byte of nearly every character is zero. */
    private static boolean isWide(byte[] head, int highByte) {
        long zeros = IntStream.range(0, head.length / 2)
                .filter(i -> head[2 * i + highByte] == 0 && head[2 * i + 1 - highByte] >= '\t')
                .count();
        return zeros * 2 > 0.8 * head.length;
    }

    private static Charset utf8OrWindows(Source source, Dialect dialect) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
        CharBuffer chars = CharBuffer.allocate(1 << 16);
        long continuations = 0;
        long invalid = 0;
        try (InputStream in = source.opener().open()) {
            for (boolean last = false; !last; bytes.compact()) {
                int n = in.read(bytes.array(), bytes.position(), bytes.remaining());
                last = n < 0;
                bytes.position(bytes.position() + Math.max(n, 0)).flip();
                skipAscii(bytes);
                CoderResult result;
                do {
                    int before = bytes.position();
                    result = decoder.decode(bytes, chars.clear(), last);
                    continuations += bytes.position() - before - chars.position();
                    if (result.isError()) {
                        invalid++;
                        bytes.position(bytes.position() + 1);
                    }
                } while (!result.isUnderflow());
            }
        } catch (IOException e) {
            throw Refusal.unreadable(source.name(), e);
        }
        if (invalid > 0 && continuations * 10 > invalid) {
            throw Refusal.input(source.name()
                    + " is in an Asian encoding, mixes UTF-8 with another, or is damaged. Save it again as UTF-8"
                    + (dialect.section().isEmpty()
                            ? "."
                            : ", or set " + dialect.section() + ".encoding, to " + EXAMPLES + "."));
        }
        return invalid == 0 ? UTF_8 : WINDOWS;
    }

    /** Eight bytes at a time, which is quicker than decoding them. */
    private static void skipAscii(ByteBuffer bytes) {
        int i = bytes.position();
        while (i + Long.BYTES <= bytes.limit() && (bytes.getLong(i) & 0x8080808080808080L) == 0) {
            i += Long.BYTES;
        }
        bytes.position(i);
    }

    private static Refusal binary(Source source) {
        return Refusal.input(
                source.name()
                        + " is a binary file, not a table. Give a CSV, Excel, Parquet or Stata file, plain or in a gzip or zip.");
    }
}
