package org.equirange.document.typed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.commons.io.function.Uncheck;

/** Writes numbers with their lowest byte first, and counts the bytes. */
final class LittleEndian {
    private final OutputStream out;
    private final ByteBuffer scratch = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private long position;

    LittleEndian(OutputStream out) {
        this.out = out;
    }

    long position() {
        return position;
    }

    /** The lowest {@code width} bytes of a number. */
    LittleEndian whole(long value, int width) {
        return bytes(scratch.putLong(0, value).array(), width);
    }

    LittleEndian number(double value) {
        return whole(Double.doubleToLongBits(value), Long.BYTES);
    }

    LittleEndian ascii(String text) {
        return bytes(text.getBytes(ISO_8859_1));
    }

    LittleEndian bytes(byte[] bytes) {
        return bytes(bytes, bytes.length);
    }

    /** Exactly {@code width} bytes, filled up with zeros. */
    LittleEndian bytes(byte[] bytes, int width) {
        Uncheck.run(() -> out.write(width > bytes.length ? Arrays.copyOf(bytes, width) : bytes, 0, width));
        position += width;
        return this;
    }
}
