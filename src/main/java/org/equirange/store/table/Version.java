package org.equirange.store.table;

import org.equirange.support.Sha256;
import org.equirange.support.pack.Packer;
import org.jspecify.annotations.Nullable;

/** One firm's row, ready to be stored, with the first 64 bits of the SHA-256 of its content. */
public record Version(String firmId, long digest, Row row) {
    /** The row's first column is the firm's identifier. */
    static Version of(Row row) {
        Packer content = new Packer();
        row.values().forEach(value -> pack(value, content));
        return new Version(String.valueOf(row.values().get(0)), Sha256.prefix(content.take()), row);
    }

    private static void pack(@Nullable Object value, Packer content) {
        content.unsigned(value == null ? 0 : 1);
        if (value instanceof byte[] bytes) {
            content.block(bytes);
        } else if (value instanceof Object[] array) {
            content.unsigned(array.length);
            for (Object item : array) {
                pack(item, content);
            }
        } else if (value instanceof Number number) {
            content.unsigned(Double.doubleToLongBits(number.doubleValue()));
        } else if (value != null) {
            content.text(value.toString());
        }
    }
}
