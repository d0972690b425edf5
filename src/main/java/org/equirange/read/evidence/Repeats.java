package org.equirange.read.evidence;

import org.equirange.read.fields.FirmKey;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** Whether any firm states a text in more than one row. Once one does, nothing more is held. */
final class Repeats {
    private KeySet firms = new KeySet();
    private long rows;
    private boolean found;

    void see(String firmId) {
        if (!found) {
            firms.add(FirmKey.fingerprint(firmId));
            if (Long.bitCount(++rows) == 1) {
                settle();
            }
        }
    }

    boolean exist() {
        settle();
        return found;
    }

    private void settle() {
        found |= firms.stream().count() < rows;
        firms = found ? new KeySet() : firms;
    }

    void addAll(Repeats other) {
        found |= other.exist();
        rows += other.rows;
        firms.addAll(other.firms);
    }

    void write(Packer out) {
        out.unsigned(exist() ? 1 : 0);
        out.unsigned(rows);
        firms.write(out);
    }

    void add(Unpacker in) {
        found |= in.count() == 1;
        rows += in.unsigned();
        firms.read(in);
    }
}
