package org.equirange.pricing.search;

import java.util.Comparator;
import java.util.TreeMap;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.pricing.indicator.Indicator;

/** Counts the candidates that have the indicator in each year. A firm that never has it says nothing of how late the data are. */
public final class YearCoverage {
    private final Indicator indicator;
    private final int upTo;
    private final TreeMap<Integer, Long> firmsByYear = new TreeMap<>();
    private long candidates;

    public YearCoverage(Indicator indicator, int upTo) {
        this.indicator = indicator;
        this.upTo = upTo;
    }

    public void add(Firm firm) {
        boolean any = false;
        for (FirmYear year : firm.years()) {
            if (year.year() <= upTo && indicator.isGiven(firm, year.year())) {
                firmsByYear.merge(year.year(), 1L, Long::sum);
                any = true;
            }
        }
        candidates += any ? 1 : 0;
    }

    public long candidates() {
        return candidates;
    }

    public long firmsIn(int year) {
        return firmsByYear.getOrDefault(year, 0L);
    }

    public boolean isThin(int year) {
        return 2 * firmsIn(year) < candidates;
    }

    /** The latest year that at least half have or, if there is none, the latest of those that most have. */
    public int latest() {
        return firmsByYear.descendingKeySet().stream()
                .filter(year -> !isThin(year))
                .findFirst()
                .or(() -> firmsByYear.keySet().stream()
                        .max(Comparator.comparingLong(this::firmsIn).thenComparingInt(year -> year)))
                .orElse(upTo);
    }
}
