package org.equirange.support.pack;

/** Packed bytes under a key. */
public final class KeyedRecord {
    private final String key;
    private final byte[] bytes;

    public KeyedRecord(String key, byte[] bytes) {
        this.key = key;
        this.bytes = bytes;
    }

    public String key() {
        return key;
    }

    public byte[] bytes() {
        return bytes;
    }
}
