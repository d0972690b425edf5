package org.equirange.read.rows;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.equirange.panel.Figures;
import org.equirange.read.Limits;
import org.equirange.read.Problem;
import org.equirange.support.Checksum64;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;
import org.equirange.support.pack.KeyedRecord;
import org.jspecify.annotations.Nullable;

/** Everything that the files say about one firm, still packed; or a batch of problems. */
public record FirmRows(String key, List<byte[]> packed) {
    /** Far above any firm within the limit on rows, and far below the memory. */
    private static final long LARGEST = 16L << 20;

    /** No identifier starts with this. */
    private static final String COUNTRY = "\u0001\u0001";

    static String ofCountry(String country) {
        return COUNTRY + country;
    }

    /** Whether these are rows of a table of countries. The plan has their figures, so they are only counted. */
    public boolean isCountry() {
        return key.startsWith(COUNTRY);
    }

    public boolean isProblems() {
        return key.equals(SourceRowPacker.PROBLEMS);
    }

    public List<Problem> problems() {
        return SourceRowPacker.problems(packed.get(0));
    }

    public List<SourceRow> rows() {
        List<SourceRow> rows = new ArrayList<>();
        for (byte[] bytes : packed) {
            SourceRow.readAll(bytes, rows);
            if (rows.size() > Limits.ROWS_PER_FIRM) {
                throw tooManyRows(key);
            }
        }
        return rows;
    }

    /** A digest of the rows, whichever line they start on. */
    public long digest(byte[] salt) {
        Checksum64 digest = new Checksum64();
        digest.add(salt, 0, salt.length);
        packed.forEach(bytes -> SourceRow.digest(bytes, digest));
        return digest.take();
    }

    public long bytes() {
        long bytes = 0;
        for (byte[] record : packed) {
            bytes += record.length;
        }
        return bytes;
    }

    /** Groups records that are sorted by key. */
    public static Iterator<FirmRows> group(Iterator<KeyedRecord> sorted) {
        return new Iterator<>() {
            private @Nullable KeyedRecord ahead = sorted.hasNext() ? sorted.next() : null;

            @Override
            public boolean hasNext() {
                return ahead != null;
            }

            @Override
            public FirmRows next() {
                if (ahead == null) {
                    throw new NoSuchElementException();
                }
                String key = ahead.key();
                List<byte[]> packed = new ArrayList<>(1);
                long size = 0;
                do {
                    packed.add(ahead.bytes());
                    size += ahead.bytes().length;
                    if (size > LARGEST || packed.size() > Limits.ROWS_PER_FIRM) {
                        throw tooManyRows(key);
                    }
                    ahead = sorted.hasNext() ? sorted.next() : null;
                } while (ahead != null && ahead.key().equals(key) && !key.equals(SourceRowPacker.PROBLEMS));
                return new FirmRows(key, packed);
            }
        };
    }

    private static Refusal tooManyRows(String firm) {
        return Refusal.input(
                        Refusal.Code.UNUSABLE_ROWS,
                        "The firm " + firm + " has more than " + Figures.count(Limits.ROWS_PER_FIRM, "row")
                                + " or 16 MB, which is the limit.")
                .about(SettingPath.COLUMNS.key("firm_id"))
                .withRemedy(
                        "If that column does not identify firms, name the right one" + Problem.WITH_FIRM_ID + ".",
                        Problem.WITH_FIRM_ID);
    }
}
