package org.equirange.read.rows;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.FirmYear;
import org.equirange.read.plan.TablePlan;
import org.equirange.support.Checksum64;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** What one row says about one firm and year, on its way through the sort. The parser reuses one; the assembler has many. */
public final class SourceRow implements ToDoubleFunction<Field> {
    /** The year of a row that is about the firm as a whole. */
    public static final int NO_YEAR = 0;
    /** The epoch day of a date that is not given; it sorts before every real one. */
    public static final int NO_DATE = -100_000;
    /** The place among the texts of the firm's keys, where prices are to be matched. */
    public static final int KEYS = Attribute.ALL.size();

    public static final long FLOWS = Field.bits(Field.Kind.FLOW);
    public static final long BALANCES = Field.bits(Field.Kind.BALANCE);
    public static final long AMOUNTS = FLOWS | BALANCES;

    /** It loses to a row without this flag, as Compustat's FS format loses to INDL. */
    public static final int SECONDARY = 1;
    /** Already listed as dropped, and kept only so that the firm gets its row. */
    public static final int DROPPED = 2;
    /** A label gave its year, and not only a date. */
    public static final int LABELLED = 8;
    /** Its length is stated, and is a year. */
    public static final int TWELVE_MONTHS = 16;
    /** It says that it is from an annual report, which may yet cover a shorter period. */
    public static final int ANNUAL_REPORT = 32;
    /** It is named like a row of totals, and the table's sums will tell. */
    public static final int MAYBE_TOTAL = 64;

    /** Another row has won against it, or they have cancelled each other. It is not packed. */
    public static final int OVERRULED = 128;

    static final double[] NOTHING_KEPT = {};

    private static final int NEW_TEXTS = 4;
    private static final int QUOTED = 1 << 12;
    private static final int KEPT = 1 << 13;
    private static final int AS_OF = 1 << 8;
    private static final List<String> NO_TEXTS = Collections.nCopies(KEYS + 1, "");

    public int table;
    public long line;
    public int year;
    public int periodEnd;
    public int filed;
    /** For a fact, its item's place in {@link TablePlan#facts()}. */
    public int item;

    /** How many years it has been moved from its label, where years are numbered by their dates. It is not packed. */
    public int moved;

    public int flags;
    public long fields;
    /** Indexed by field; meaningful only where {@link #fields} has the bit. */
    final double[] figures = new double[Field.ALL.size()];
    /** Indexed by attribute. It is replaced, never changed, so that neighbours can share it. */
    public List<String> texts = NO_TEXTS;

    /** The currency of the market cap, where the row states one that is not that of its accounts; otherwise "". */
    public String quoteCurrency = "";

    /** In the order of {@code panel.keep}, with NaN for a blank; empty if all are blank. */
    public double[] kept = NOTHING_KEPT;

    /** The year that a row of a table without figures gives for its texts, such as an industry. */
    public int asOf;

    public static Field lowest(long fields) {
        return Field.ALL.get(Long.numberOfTrailingZeros(fields));
    }

    /** A row without figures at the place of the first of these, with the latest of their dates. */
    public static SourceRow joining(List<SourceRow> parts) {
        SourceRow joined = new SourceRow();
        joined.table = parts.get(0).table;
        joined.line = parts.get(0).line;
        joined.year = parts.get(0).year;
        joined.periodEnd = NO_DATE;
        joined.filed = NO_DATE;
        for (SourceRow part : parts) {
            joined.periodEnd = Math.max(joined.periodEnd, part.periodEnd);
            joined.filed = Math.max(joined.filed, part.filed);
        }
        return joined;
    }

    public boolean is(int flag) {
        return (flags & flag) != 0;
    }

    public boolean hasKept() {
        return kept.length > 0;
    }

    public boolean has(Field field) {
        return (fields & field.bit()) != 0;
    }

    public boolean hasAny(long wanted) {
        return (fields & wanted) != 0;
    }

    public String text(Attribute attribute) {
        return texts.get(Attribute.ALL.indexOf(attribute));
    }

    public void put(Field field, double figure) {
        fields |= field.bit();
        figures[field.position()] = figure;
    }

    public double get(Field field) {
        return figures[field.position()];
    }

    public double orNaN(Field field) {
        return has(field) ? get(field) : Double.NaN;
    }

    @Override
    public double applyAsDouble(Field field) {
        return orNaN(field);
    }

    /** Whether both give some field, with different figures. */
    public boolean differsFrom(SourceRow other) {
        for (long rest = fields & other.fields; rest != 0; rest &= rest - 1) {
            if (get(lowest(rest)) != other.get(lowest(rest))) {
                return true;
            }
        }
        return false;
    }

    /** Takes from another row the figures that this one lacks, and the later dates. */
    public void absorb(SourceRow other) {
        for (long rest = other.fields & ~fields; rest != 0; rest &= rest - 1) {
            put(lowest(rest), other.get(lowest(rest)));
        }
        periodEnd = Math.max(periodEnd, other.periodEnd);
        filed = Math.max(filed, other.filed);
    }

    /** Gives a year those of this row's figures that are among {@code wanted}. */
    public FirmYear.Builder copyTo(FirmYear.Builder into, long wanted) {
        for (long rest = fields & wanted; rest != 0; rest &= rest - 1) {
            into.with(lowest(rest), get(lowest(rest)));
        }
        return into;
    }

    /** A line is written as the step from the row before, so only a record's first number shows where it stands in its file. */
    void write(Packer out, long lineBefore, boolean newTexts) {
        out.signed(line - lineBefore);
        out.unsigned(flags
                | (newTexts ? NEW_TEXTS : 0)
                | (quoteCurrency.isEmpty() ? 0 : QUOTED)
                | (hasKept() ? KEPT : 0)
                | (asOf == NO_YEAR ? 0 : AS_OF));
        if (hasKept()) {
            writeKept(out);
        }
        if (asOf != NO_YEAR) {
            out.unsigned(asOf);
        }
        if (!quoteCurrency.isEmpty()) {
            out.text(quoteCurrency);
        }
        out.unsigned(table);

        out.unsigned(year);
        out.unsigned((long) periodEnd - NO_DATE);
        out.unsigned((long) filed - NO_DATE);
        out.unsigned(item);
        if (newTexts) {
            texts.forEach(out::text);
        }
        out.unsigned(fields);
        for (long rest = fields; rest != 0; rest &= rest - 1) {
            out.number(figures[Long.numberOfTrailingZeros(rest)]);
        }
    }

    private void writeKept(Packer out) {
        out.unsigned(kept.length);
        for (int i = 0; i < kept.length; i++) {
            if (!Double.isNaN(kept[i])) {
                out.unsigned(i);
                out.number(kept[i]);
            }
        }
        out.unsigned(kept.length);
    }

    private static double[] readKept(Unpacker in) {
        double[] kept = new double[in.count()];
        Arrays.fill(kept, Double.NaN);
        for (int i = in.count(); i < kept.length; i = in.count()) {
            kept[i] = in.number();
        }
        return kept;
    }

    static void readAll(byte[] bytes, List<SourceRow> into) {
        long line = 0;
        for (Unpacker in = new Unpacker(bytes); in.hasMore(); ) {
            SourceRow row = new SourceRow();
            line += in.signed();
            row.line = line;
            int flags = in.count();
            row.flags = flags & ~(NEW_TEXTS | QUOTED | KEPT | AS_OF);
            row.kept = (flags & KEPT) == 0 ? NOTHING_KEPT : readKept(in);
            row.asOf = (flags & AS_OF) == 0 ? NO_YEAR : in.count();
            row.quoteCurrency = (flags & QUOTED) == 0 ? "" : in.text();
            row.table = in.count();

            row.year = in.count();
            row.periodEnd = in.count() + NO_DATE;
            row.filed = in.count() + NO_DATE;
            row.item = in.count();
            if ((flags & NEW_TEXTS) == 0) {
                row.texts = into.get(into.size() - 1).texts;
            } else {
                String[] texts = new String[KEYS + 1];
                Arrays.setAll(texts, i -> in.text());
                row.texts = Arrays.asList(texts);
            }
            row.fields = in.unsigned();
            for (long rest = row.fields; rest != 0; rest &= rest - 1) {
                row.figures[Long.numberOfTrailingZeros(rest)] = in.number();
            }
            into.add(row);
        }
    }

    /** Adds a record's rows to a digest, without their place in the file. */
    static void digest(byte[] bytes, Checksum64 digest) {
        Unpacker in = new Unpacker(bytes);
        in.signed();
        digest.add(bytes, in.position(), bytes.length);
    }
}
