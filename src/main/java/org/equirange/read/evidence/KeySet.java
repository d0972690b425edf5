package org.equirange.read.evidence;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** The fingerprints of many keys, at eight bytes each. */
public final class KeySet {
    private long[] keys = new long[0];
    private int size;
    private boolean sorted = true;

    public void add(long key) {
        if (size == keys.length) {
            compact();
            keys = Arrays.copyOf(keys, Math.max(16, 2 * size));
        }
        keys[size++] = key;
        sorted = false;
    }

    void addAll(KeySet other) {
        other.stream().forEach(this::add);
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public boolean contains(long key) {
        compact();
        return Arrays.binarySearch(keys, 0, size, key) >= 0;
    }

    /** Each key once, in order. */
    public LongStream stream() {
        compact();
        return Arrays.stream(keys, 0, size);
    }

    void write(Packer out) {
        compact();
        out.unsigned(size);
        for (int i = 0; i < size; i++) {
            out.signed(keys[i]);
        }
    }

    void read(Unpacker in) {
        for (int left = in.count(); left > 0; left--) {
            add(in.signed());
        }
    }

    private void compact() {
        if (!sorted) {
            Arrays.sort(keys, 0, size);
            int distinct = 0;
            for (int i = 0; i < size; i++) {
                if (i == 0 || keys[i] != keys[i - 1]) {
                    keys[distinct++] = keys[i];
                }
            }
            size = distinct;
            sorted = true;
        }
    }
}
