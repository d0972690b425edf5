package org.equirange.read.statements;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.equirange.read.Limits;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Captions;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.LineItem;
import org.equirange.read.fields.LineMeaning;
import org.equirange.read.fields.Profile;
import org.equirange.read.fields.Profiles;
import org.equirange.read.fields.Role;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Years;
import org.jspecify.annotations.Nullable;

/** Cuts a sheet into regions, at each row of periods and at each title of a statement. */
final class RegionFinder {
    private static final Pattern NUMBER =
            Pattern.compile("[-+(\\p{Sc} ]*\\d[\\d.,'’\\p{Zs}]*(?:[eE][-+]?\\d+)?[-)% \\p{Sc}]*");
    private static final Pattern UNIT_IN_DIGITS = Pattern.compile("\\W*0{3}\\W*");
    private static final Pattern DIGIT = Pattern.compile("\\d");
    private static final Set<Role> TIMES = Set.of(Role.Marker.YEAR, Role.Marker.PERIOD_END, Role.Marker.PERIOD);
    /** A period's heading has no more other words than "For the twelve months ended, as restated, in EUR thousands". */
    private static final int MAX_OTHER_WORDS = 12;

    private static final int MAX_LINES_OF_EQUITY = 60;

    private final HeaderDictionary dictionary;
    private final Captions captions;
    /** Such as "(Details)", by which a filing marks a note, whatever else its title says. */
    private final List<String> marksOfNotes;

    private final List<Region> regions = new ArrayList<>();
    /** The rows without figures since the last that had any. */
    private final List<CellRow> pending = new ArrayList<>();

    private @Nullable Region current;
    private boolean hasFigures;
    /** On a sheet that is named as notes, no heading begins a statement. */
    private boolean onlyNotes;

    private LineItem ofSheet = LineItem.OTHER;
    /** The lines that hold a total of liabilities and equity. */
    private final NavigableSet<Long> closings = new TreeSet<>();

    RegionFinder(HeaderDictionary dictionary) {
        this.dictionary = dictionary;
        captions = dictionary.profiles().captions();
        marksOfNotes = Profiles.shipped().stream()
                .flatMap(profile -> profile.all(Profile.Property.SKIP_SHEETS).stream())
                .toList();
    }

    /** {@code name} is that of the sheet or, for a text, of the file. */
    List<Region> find(String name, boolean isSheet, List<CellRow> rows) {
        ofSheet = title(name);
        ofSheet = ofSheet == LineItem.NOTES && !isSheet ? LineItem.OTHER : ofSheet;
        onlyNotes = ofSheet == LineItem.NOTES
                || rows.stream().limit(1).anyMatch(row -> marksOfNotes.stream().anyMatch(row.text(0)::contains));
        rows.stream()
                .filter(row -> firstNumber(row) >= 0
                        && captions.meaning(captions.parse(caption(row)), LineItem::isBalance)
                                .is(LineItem.LIABILITIES_AND_EQUITY))
                .forEach(row -> closings.add(row.line()));
        for (CellRow row : rows) {
            if (isHeader(row)) {
                seeHeader(row);
            } else if (firstNumber(row) >= 0) {
                seeFigures(row);
            } else {
                pending.add(row);
            }
        }
        if (current != null) {
            current.rows.addAll(pending);
        }
        return regions;
    }

    private void seeHeader(CellRow row) {
        Region open = current;
        if (open != null
                && !hasFigures
                && pending.size() < 3
                && pending.stream().allMatch(above -> title(above) == LineItem.OTHER)) {
            open.headers.addAll(pending);
            open.headers.add(row);
            pending.clear();
            return;
        }
        LineItem own = captions.is(LineItem.NOTE_COLUMN, caption(row)) ? LineItem.OTHER : title(row);
        LineItem title = own != LineItem.OTHER ? own : lastTitle();
        Region region = start(
                title != LineItem.OTHER
                        ? title
                        : open == null ? ofSheet : open.title == LineItem.NOTES ? LineItem.NOTES : LineItem.OTHER);
        region.headers.add(row);
    }

    private void seeFigures(CellRow row) {
        Region region = current;
        LineItem title = lastTitle();
        if (region == null) {
            List<CellRow> headings = List.copyOf(pending.subList(Math.max(0, pending.size() - 3), pending.size()));
            region = start(title != LineItem.OTHER ? title : ofSheet);
            region.rows.addAll(headings.stream()
                    .dropWhile(above -> captions.meaning(captions.parse(caption(above)), LineItem::isFlowOrBalance)
                            .equals(LineMeaning.UNKNOWN))
                    .toList());
        } else if (title != LineItem.OTHER
                && title != region.title
                && hasFigures
                && !(title == LineItem.NOTES && isUnfinished(region, row))) {
            List<CellRow> headings = List.copyOf(pending);
            Region above = region;
            pending.addAll(
                    0,
                    above.titles.stream()
                            .filter(row2 -> title(row2) == LineItem.OTHER)
                            .toList());
            region = start(title);
            region.headers.addAll(above.headers);
            region.rows.addAll(headings);
        } else if (!hasFigures) {
            region.title = title == LineItem.OTHER || onlyNotes ? region.title : title;
            region.titles.addAll(pending.subList(0, Math.min(pending.size(), Limits.TITLE_ROWS)).stream()
                    .filter(below -> !isBelowHeader(below))
                    .toList());
            region.headers.addAll(pending.stream()
                    .filter(this::isBelowHeader)
                    .limit(Limits.TITLE_ROWS)
                    .toList());
        }
        region.rows.addAll(pending);
        region.rows.add(row);
        pending.clear();
        hasFigures = true;
    }

    /** "Capitalization" is the title of a note, but not in a balance sheet whose last total is still to come. */
    private boolean isUnfinished(Region region, CellRow row) {
        Long closing = closings.ceiling(region.rows.get(0).line());
        return region.title == LineItem.BALANCE_SHEET
                && closing != null
                && closing >= row.line()
                && closing - row.line() < MAX_LINES_OF_EQUITY;
    }

    /** A row with words over the columns, such as their units. */
    private boolean isBelowHeader(CellRow row) {
        Region region = requireNonNull(current);
        return !region.headers.isEmpty() && row.width() > firstPeriod(region.headers.get(0));
    }

    private Region start(LineItem title) {
        Region region = new Region(
                pending.subList(Math.max(0, pending.size() - Limits.TITLE_ROWS), pending.size()),
                onlyNotes ? LineItem.NOTES : title);
        regions.add(region);
        pending.clear();
        current = region;
        hasFigures = false;
        return region;
    }

    private LineItem lastTitle() {
        for (int i = pending.size() - 1; i >= 0; i--) {
            LineItem title = title(pending.get(i));
            if (title != LineItem.OTHER) {
                return title;
            }
        }
        return LineItem.OTHER;
    }

    private LineItem title(CellRow row) {
        return title(caption(row));
    }

    LineItem title(String text) {
        if (marksOfNotes.stream().anyMatch(text::contains)) {
            return LineItem.NOTES;
        }
        // A vendor writes the way to a report, as in "Acme > Financials > Balance Sheet".
        String last = text.substring(text.lastIndexOf('>') + 1)
                .replace('_', ' ')
                .replaceAll("(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})", " ");
        return last.split("\\s+", -1).length > 2 * MAX_OTHER_WORDS
                ? LineItem.OTHER
                : captions.meaning(captions.parse(last), item -> item.place() == LineItem.Place.TITLE)
                        .item();
    }

    private static String caption(CellRow row) {
        return row.texts().stream()
                .filter(text -> text.chars().filter(Character::isLetter).count() > 1)
                .findFirst()
                .orElse("");
    }

    /** Amounts can look like years, so plain numbers must run on year by year, and stand in no line of the accounts. */
    boolean isHeader(CellRow row) {
        List<Integer> periods = IntStream.range(1, row.size())
                .filter(i -> isPeriod(row, i))
                .boxed()
                .toList();
        if (periods.isEmpty()) {
            return false;
        }
        boolean timeRow = isTimeRow(row);
        String caption = row.texts().subList(0, periods.get(0)).stream()
                .collect(joining(" "))
                .strip();
        // A remark beside a line of figures may name a year too.
        if (IntStream.range(hasFigures && periods.size() == 1 ? 1 : periods.get(0), row.size())
                .anyMatch(i -> isNumber(row.text(i)) && !periods.contains(i))) {
            return false;
        }
        List<Integer> plain = periods.stream()
                .map(row::text)
                .filter(RegionFinder::isNumber)
                .map(text -> Years.parse(text).orElse(0))
                .distinct()
                .toList();
        if (timeRow || plain.isEmpty()) {
            Optional<Role> role = dictionary.recognise(caption).map(Header::role);
            // Filing dates, or a title that stands to the right, head nothing.
            return (timeRow
                            || role.isEmpty()
                            || role.get() == Role.Marker.ITEM
                            || role.get() instanceof Role.Figure
                            || !hasFigures)
                    && !role.equals(Optional.of(Role.Marker.FILING_DATE))
                    && (periods.size() > 1 || title(row.text(periods.get(0))) == LineItem.OTHER);
        }
        boolean runOn = IntStream.range(1, plain.size()).allMatch(i -> Math.abs(plain.get(i) - plain.get(i - 1)) == 1);
        boolean isLine = captions.meaning(captions.parse(caption), LineItem::isFlowOrBalance)
                        .isKnown()
                || dictionary.recognise(caption).flatMap(Header::field).isPresent();
        Region region = current;
        if (region == null || !hasFigures) {
            return plain.size() > 1 ? runOn || !isLine : !isLine || caption.isEmpty();
        }
        List<String> years = periods.stream().map(row::text).toList();
        boolean again = region.headers.stream().anyMatch(above -> above.texts().containsAll(years));
        return (plain.size() > 1 && runOn && (again || !isLine))
                || (lastTitle() != LineItem.OTHER && !isLine)
                || (again && title(caption) != LineItem.OTHER);
    }

    private int firstPeriod(CellRow header) {
        return IntStream.range(1, header.size())
                .filter(i -> isPeriod(header, i))
                .findFirst()
                .orElse(1);
    }

    /** Whether a cell names a period. A number is a date only in a row that is headed as one of dates. */
    boolean isPeriod(CellRow row, int index) {
        String text = row.text(index);
        if (!DIGIT.matcher(text).find()) {
            return false;
        }
        if (isNumber(text) && !text.matches("\\d{1,2}\\.\\d{1,2}\\.\\d{2,4}")) {
            return (text.matches("\\d{4}([.,]0+)?") && Years.parse(text).isPresent())
                    || dateInNumber(row, index).isPresent();
        }
        DateText time = DateText.of(text);
        return (time.namesYear() || (time.interim() && text.length() < 10))
                && time.rest().split(" ", -1).length <= MAX_OTHER_WORDS;
    }

    Optional<LocalDate> dateInNumber(CellRow row, int index) {
        return row.text(index).matches("\\d{5}|\\d{6}|\\d{8}") && isTimeRow(row)
                ? DateOrder.DAY_FIRST.parse(row.text(index))
                : Optional.empty();
    }

    private boolean isTimeRow(CellRow row) {
        return dictionary
                .recognise(row.text(0))
                .filter(header -> TIMES.contains(header.role()))
                .isPresent();
    }

    static boolean isNumber(String text) {
        return text.length() < 40
                && NUMBER.matcher(text).matches()
                && !UNIT_IN_DIGITS.matcher(text).matches();
    }

    /** The index of the first number to the right of the first column, or −1. */
    private static int firstNumber(CellRow row) {
        return IntStream.range(1, row.size())
                .filter(i -> isNumber(row.text(i)))
                .findFirst()
                .orElse(-1);
    }
}
