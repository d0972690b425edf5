package org.equirange.support.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Arrays;

/** Appends values to a growing byte array. {@link Unpacker} reads them back. */
public final class Packer {
    static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
    static final int RAW = 7;

    private static final ThreadLocal<Packer> REUSED = ThreadLocal.withInitial(Packer::new);

    private byte[] bytes = new byte[256];
    private int size;

    /** This thread's own packer, emptied. It serves work that is done for every firm, and that is finished before the next call. */
    public static Packer reused() {
        Packer packer = REUSED.get();
        packer.size = 0;
        return packer;
    }

    /** Seven bits a byte, lowest first; the high bit says that more follow. */
    public void unsigned(long value) {
        ensure(10);
        byte[] array = bytes;
        int end = size;
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            array[end++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        array[end] = (byte) rest;
        size = end + 1;
    }

    /** Zigzag: 0, −1, 1, −2 become 0, 1, 2, 3. */
    public void signed(long value) {
        unsigned(zigzag(value));
    }

    /** Exactly, as m / 10^k where that gives the same double, which takes about half the bytes; else as IEEE bits. */
    public void number(double value) {
        for (int k = 0; k < RAW && Math.abs(value) * POWERS_OF_TEN[k] < 1e15; k++) {
            double digits = Math.rint(value * POWERS_OF_TEN[k]);
            if (digits / POWERS_OF_TEN[k] == value) {
                unsigned(zigzag((long) digits) << 3 | k);
                return;
            }
        }
        unsigned(RAW);
        fixed(Double.doubleToLongBits(value));
    }

    /** Eight bytes, highest first. */
    public void fixed(long bits) {
        ensure(Long.BYTES);
        for (int shift = 56; shift >= 0; shift -= 8) {
            bytes[size++] = (byte) (bits >>> shift);
        }
    }

    /** A length, then UTF-8. */
    public void text(String text) {
        if (text.isEmpty()) {
            unsigned(0);
        } else {
            bytes(text.getBytes(UTF_8));
        }
    }

    public void bytes(byte[] content) {
        unsigned(content.length);
        ensure(content.length);
        System.arraycopy(content, 0, bytes, size, content.length);
        size += content.length;
    }

    public int size() {
        return size;
    }

    public void addTo(MessageDigest digest) {
        digest.update(bytes, 0, size);
    }

    /** Returns what was written, and starts anew. */
    public byte[] take() {
        byte[] written = Arrays.copyOf(bytes, size);
        size = 0;
        return written;
    }

    private static long zigzag(long value) {
        return (value << 1) ^ (value >> 63);
    }

    private void ensure(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
        }
    }
}
