package org.equirange.read.bytes;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.equirange.read.Limits;
import org.equirange.support.Refusal;

/** Refuses an archive that unpacks to far more than real data does, whatever sizes it declares. */
public final class ExpansionLimit extends FilterInputStream {
    private final String name;
    private final long packedSize;
    private long unpacked;

    public ExpansionLimit(InputStream in, String name, long packedSize) {
        super(in);
        this.name = name;
        this.packedSize = packedSize;
    }

    public static void check(double unpacked, String name, long packedSize) {
        if (unpacked > Limits.FREE_EXPANSION + (double) Limits.EXPANSION * packedSize) {
            throw Refusal.input(name + " unpacks to more than " + Limits.EXPANSION
                    + " times its size, the limit for an archive. If it is real data, give it as plain CSV.");
        }
    }

    @Override
    public long skip(long length) throws IOException {
        return Math.max(0, read(new byte[1 << 13], 0, (int) Math.min(length, 1 << 13)));
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int n = in.read(buffer, offset, length);
        unpacked += Math.max(n, 0);
        check((double) unpacked, name, packedSize);
        return n;
    }
}
