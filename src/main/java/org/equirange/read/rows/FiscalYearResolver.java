package org.equirange.read.rows;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Profile;
import org.equirange.read.fields.Role.Marker;
import org.equirange.read.layout.Slice;
import org.equirange.read.plan.TablePlan;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Memo;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.equirange.read.values.ZoneEvidence;

/** Works out which fiscal year a slice belongs to, if it is a whole year at all. */
public final class FiscalYearResolver {
    /** Years of 52 or 53 weeks, and those that end on a weekday near a date, lie within these days. */
    public static final int SHORTEST_YEAR = 345;

    static final int LONGEST_YEAR = 385;
    private static final Set<String> QUARTERS = Set.of("1", "2", "3", "4", "Q", "Q4");

    private final boolean splitsYears;
    private final Optional<MonthDay> yearEnd;
    /** The day on which all of a source's years end, as MM-dd, where its profile names one. */
    private final Optional<String> closing;

    /** In dated rows of a file named as annual, a quarter's number only says when the year ends. */
    private final boolean namedAnnual;

    private final Memo<Boolean> partYears = new Memo<>(Years::isPartYear);
    /** The epoch day of a date, or {@link SourceRow#NO_DATE}. */
    private final Memo<Integer> days;

    private int stated;
    private int periodEnd;
    private int periodStart;
    private int fallback;
    private int filed;
    private String partYear = "";
    private String quarter = "";
    private boolean statesLength;
    private boolean split;
    private int flags;
    private int badYear;
    private int badDate;

    FiscalYearResolver(TablePlan plan) {
        days = new Memo<>(text -> plan.dateOrder()
                .parse(ZoneEvidence.inZone(text, plan.options().dialect().timeZone()))
                .map(date -> (int) date.toEpochDay())
                .orElse(SourceRow.NO_DATE));
        splitsYears = plan.splitsYears();
        namedAnnual = plan.column(Marker.PERIOD_END).isPresent() && Years.namesYears(plan.name());
        yearEnd = plan.options()
                .stated()
                .yearEnd()
                .filter(day -> !plan.table().layout().hasRelativeYears());
        closing = plan.dictionary().first(Profile.Property.YEAR_END);
    }

    void start(Slice slice) {
        stated = slice.year();
        fallback = SourceRow.NO_YEAR;
        periodEnd = SourceRow.NO_DATE;
        periodStart = SourceRow.NO_DATE;
        filed = SourceRow.NO_DATE;
        partYear = "";
        quarter = "";
        statesLength = false;
        split = false;
        flags = 0;
        badYear = -1;
        badDate = -1;
    }

    void see(Marker marker, Slice slice, int cell) {
        switch (marker) {
            case YEAR -> seeYear(slice, cell);
            case PERIOD_END -> {
                String text = slice.text(cell);
                periodEnd = isSplit(text) ? SourceRow.NO_DATE : days.get(text);
                if (periodEnd == SourceRow.NO_DATE && !seeLabel(text) && !Texts.isMissing(text)) {
                    badDate = cell;
                }
            }
            case PERIOD_START -> periodStart = days.get(slice.text(cell));
            case FILING_DATE -> filed = days.get(slice.text(cell));
            case PERIOD -> seePeriod(slice.text(cell));
            case SCENARIO -> partYear = Years.isEstimate(slice.text(cell)) ? slice.text(cell) : partYear;
            case FORM -> {
                partYear = partYears.get(slice.text(cell)) ? slice.text(cell) : partYear;
                // Form 10-KT reports a period of transition.
                boolean annual = Years.isAnnualReport(slice.text(cell))
                        && !slice.text(cell).startsWith("10-KT");
                flags |= annual ? SourceRow.ANNUAL_REPORT : 0;
            }
            case QUARTERS -> seeLength(slice.text(cell), 4, 4, "quarters");
            case MONTHS -> seeLength(slice.text(cell), 12, 12, "months");
            case WEEKS -> seeLength(slice.text(cell), 51, 53, "weeks");
            default -> {}
        }
    }

    /** Call once the slice's cells have been seen. With a stated year end, a label is the year in which the period ends. */
    void finish() {
        int label =
                stated != SourceRow.NO_YEAR ? stated : periodEnd == SourceRow.NO_DATE ? fallback : SourceRow.NO_YEAR;
        if (yearEnd.isPresent() && label != SourceRow.NO_YEAR) {
            LocalDate end = yearEnd.get().atYear(split ? label + 1 : label);
            periodEnd = periodEnd == SourceRow.NO_DATE ? (int) end.toEpochDay() : periodEnd;
            stated = Years.ofPeriodEnd(LocalDate.ofEpochDay(periodEnd));
        }
        if (closing.isPresent() && periodEnd != SourceRow.NO_DATE) {
            String end = LocalDate.ofEpochDay(periodEnd).toString();
            partYear = end.endsWith(closing.get()) ? partYear : "to " + end;
            flags |= SourceRow.TWELVE_MONTHS;
        }
        flags |= stated != SourceRow.NO_YEAR ? SourceRow.LABELLED : 0;
        flags |= periodStart != SourceRow.NO_DATE && periodEnd != SourceRow.NO_DATE ? SourceRow.TWELVE_MONTHS : 0;
    }

    /** What a slice that is a year says about that, as flags of a {@link SourceRow}. */
    int flags() {
        return flags;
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
    int badCell() {
        return badYear >= 0 ? badYear : badDate;
    }

    /** What shows that the slice is not a whole year; "" if it is one. A fourth quarter's balances are the year's. */
    String partYear(boolean hasFlows) {
        if (periodStart != SourceRow.NO_DATE && periodEnd != SourceRow.NO_DATE && hasFlows) {
            int length = periodEnd - periodStart;
            return length < SHORTEST_YEAR || length > LONGEST_YEAR ? length + " days" : partYear;
        }
        if (quarter.isEmpty() || statesLength) {
            return partYear;
        }
        return !quarter.endsWith("4") ? "quarter " + quarter : hasFlows ? "Q4" : partYear;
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
        String label = Years.withoutPreamble(text);
        OptionalInt year = label(label);
        flags |= Years.months(text).isPresent() ? SourceRow.TWELVE_MONTHS : 0;
        if (partYears.get(text)) {
            partYear = text;
        } else if (year.isPresent()) {
            stated = year.getAsInt();
        } else if (!text.matches("\\d{5,6}") && days.get(label) != SourceRow.NO_DATE) {
            periodEnd = days.get(label);
        } else if (!Texts.isMissing(text)) {
            badYear = cell;
        }
    }

    /** A length of 0 is a balance's. */
    private void seeLength(String text, int shortest, int longest, String unit) {
        double length = DecimalMark.POINT.parse(text, 0);
        if (length >= shortest && length <= longest) {
            flags |= SourceRow.TWELVE_MONTHS;
            statesLength = true;
        } else if (length > 0) {
            partYear = text + " " + unit;
        }
    }

    private void seePeriod(String text) {
        if (text.equalsIgnoreCase("FY") || text.equalsIgnoreCase("annual")) {
            flags |= SourceRow.ANNUAL_REPORT;
        } else if (!partYears.get(text) && Years.months(text).isPresent()) {
            flags |= SourceRow.TWELVE_MONTHS;
        } else if (QUARTERS.contains(text.toUpperCase(Locale.ROOT))) {
            quarter = namedAnnual && Texts.isDigits(text) ? "" : text;
        } else if (!seeLabel(text) && days.get(text) != SourceRow.NO_DATE) {
            fallback = Years.ofPeriodEnd(LocalDate.ofEpochDay(days.get(text)));
        }
    }

    private boolean seeLabel(String text) {
        if (partYears.get(text)) {
            partYear = text;
            return true;
        }
        OptionalInt year = label(text);
        fallback = year.orElse(fallback);
        return year.isPresent();
    }

    private OptionalInt label(String text) {
        OptionalInt first = Years.parseSplit(text).isPresent()
                        && (splitsYears || Years.parse(text).isPresent())
                ? Years.parseSplit(text)
                : OptionalInt.empty();
        split |= first.isPresent();
        return first.isPresent() ? first : Years.parse(text);
    }

    private boolean isSplit(String text) {
        return splitsYears && text.length() == 7 && Years.parseSplit(text).isPresent();
    }
}
