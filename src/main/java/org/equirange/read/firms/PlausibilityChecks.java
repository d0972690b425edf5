package org.equirange.read.firms;

import java.time.LocalDate;
import java.util.List;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.read.Problem;
import org.equirange.read.rows.SourceRow;

/** Warns of figures that look wrong. Nothing is changed or dropped on suspicion. */
final class PlausibilityChecks {
    /** A thousandfold error still shows after the real figure has halved. */
    private static final double JUMP = 500;

    private PlausibilityChecks() {}

    /** Takes one row for each year, in order. */
    static void check(List<SourceRow> years, ProblemLog log) {
        for (int i = 1; i < years.size(); i++) {
            checkStep(years.get(i - 1), years.get(i), Field.REVENUE, log);
            checkStep(years.get(i - 1), years.get(i), Field.TOTAL_ASSETS, log);
            checkOverlap(years.get(i - 1), years.get(i), log);
        }
        checkPeak(years, Field.OPERATING_PROFIT, log);
        checkPeak(years, Field.NET_INCOME, log);
        checkPeak(years, Field.EQUITY, log);
    }

    private static void checkOverlap(SourceRow before, SourceRow after, ProblemLog log) {
        if (before.periodEnd != SourceRow.NO_DATE
                && after.periodEnd != SourceRow.NO_DATE
                && before.hasAny(SourceRow.FLOWS)
                && after.hasAny(SourceRow.FLOWS)
                && PeriodChecks.isShort(before.periodEnd, after.periodEnd)) {
            String message = "This year ends on " + LocalDate.ofEpochDay(after.periodEnd) + " and the one before on "
                    + LocalDate.ofEpochDay(before.periodEnd)
                    + ", so their twelve months overlap, and an average counts some months twice. If one is shorter, give its length in a column \"months\".";
            log.warn(after, SourceRow.lowest(after.fields & SourceRow.FLOWS), Problem.Code.OVERLAP, message);
        }
    }

    private static void checkStep(SourceRow before, SourceRow after, Field field, ProblemLog log) {
        double a = size(before, field);
        double b = size(after, field);
        if (a > 0 && b > 0 && Math.max(a, b) >= JUMP * Math.min(a, b)) {
            String message = "It was " + Figures.amount(before.get(field)) + " in " + before.year
                    + ". Check that both are in the same unit.";
            log.warn(after, field, Problem.Code.JUMP, message);
        }
    }

    /** A profit may be near zero in any year, so only one far above all the others is suspect. */
    private static void checkPeak(List<SourceRow> years, Field field, ProblemLog log) {
        SourceRow peak = null;
        double second = 0;
        for (SourceRow year : years) {
            if (peak == null || size(year, field) > size(peak, field)) {
                second = peak == null ? 0 : size(peak, field);
                peak = year;
            } else {
                second = Math.max(second, size(year, field));
            }
        }
        if (peak != null && second > 0 && size(peak, field) >= JUMP * second) {
            String message =
                    "No other year exceeds " + Figures.amount(second) + ". Check that all are in the same unit.";
            log.warn(peak, field, Problem.Code.JUMP, message);
        }
    }

    private static double size(SourceRow year, Field field) {
        return !year.has(field) ? 0 : Math.abs(year.get(field));
    }
}
