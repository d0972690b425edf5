package org.equirange.support.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Reads what a {@link Packer} wrote, in the same order. */
public final class Unpacker {
    private final byte[] bytes;
    private int position;

    public Unpacker(byte[] bytes) {
        this.bytes = bytes;
    }

    /** A reader of what is left, which leaves this one where it is. */
    public Unpacker rest() {
        Unpacker rest = new Unpacker(bytes);
        rest.position = position;
        return rest;
    }

    public boolean hasMore() {
        return position < bytes.length;
    }

    /** How many bytes have been read. */
    public int position() {
        return position;
    }

    public long unsigned() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[position++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    public int count() {
        return Math.toIntExact(unsigned());
    }

    public long signed() {
        return unzigzag(unsigned());
    }

    public double number() {
        long tagged = unsigned();
        int k = (int) (tagged & 7);
        if (k != Packer.RAW) {
            double digits = (double) unzigzag(tagged >>> 3);
            return k == 0 ? digits : digits / Packer.POWERS_OF_TEN[k];
        }
        return Double.longBitsToDouble(fixed());
    }

    public long fixed() {
        long bits = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            bits = bits << 8 | (bytes[position++] & 0xFF);
        }
        return bits;
    }

    public String text() {
        int length = count();
        position += length;
        return length == 0 ? "" : new String(bytes, position - length, length, UTF_8);
    }

    public byte[] bytes() {
        int length = count();
        position += length;
        return Arrays.copyOfRange(bytes, position - length, position);
    }

    private static long unzigzag(long value) {
        return (value >>> 1) ^ -(value & 1);
    }
}
