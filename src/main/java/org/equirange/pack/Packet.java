package org.equirange.pack;

/** Packed bytes under a key. */
public final class Packet {
    private final String key;
    private final byte[] bytes;

    public Packet(String key, byte[] bytes) {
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
