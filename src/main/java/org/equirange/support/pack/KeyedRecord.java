package org.equirange.support.pack;

/** Packed bytes under a key. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record KeyedRecord(String key, byte[] bytes) {}
