package org.equirange.store.table;

import java.util.List;
import java.util.zip.CRC32C;
import org.equirange.support.Sha256;
import org.equirange.support.pack.Packer;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that show whether stored values are as they were written. Releases must agree on them, so a table only
 * ever gains columns at its end, and those are NULL in older rows.
 */
public final class Checksums {
    private Checksums() {}

    /** The CRC-32C of a row's key, and of each value that is not NULL with its position. It changes with any one bit. */
    public static long ofRow(long key, List<? extends @Nullable Object> values) {
        Packer content = new Packer();
        content.unsigned(key);
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            if (value != null) {
                content.unsigned(i);
                if (value instanceof Long whole && Math.abs(whole) >>> 53 != 0) {
                    content.signed(whole);
                } else {
                    pack(value, content);
                }
            }
        }
        CRC32C checksum = new CRC32C();
        checksum.update(content.take());
        return checksum.getValue();
    }

    /** The first 64 bits of the SHA-256 of a firm's row. It also tells whether the firm changed, which 32 bits are too few for. */
    static long ofVersion(List<? extends @Nullable Object> values) {
        Packer content = Packer.reused();
        for (int i = 0; i < values.size(); i++) {
            pack(values.get(i), content);
        }
        return Sha256.prefix(content::addTo);
    }

    /** Whether a firm's row has this digest, with all of today's columns or with the fewer that it was stored with. */
    static boolean isVersion(List<? extends @Nullable Object> values, long digest) {
        for (int width = values.size(); width > 0; width--) {
            if (ofVersion(values.subList(0, width)) == digest) {
                return true;
            }
            if (values.get(width - 1) != null) {
                break;
            }
        }
        return false;
    }

    private static void pack(@Nullable Object value, Packer content) {
        content.unsigned(value == null ? 0 : 1);
        if (value instanceof Number number) {
            content.unsigned(Double.doubleToLongBits(number.doubleValue()));
        } else if (value instanceof byte[] bytes) {
            content.bytes(bytes);
        } else if (value instanceof Object[] array) {
            content.unsigned(array.length);
            for (Object item : array) {
                pack(item, content);
            }
        } else if (value != null) {
            content.text(value.toString());
        }
    }
}
