package org.equirange.read.evidence;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.read.Problem;
import org.equirange.read.evidence.YearNumbering.Period;
import org.equirange.read.evidence.YearNumbering.Witness;
import org.equirange.read.plan.PanelPlan;

/** Finds one period to which a panel's labels and dates give two different years, as "FY 2024" and "31 March 2024" do. */
final class YearConflict {
    private record Seen(int table, Period period, Witness witness) {
        boolean isMoved() {
            return period.labelled() && period.year() != witness.yearByDate();
        }

        /** The labels within one table are that source's own numbering, in which each firm may have its own habit. */
        boolean contradicts(Seen other) {
            return period.year() != other.period.year()
                    && (table != other.table || !other.period.labelled())
                    && witness.hasOtherFirm(other.witness);
        }
    }

    private YearConflict() {}

    /** The note that says so, with the labels that change as its value; empty where all can stand. */
    static Optional<Problem> find(PanelPlan plan, List<TableStatistics> statistics) {
        List<Seen> all = statistics.stream()
                .flatMap(counts -> counts.numbering.periods.entrySet().stream()
                        .map(entry -> new Seen(counts.table, entry.getKey(), entry.getValue())))
                .sorted(Comparator.comparingInt(Seen::table)
                        .thenComparingLong(seen -> seen.witness().line())
                        .thenComparing(seen -> seen.period().end()))
                .toList();
        Map<YearMonth, List<Seen>> byDate = all.stream()
                .filter(seen -> !seen.isMoved())
                .collect(groupingBy(seen -> seen.period().end()));
        List<Seen> moved = all.stream().filter(Seen::isMoved).toList();
        String labels = moved.stream()
                .map(seen -> seen.period().year())
                .distinct()
                .sorted()
                .map(String::valueOf)
                .collect(joining(" "));
        return moved.stream()
                .flatMap(
                        seen -> byDate.getOrDefault(seen.period().end(), List.of()).stream()
                                .filter(seen::contradicts)
                                .limit(1)
                                .map(
                                        other -> Problem.ofCell(
                                                plan.table(seen.table()).name(),
                                                seen.witness().line(),
                                                "",
                                                labels,
                                                Problem.Code.RENUMBERED,
                                                "The period that ends in "
                                                        + seen.period().end() + " is labelled "
                                                        + seen.period().year() + " here, and is "
                                                        + other.period().year() + " in "
                                                        + plan.table(other.table())
                                                                .name() + ", line "
                                                        + other.witness().line()
                                                        + ". So every year is numbered by its date: one that ends by 15 June belongs to the year before.")))
                .findFirst();
    }
}
