package org.equirange.read.firms;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Role.Marker;
import org.equirange.read.layout.Slice;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;

/** Works out which fiscal year a slice belongs to, if it is a whole year at all. */
final class FiscalYearResolver {
    private static final int SHORTEST_YEAR = 300;
    private static final int LONGEST_YEAR = 430;
    private static final int REMEMBERED = 50_000;

    private final DateOrder order;
    private final Map<String, Integer> days = new HashMap<>();
    private int stated;
    private int periodEnd;
    private int periodStart;
    private int fallback;
    private int filed;
    private String partYear = "";
    private boolean fourthQuarter;
    private int badYear;
    private int badDate;

    FiscalYearResolver(DateOrder order) {
        this.order = order;
    }

    void start(Slice slice) {
        stated = slice.year();
        fallback = SourceRow.NO_YEAR;
        periodEnd = SourceRow.NO_DATE;
        periodStart = SourceRow.NO_DATE;
        filed = SourceRow.NO_DATE;
        partYear = "";
        fourthQuarter = false;
        badYear = -1;
        badDate = -1;
    }

    void see(Marker marker, Slice slice, int cell) {
        switch (marker) {
            case YEAR -> seeYear(slice, cell);
            case PERIOD_END -> {
                String text = slice.text(cell);
                periodEnd = day(text);
                if (periodEnd == SourceRow.NO_DATE && !seeLabel(text) && !Texts.isMissing(text)) {
                    badDate = cell;
                }
            }
            case PERIOD_START -> periodStart = day(slice.text(cell));
            case FILING_DATE -> filed = day(slice.text(cell));
            case PERIOD -> seePeriod(slice.text(cell));
            case FORM -> partYear = Years.isPartYear(slice.text(cell)) ? slice.text(cell) : partYear;
            case QUARTERS ->
                partYear = Set.of("1", "2", "3").contains(slice.text(cell)) ? slice.text(cell) + " quarters" : partYear;
            default -> {}
        }
    }

    /** The fiscal year, or {@link SourceRow#NO_YEAR}. An unreadable year is never replaced by a guess from the date. */
    int year() {
        int year = stated != SourceRow.NO_YEAR
                ? stated
                : periodEnd != SourceRow.NO_DATE ? Years.ofPeriodEnd(LocalDate.ofEpochDay(periodEnd)) : fallback;
        return Years.isPlausible(year) && (badYear < 0 || stated != SourceRow.NO_YEAR) ? year : SourceRow.NO_YEAR;
    }

    int periodEnd() {
        return periodEnd;
    }

    int filed() {
        return filed;
    }

    /** The cell that should have given the year and did not, or −1. */
    int culprit() {
        return badYear >= 0 ? badYear : badDate;
    }

    /** What shows that the slice is not a whole year; "" if it is one. A fourth quarter's balances are the year's. */
    String partYear(boolean hasFlows) {
        if (periodStart != SourceRow.NO_DATE && periodEnd != SourceRow.NO_DATE && hasFlows) {
            int length = periodEnd - periodStart;
            return length < SHORTEST_YEAR || length > LONGEST_YEAR ? length + " days" : partYear;
        }
        return fourthQuarter && hasFlows ? "Q4" : partYear;
    }

    private void seeYear(Slice slice, int cell) {
        CellRow row = slice.row(cell);
        int start = row.start(slice.index(cell));
        int plain = 0;
        for (int i = start; i < start + 4 && row.end(slice.index(cell)) == start + 4 && plain >= 0; i++) {
            char c = row.chars()[i];
            plain = c >= '0' && c <= '9' ? plain * 10 + c - '0' : -1;
        }
        if (Years.isPlausible(plain)) {
            stated = plain;
            return;
        }
        String text = slice.text(cell);
        OptionalInt year = Years.parse(text);
        if (year.isPresent()) {
            stated = year.getAsInt();
        } else if (!text.matches("\\d{5,6}") && day(text) != SourceRow.NO_DATE) {
            periodEnd = day(text);
        } else if (Years.isPartYear(text)) {
            partYear = text;
        } else if (!Texts.isMissing(text)) {
            badYear = cell;
        }
    }

    private void seePeriod(String text) {
        if (text.equalsIgnoreCase("Q4") || text.equals("4")) {
            fourthQuarter = true;
        } else if (Set.of("1", "2", "3", "Q").contains(text)) {
            partYear = "quarter " + text;
        } else if (!seeLabel(text) && day(text) != SourceRow.NO_DATE) {
            fallback = Years.ofPeriodEnd(LocalDate.ofEpochDay(day(text)));
        }
    }

    private boolean seeLabel(String text) {
        if (Years.isPartYear(text)) {
            partYear = text;
            return true;
        }
        OptionalInt year = Years.parse(text);
        fallback = year.orElse(fallback);
        return year.isPresent();
    }

    private int day(String text) {
        if (days.size() > REMEMBERED) {
            days.clear();
        }
        return days.computeIfAbsent(
                text,
                key -> order.parse(text).map(date -> (int) date.toEpochDay()).orElse(SourceRow.NO_DATE));
    }
}
