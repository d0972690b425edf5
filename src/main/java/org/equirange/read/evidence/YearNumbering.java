package org.equirange.read.evidence;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.equirange.read.rows.SourceRow;
import org.equirange.read.values.Years;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** The years that a table gives to the periods that end in each month, whether by their labels or by their dates alone. */
final class YearNumbering {
    /** A period that ends early in a month, as years of 52 weeks do, counts with those that end the month before. */
    private static final int EARLY_DAYS = 10;

    /** A period's last month and the year that it gets. */
    record Period(YearMonth end, int year, boolean labelled) {}

    /** The first row of some periods, and whether other firms have such rows too. */
    record Witness(long line, long firm, boolean ofSeveralFirms, int yearByDate, long rows) {
        Witness and(Witness later) {
            return new Witness(
                    line,
                    firm,
                    ofSeveralFirms || later.ofSeveralFirms || firm != later.firm,
                    yearByDate,
                    rows + later.rows);
        }

        /** Within one firm a date takes the label that it has elsewhere, so only two firms can differ. */
        boolean hasOtherFirm(Witness other) {
            return and(other).ofSeveralFirms;
        }
    }

    final Map<Period, Witness> periods = new HashMap<>();

    void see(String firmId, SourceRow row) {
        if (row.periodEnd != SourceRow.NO_DATE && row.year != SourceRow.NO_YEAR && row.hasAny(SourceRow.FLOWS)) {
            LocalDate end = LocalDate.ofEpochDay(row.periodEnd);
            periods.merge(
                    new Period(YearMonth.from(end.minusDays(EARLY_DAYS)), row.year, row.is(SourceRow.LABELLED)),
                    new Witness(row.line, firmId.hashCode(), false, Years.ofPeriodEnd(end), 1),
                    Witness::and);
        }
    }

    void write(Packer out) {
        out.unsigned(periods.size());
        periods.forEach((period, seen) -> LongStream.of(
                        period.end().getYear(),
                        period.end().getMonthValue(),
                        period.year(),
                        period.labelled() ? 1 : 0,
                        seen.line(),
                        seen.firm(),
                        seen.ofSeveralFirms() ? 1 : 0,
                        seen.yearByDate(),
                        seen.rows())
                .forEach(out::signed));
    }

    void add(Unpacker in) {
        for (int left = in.count(); left > 0; left--) {
            periods.merge(
                    new Period(YearMonth.of((int) in.signed(), (int) in.signed()), (int) in.signed(), in.signed() == 1),
                    new Witness(in.signed(), in.signed(), in.signed() == 1, (int) in.signed(), in.signed()),
                    Witness::and);
        }
    }
}
