package org.equirange.read.firms;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** What one row says about one firm and year, on its way through the sort. The parser reuses one; the assembler has many. */
final class SourceRow {
    /** The year of a row that is about the firm as a whole. */
    static final int NO_YEAR = 0;
    /** The epoch day of a date that is not given; it sorts before every real one. */
    static final int NO_DATE = -100_000;

    private static final int SECONDARY = 1;
    private static final int DROPPED = 2;
    private static final int NEW_TEXTS = 4;

    int table;
    long line;
    int year;
    int periodEnd;
    int filed;
    /** A fact's priority among the headers of its field. */
    int rank;
    /** Compustat's FS format, which loses to INDL. */
    boolean secondary;
    /** Already listed as dropped, and kept only so that the firm gets its row. */
    boolean dropped;

    long fields;
    /** Indexed by field; meaningful only where {@link #fields} has the bit. */
    final double[] figures = new double[Field.ALL.size()];
    /** Indexed by attribute. It is replaced, never changed, so that neighbours can share it. */
    List<String> texts = Collections.nCopies(Attribute.ALL.size(), "");

    static Field lowest(long fields) {
        return Field.ALL.get(Long.numberOfTrailingZeros(fields));
    }

    String text(Attribute attribute) {
        return texts.get(Attribute.ALL.indexOf(attribute));
    }

    void put(Field field, double figure) {
        fields |= field.bit();
        figures[field.position()] = figure;
    }

    double get(Field field) {
        return figures[field.position()];
    }

    /** The fields that both give, with different figures. */
    long disagreements(SourceRow other) {
        long differing = 0;
        for (long rest = fields & other.fields; rest != 0; rest &= rest - 1) {
            Field field = lowest(rest);
            differing |= get(field) == other.get(field) ? 0 : field.bit();
        }
        return differing;
    }

    /** Takes from another entry the figures that this one lacks, and the later dates. */
    void absorb(SourceRow other) {
        for (long rest = other.fields & ~fields; rest != 0; rest &= rest - 1) {
            put(lowest(rest), other.get(lowest(rest)));
        }
        periodEnd = Math.max(periodEnd, other.periodEnd);
        filed = Math.max(filed, other.filed);
    }

    void write(Packer out, boolean newTexts) {
        out.unsigned((secondary ? SECONDARY : 0) | (dropped ? DROPPED : 0) | (newTexts ? NEW_TEXTS : 0));
        out.unsigned(table);
        out.unsigned(line);
        out.unsigned(year);
        out.unsigned((long) periodEnd - NO_DATE);
        out.unsigned((long) filed - NO_DATE);
        out.unsigned(rank);
        if (newTexts) {
            texts.forEach(out::text);
        }
        out.unsigned(fields);
        for (long rest = fields; rest != 0; rest &= rest - 1) {
            out.number(figures[Long.numberOfTrailingZeros(rest)]);
        }
    }

    static void readAll(byte[] bytes, List<SourceRow> into) {
        for (Unpacker in = new Unpacker(bytes); in.hasMore(); ) {
            SourceRow entry = new SourceRow();
            int flags = in.count();
            entry.secondary = (flags & SECONDARY) != 0;
            entry.dropped = (flags & DROPPED) != 0;
            entry.table = in.count();
            entry.line = in.unsigned();
            entry.year = in.count();
            entry.periodEnd = in.count() + NO_DATE;
            entry.filed = in.count() + NO_DATE;
            entry.rank = in.count();
            if ((flags & NEW_TEXTS) == 0) {
                entry.texts = into.get(into.size() - 1).texts;
            } else {
                String[] texts = new String[Attribute.ALL.size()];
                Arrays.setAll(texts, i -> in.text());
                entry.texts = Arrays.asList(texts);
            }
            entry.fields = in.unsigned();
            for (long rest = entry.fields; rest != 0; rest &= rest - 1) {
                entry.figures[Long.numberOfTrailingZeros(rest)] = in.number();
            }
            into.add(entry);
        }
    }
}
