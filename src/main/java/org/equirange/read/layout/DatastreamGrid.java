package org.equirange.read.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.read.Limits;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Years;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A time series request of Datastream, as one row for each firm and item with the years across. Each of its series has a code
 * such as DK0010244508(WC02999), which names both. The series may also run down the page.
 */
record DatastreamGrid(Grid grid, long headerLine, boolean runsDown) implements Grid {
    private static final Pattern CODE = Pattern.compile("(.+?)\\((WC\\d{5})\\)(?:~.*)?");
    private static final List<String> LABELS = List.of("Name", "Code", "CURRENCY");
    private static final Map<String, String> CURRENCIES = Map.of(
            "U$", "USD", "E", "EUR", "£", "GBP", "SF", "CHF", "Y", "JPY", "DK", "DKK", "SK", "SEK", "NK", "NOK", "C$",
            "CAD", "A$", "AUD");

    /** Any other grid stays as it is. */
    static Grid ifOne(Grid grid, List<CellRow> head) {
        for (int i = 0; i + 1 < head.size(); i++) {
            CellRow row = head.get(i);
            if (row.holds(0, "Name")) {
                boolean down = head.get(i + 1).holds(0, "Code");
                Stream<String> codes =
                        down ? head.get(i + 1).texts().stream() : head.stream().map(below -> below.text(1));
                if ((down || row.holds(1, "Code")) && codes.anyMatch(CODE.asMatchPredicate())) {
                    return new DatastreamGrid(grid, row.line(), down);
                }
            }
        }
        return grid;
    }

    @Override
    public Source source() {
        return grid.source();
    }

    @Override
    public String format() {
        return grid.format() + ", a request of Datastream" + (runsDown ? ", whose columns count as lines" : "");
    }

    @Override
    public Optional<String> sheet() {
        return grid.sheet();
    }

    @Override
    public Optional<Character> separator() {
        return grid.separator();
    }

    @Override
    public Rows open() {
        Rows rows = runsDown ? Rows.of(transposed()) : grid.open();
        CellRow split = new CellRow();
        return new Rows() {
            private int firstYear;

            @Override
            public @Nullable CellRow next() {
                CellRow row = rows.next();
                while (row != null && !runsDown && row.line() < headerLine) {
                    row = rows.next();
                }
                if (row == null || row.isBroken()) {
                    return row;
                }
                split.begin(row.line());
                if (firstYear == 0) {
                    firstYear = row.holds(2, "CURRENCY") ? 3 : 2;
                    Stream.of("firm_id", "name", "currency", "item").forEach(split::append);
                    years(row.texts().subList(firstYear, row.size())).forEach(split::append);
                } else {
                    Matcher code = CODE.matcher(row.text(1));
                    split.append(code.matches() ? code.group(1) : "");
                    split.append(row.text(0).replaceFirst(" - .*", ""));
                    split.append(firstYear == 3 ? CURRENCIES.getOrDefault(row.text(2), row.text(2)) : "");
                    split.append(code.matches() ? code.group(2) : row.text(0) + " " + row.text(1));
                    for (int i = firstYear; i < row.size(); i++) {
                        split.append(row, row.text(i).startsWith("$$ER") ? row.size() : i);
                    }
                }
                return split;
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }

    /** A date is only the day of the request in each year. Worldscope gives that year's accounts for it. */
    private List<String> years(List<String> headers) {
        List<String> years = headers.stream()
                .map(text -> Years.parse(text).isPresent()
                        ? text
                        : DateOrder.readings(text)
                                .map(day -> String.valueOf(day.getYear()))
                                .findFirst()
                                .orElse(text))
                .toList();
        if (years.stream().filter(year -> !year.isEmpty()).distinct().count()
                < years.stream().filter(year -> !year.isEmpty()).count()) {
            throw tooFrequent();
        }
        return years;
    }

    private Refusal tooFrequent() {
        return Refusal.input(
                name()
                        + " is a request of Datastream with several dates in a year. Request it again with the frequency Yearly.");
    }

    private List<CellRow> transposed() {
        List<CellRow> series = new ArrayList<>();
        try (Rows rows = grid.open()) {
            int count = 0;
            for (CellRow row = rows.next(); row != null; row = rows.next()) {
                if (row.line() >= headerLine) {
                    if (++count > Limits.YEARS_PER_FIRM + LABELS.size()) {
                        throw tooFrequent();
                    }
                    for (int i = 0; count == 1 && i < row.size(); i++) {
                        series.add(CellRow.of(i + 1L));
                    }
                    for (int i = 0; i < series.size(); i++) {
                        series.get(i).append(row, i);
                    }
                }
            }
        }
        return series;
    }
}
