package org.equirange.read.firms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.PanelOptions;
import org.equirange.read.Problem;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Table;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** Counts over a table's rows, from which its signs are decided and its faults judged. */
public final class TableStatistics {
    private static final int EXAMPLES = 3;
    /** A real firm hardly ever has exactly none of these. */
    private static final Set<Field> NEVER_ZERO = Set.of(
            Field.REVENUE,
            Field.COGS,
            Field.GROSS_PROFIT,
            Field.OPERATING_PROFIT,
            Field.NET_INCOME,
            Field.CURRENT_ASSETS,
            Field.TOTAL_ASSETS,
            Field.CURRENT_LIABILITIES,
            Field.TOTAL_LIABILITIES,
            Field.EQUITY,
            Field.MARKET_CAP);

    private final long[] values = new long[Field.ALL.size()];
    private final long[] zeros = new long[Field.ALL.size()];
    private final long[] negatives = new long[Field.ALL.size()];
    final List<String> examples = new ArrayList<>();
    long rows;
    long dropped;
    long faulty;

    final int table;

    TableStatistics(int table) {
        this.table = table;
    }

    /** Adds the counts of the table's next part. */
    void add(TableStatistics part) {
        for (int i = 0; i < values.length; i++) {
            values[i] += part.values[i];
            zeros[i] += part.zeros[i];
            negatives[i] += part.negatives[i];
        }
        part.examples.stream().limit(EXAMPLES - examples.size()).forEach(examples::add);
        rows += part.rows;
        dropped += part.dropped;
        faulty += part.faulty;
    }

    /** The statistics as they travel from a worker. */
    public byte[] pack() {
        Packer out = new Packer();
        LongStream.of(table, rows, dropped, faulty).forEach(out::unsigned);
        Stream.of(values, zeros, negatives).flatMapToLong(LongStream::of).forEach(out::unsigned);
        examples.forEach(out::text);
        return out.take();
    }

    public static TableStatistics unpack(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        TableStatistics statistics = new TableStatistics(in.count());
        statistics.rows = in.unsigned();
        statistics.dropped = in.unsigned();
        statistics.faulty = in.unsigned();
        Stream.of(statistics.values, statistics.zeros, statistics.negatives)
                .forEach(counts -> Arrays.setAll(counts, i -> in.unsigned()));
        while (in.hasMore()) {
            statistics.examples.add(in.text());
        }
        return statistics;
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
        if ((entry.fields & Field.TAX_EXPENSE.bit()) != 0 && entry.get(Field.TAX_EXPENSE) != 0) {
            Field profit = (entry.fields & Field.PRETAX_PROFIT.bit()) != 0 ? Field.PRETAX_PROFIT : Field.NET_INCOME;
            if ((entry.fields & profit.bit()) != 0 && entry.get(profit) <= 0) {
                negatives[Field.TAX_EXPENSE.position()] -= entry.get(Field.TAX_EXPENSE) < 0 ? 1 : 0;
                zeros[Field.TAX_EXPENSE.position()]++;
            }
        }
    }

    void example(Problem problem) {
        if (examples.size() < EXAMPLES) {
            examples.add(problem.describe());
        }
    }

    /** The bits of the outflows that this table writes negative. */
    long negated(PanelOptions options) {
        long negated = 0;
        for (Field field : Field.ALL) {
            int i = field.position();
            PanelOptions.Sign given = options.signs().get(field);
            boolean mostlyNegative = field.isOutflow() && 2 * negatives[i] > values[i] - zeros[i];
            negated |= values[i] > 0 && (given == null ? mostlyNegative : given == PanelOptions.Sign.NEGATIVE)
                    ? field.bit()
                    : 0;
        }
        return negated;
    }

    /** Remarks on whole columns. */
    List<Problem> notes(TablePlan tablePlan, PanelOptions options) {
        List<Problem> notes = new ArrayList<>();
        long negated = negated(options);
        Table table = tablePlan.table();
        for (Field field : Field.ALL) {
            int i = field.position();
            String column = tablePlan.header(new Role.Figure(field));
            if ((negated & field.bit()) != 0 && !options.signs().containsKey(field)) {
                notes.add(Problem.about(
                        table.name(),
                        table.header().line(),
                        column,
                        Problem.Code.SIGN,
                        "This column writes " + field.key()
                                + " with a minus, so all its signs are reversed. If that is wrong, set panel.signs."
                                + field.key() + " to positive."));
            }
            if (NEVER_ZERO.contains(field) && zeros[i] >= 3 && zeros[i] * 20 >= values[i]) {
                notes.add(
                        Problem.about(
                                table.name(),
                                table.header().line(),
                                column,
                                Problem.Code.ZEROS,
                                zeros[i] + " of " + values[i]
                                        + " figures are exactly 0, which may stand for missing. They are read as 0; empty those cells if they are unknown."));
            }
        }
        return notes;
    }
}
