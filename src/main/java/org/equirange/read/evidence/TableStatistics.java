package org.equirange.read.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.equirange.panel.AccountCheck;
import org.equirange.panel.Extras;
import org.equirange.panel.Field;
import org.equirange.read.Limits;
import org.equirange.read.Problem;
import org.equirange.read.rows.Expenses;
import org.equirange.read.rows.Remark;
import org.equirange.read.values.Years;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** Counts over a table's rows, or over a part of them, from which {@link TableFindings} are drawn. */
final class TableStatistics {
    static final int EXAMPLES = 3;
    static final int LONGEST_CODE = 8;
    /** The place in {@link #codeLengths} of the codes with a leading zero. */
    static final int PADDED_CODES = 0;

    /** How often something was seen, and the first line with it. */
    record Occurrences(long count, long line) {
        static final Occurrences NONE = new Occurrences(0, Long.MAX_VALUE);

        Occurrences and(Occurrences other) {
            return new Occurrences(count + other.count, Math.min(line, other.line));
        }

        void write(Packer out) {
            out.unsigned(count);
            out.unsigned(line);
        }

        static Occurrences read(Unpacker in) {
            return new Occurrences(in.unsigned(), in.unsigned());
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
    /** The rows whose balance sheets miss only by what may be minority interests. */
    long minorityRows;

    final KeySet minorityFirms = new KeySet();
    final Tally<Field> values = new Tally<>(Field.values());
    final Tally<Field> zeros = new Tally<>(Field.values());
    final Tally<Field> negatives = new Tally<>(Field.values());
    /** The rows in which a figure can be held against the firm's size, and those in which it is out of all proportion. */
    final Tally<Field> sized = new Tally<>(Field.values());

    final Tally<Field> outOfProportion = new Tally<>(Field.values());
    final Tally<Expenses.Scope> expenseScopes = new Tally<>(Expenses.Scope.values());
    /** The rows that have all the figures of a check. */
    final Tally<AccountCheck> checked = new Tally<>(AccountCheck.values());
    /** Numeric industry codes by their length. */
    final long[] codeLengths = new long[LONGEST_CODE + 1];
    /** By year, the sum of one amount over the rows that are named like totals. */
    final double[] sumOfTotals = new double[Years.LAST - Years.FIRST + 1];

    final double[] sumOfOthers = new double[sumOfTotals.length];
    /** The rows with accounts, by year. */
    final long[] rowsByYear = new long[sumOfTotals.length];

    /** For each of {@link Extras#DATED}. */
    final List<Repeats> repeats =
            Extras.DATED.stream().map(attribute -> new Repeats()).toList();

    /** The firms' countries as they are written, where the panel has a table of countries. */
    final SortedSet<String> countries = new TreeSet<>();

    final Map<AccountCheck, Occurrences> failures = new EnumMap<>(AccountCheck.class);
    final Map<Remark, Occurrences> remarks = new HashMap<>();
    /** The firms' identifiers, where the panel has several tables. */
    final KeySet firms = new KeySet();
    /** What the firms would look a price series up by, where there are prices. */
    final KeySet lookups = new KeySet();

    final Rounding rounding = new Rounding();
    final YearNumbering numbering = new YearNumbering();
    final List<String> examples = new ArrayList<>();
    private final List<Tally<?>> tallies =
            List.of(values, zeros, negatives, sized, outOfProportion, expenseScopes, checked);

    TableStatistics(int table) {
        this.table = table;
    }

    Occurrences failures(AccountCheck check) {
        return failures.getOrDefault(check, Occurrences.NONE);
    }

    /** Keeps the first in order of the alphabet, so that the order of the rows does not matter. */
    void country(String text) {
        if (countries.add(text) && countries.size() > Limits.COUNTRIES) {
            countries.remove(countries.last());
        }
    }

    void example(String problem) {
        if (examples.size() < EXAMPLES) {
            examples.add(problem);
        }
    }

    /** The form in which the statistics of a part travel from its thread or worker: the table's number, then what {@link #add} reads. */
    byte[] pack() {
        Packer out = new Packer();
        LongStream.of(table, rows, dropped, faulty, bareTotals, otherAssets, minorityRows)
                .forEach(out::unsigned);
        tallies.forEach(tally -> tally.write(out));
        LongStream.of(codeLengths).forEach(out::unsigned);
        Stream.of(sumOfTotals, sumOfOthers).flatMapToDouble(DoubleStream::of).forEach(out::number);
        AccountCheck.ALL.forEach(check -> failures(check).write(out));
        Stream.of(firms, lookups, minorityFirms).forEach(keys -> keys.write(out));
        LongStream.of(rowsByYear).forEach(out::unsigned);
        repeats.forEach(texts -> texts.write(out));
        out.unsigned(countries.size());
        countries.forEach(out::text);
        rounding.write(out);
        numbering.write(out);
        out.unsigned(examples.size());
        examples.forEach(out::text);
        remarks.forEach((remark, seen) -> {
            Stream.of(remark.code().name(), remark.column(), remark.message()).forEach(out::text);
            seen.write(out);
        });
        return out.take();
    }

    /** Adds the packed statistics of the table's next part. */
    void add(Unpacker in) {
        rows += in.unsigned();
        dropped += in.unsigned();
        faulty += in.unsigned();
        bareTotals += in.unsigned();
        otherAssets += in.unsigned();
        minorityRows += in.unsigned();
        tallies.forEach(tally -> tally.add(in));
        Arrays.setAll(codeLengths, i -> codeLengths[i] + in.unsigned());
        Stream.of(sumOfTotals, sumOfOthers).forEach(sums -> Arrays.setAll(sums, i -> sums[i] + in.number()));
        AccountCheck.ALL.forEach(check -> failures.merge(check, Occurrences.read(in), Occurrences::and));
        Stream.of(firms, lookups, minorityFirms).forEach(keys -> keys.read(in));
        Arrays.setAll(rowsByYear, i -> rowsByYear[i] + in.unsigned());
        repeats.forEach(texts -> texts.add(in));
        for (int left = in.count(); left > 0; left--) {
            country(in.text());
        }
        rounding.add(in);
        numbering.add(in);
        for (int left = in.count(); left > 0; left--) {
            example(in.text());
        }
        while (in.hasMore()) {
            Remark remark = new Remark(Problem.Code.valueOf(in.text()), in.text(), in.text());
            remarks.merge(remark, Occurrences.read(in), Occurrences::and);
        }
    }
}
