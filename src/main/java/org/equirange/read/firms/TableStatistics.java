package org.equirange.read.firms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.equirange.panel.AccountCheck;
import org.equirange.panel.Field;
import org.equirange.read.Problem;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** Counts over a table's rows, or over a part of them, from which {@link TableFindings} are drawn. */
public final class TableStatistics {
    private static final int EXAMPLES = 3;
    private static final int LONGEST_CODE = 8;

    /** How often something was seen, and the first line with it. */
    record Occurrences(long count, long line) {
        Occurrences and(Occurrences other) {
            return new Occurrences(count + other.count, Math.min(line, other.line));
        }
    }

    final int table;
    long rows;
    long dropped;
    long faulty;

    /** The rows whose firm is called Total, and nothing more. */
    long bareTotals;
    /** The rows whose fixed and current assets leave a part of the total unexplained. */
    long otherAssets;
    /** The rows whose balance sheets miss only by what may be minority interests, and their firms. */
    long minorityRows;

    final KeySet minorityFirms = new KeySet();

    final long[] values = new long[Field.ALL.size()];
    final long[] zeros = new long[Field.ALL.size()];
    final long[] negatives = new long[Field.ALL.size()];
    /** By {@link AccountCheck}: the rows with all its figures, those in which it fails, and the first such line. */
    final long[] checked = new long[AccountCheck.ALL.size()];

    final long[] failed = new long[AccountCheck.ALL.size()];
    final long[] firstFailed = new long[AccountCheck.ALL.size()];
    /** The rows whose operating expenses seem to leave cogs out, those whose seem to include it, and those whose provably do. */
    final long[] expenseVotes = new long[3];
    /** Numeric industry codes by their length; at 0, those with a leading zero. */
    final long[] codeLengths = new long[LONGEST_CODE + 1];
    /** By year, the sum of one amount over the rows that are named like totals, and over the others. */
    final double[][] sums = new double[2][Years.LAST - Years.FIRST + 1];

    final Map<Remark, Occurrences> remarks = new HashMap<>();
    /** The firms' identifiers, where the panel has several tables. */
    final KeySet firms = new KeySet();
    /** What the firms would look a price series up by, where there are prices. */
    final KeySet lookups = new KeySet();

    final List<String> examples = new ArrayList<>();

    private final long[][] counters = {values, zeros, negatives, checked, failed, expenseVotes, codeLengths};

    TableStatistics(int table) {
        this.table = table;
    }

    /** Adds the statistics of the table's next part. They go through their packed form, so that one method lists what is merged. */
    void add(TableStatistics part) {
        Unpacker in = new Unpacker(part.pack());
        in.count();
        add(in);
    }

    /** The statistics as they travel from a worker. */
    public byte[] pack() {
        Packer out = new Packer();
        out.unsigned(table);
        LongStream.of(rows, dropped, faulty, bareTotals, otherAssets, minorityRows).forEach(out::unsigned);
        Stream.of(counters).flatMapToLong(LongStream::of).forEach(out::unsigned);
        LongStream.of(firstFailed).forEach(out::unsigned);
        Stream.of(sums).flatMapToDouble(DoubleStream::of).forEach(out::number);
        Stream.of(firms, lookups, minorityFirms).forEach(keys -> keys.write(out));
        out.unsigned(examples.size());
        examples.forEach(out::text);
        remarks.forEach((remark, seen) -> {
            Stream.of(remark.code().name(), remark.column(), remark.message()).forEach(out::text);
            LongStream.of(seen.count(), seen.line()).forEach(out::unsigned);
        });
        return out.take();
    }

    public static TableStatistics unpack(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        TableStatistics statistics = new TableStatistics(in.count());
        statistics.add(in);
        return statistics;
    }

    private void add(Unpacker in) {
        rows += in.unsigned();
        dropped += in.unsigned();
        faulty += in.unsigned();
        bareTotals += in.unsigned();
        otherAssets += in.unsigned();
        minorityRows += in.unsigned();
        Stream.of(counters).forEach(counts -> Arrays.setAll(counts, i -> counts[i] + in.unsigned()));
        for (int i = 0; i < firstFailed.length; i++) {
            long line = in.unsigned();
            firstFailed[i] = firstFailed[i] == 0 ? line : firstFailed[i];
        }
        Stream.of(sums).forEach(own -> Arrays.setAll(own, i -> own[i] + in.number()));
        Stream.of(firms, lookups, minorityFirms).forEach(keys -> keys.read(in));
        for (int left = in.count(); left > 0; left--) {
            example(in.text());
        }
        while (in.hasMore()) {
            remarks.merge(
                    new Remark(Problem.Code.valueOf(in.text()), in.text(), in.text()),
                    new Occurrences(in.unsigned(), in.unsigned()),
                    Occurrences::and);
        }
    }







    public long rows() {
        return rows;
    }

    void count(SourceRow entry) {
        for (long rest = entry.fields; rest != 0; rest &= rest - 1) {
            int i = Long.numberOfTrailingZeros(rest);
            values[i]++;
            zeros[i] += entry.figures[i] == 0 ? 1 : 0;
            negatives[i] += entry.figures[i] < 0 ? 1 : 0;
        }
        // In a year of loss, a tax credit is normal: there the usual sign of tax is the other one.
        if (entry.has(Field.TAX_EXPENSE) && entry.get(Field.TAX_EXPENSE) != 0) {
            Field profit = entry.has(Field.PRETAX_PROFIT) ? Field.PRETAX_PROFIT : Field.NET_INCOME;
            if (entry.has(profit) && entry.get(profit) <= 0) {
                negatives[Field.TAX_EXPENSE.position()] -= entry.get(Field.TAX_EXPENSE) < 0 ? 1 : 0;
                zeros[Field.TAX_EXPENSE.position()]++;
            }
        }
    }

    /** Tests a row by the check at this place in {@link AccountCheck#ALL}. */
    void check(int index, SourceRow entry) {
        double miss = AccountCheck.ALL.get(index).miss(entry);
        checked[index] += Double.isNaN(miss) ? 0 : 1;
        if (miss > 1 && failed[index]++ == 0) {
            firstFailed[index] = entry.line;
        }
        if (miss > 1 && AccountCheck.ALL.get(index) == AccountCheck.ASSETS) {
            // Parts in another unit than the total would be far smaller.
            double total = entry.get(Field.TOTAL_ASSETS);
            double current = entry.get(Field.CURRENT_ASSETS);
            otherAssets += current > total / 100 && current + entry.get(Field.FIXED_ASSETS) < total ? 1 : 0;
        }
    }

    /** The place in {@link #codeLengths} of an industry code, or −1. */
    static int codeLength(String code) {
        return !Texts.isDigits(code) || code.length() > LONGEST_CODE
                ? -1
                : TableScan.isPadded(code) ? 0 : code.length();
    }

    void remark(Remark remark, long line) {
        remarks.merge(remark, new Occurrences(1, line), Occurrences::and);
    }

    void example(String problem) {
        if (examples.size() < EXAMPLES) {
            examples.add(problem);
        }
    }
}
