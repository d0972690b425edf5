package org.equirange.panel;

import java.util.Map;
import java.util.Optional;

/** The year to which a panel's accounts reach, and so the year of a figure that comes without a date. */
public record UsualLastYear(int year) {
    /** Accounts are filed late, and a vendor adds them later still. */
    private static final int YEARS_OF_GRACE = 2;

    /**
     * The last year that has a tenth as many rows as the fullest. Most firms of a long panel have left it before its
     * end, so their own last years say little; and a few early filers or mistyped years must not count.
     *
     * @return empty where no year has a row
     */
    public static Optional<UsualLastYear> of(Map<Integer, Long> rowsByYear) {
        long fullest = rowsByYear.values().stream().max(Long::compare).orElse(0L);
        return rowsByYear.entrySet().stream()
                .filter(rows -> rows.getValue() > 0 && 10 * rows.getValue() >= fullest)
                .map(Map.Entry::getKey)
                .max(Integer::compare)
                .map(UsualLastYear::new);
    }

    /** Whether accounts that end in this year are too old to stand for today. */
    public boolean outdates(int lastYear) {
        return lastYear < year - YEARS_OF_GRACE;
    }
}
