package org.equirange.read.statements;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.read.Problem;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.fields.Captions;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.LineItem;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Unit;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Texts;

/** Finds which columns of a region hold the figures of which period, and in which unit. */
final class PeriodColumns {
    /** A column is one of details, beside another's subtotals, if the two share at most one row in this many. */
    private static final int SHARED_ROWS_ONE_IN = 3;
    /** The rows just above the periods may say how long they are, or which are planned. */
    private static final int ROWS_ABOVE = 3;

    /** Captions with the periods to their right. A balance sheet in two halves has two. */
    record Pane(int firstColumn, List<StatementPeriod> periods) {}

    final List<Problem> problems = new ArrayList<>();
    private final Grid grid;
    private final Region region;
    private final RegionFinder finder;
    private final HeaderDictionary dictionary;
    private final PanelOptions options;
    private final Function<String, DateOrder> order;
    private final Titles titles;
    /** For each column, the rows of the region in which it holds a number. */
    private final List<BitSet> numbers = new ArrayList<>();

    private final List<BitSet> words = new ArrayList<>();
    private final List<String> headings;

    PeriodColumns(
            Grid grid,
            Region region,
            RegionFinder finder,
            HeaderDictionary dictionary,
            PanelOptions options,
            Function<String, DateOrder> order,
            Titles titles) {
        this.grid = grid;
        this.region = region;
        this.finder = finder;
        this.dictionary = dictionary;
        this.options = options;
        this.order = order;
        this.titles = titles;
        int width = Stream.concat(region.rows.stream(), region.headers.stream())
                .mapToInt(CellRow::width)
                .max()
                .orElse(0);
        for (int column = 0; column < width; column++) {
            numbers.add(new BitSet());
            words.add(new BitSet());
        }
        for (int i = 0; i < region.rows.size(); i++) {
            CellRow row = region.rows.get(i);
            for (int column = 0; column < row.width(); column++) {
                String text = row.text(column);
                numbers.get(column).set(i, RegionFinder.isNumber(text));
                words.get(column)
                        .set(
                                i,
                                !numbers.get(column).get(i)
                                        && text.length() > 3
                                        && !Texts.isMissing(text)
                                        && Character.isLetter(text.charAt(text.length() / 2)));
            }
        }
        headings = headings(width);
    }

    List<Pane> panes() {
        SortedMap<Integer, StatementPeriod> dated = new TreeMap<>();
        for (int column = 1; column < headings.size(); column++) {
            int index = column;
            if (region.headers.stream().anyMatch(row -> finder.isPeriod(row, index))) {
                period(column, DateText.of(headings.get(column), order)).ifPresent(period -> dated.put(index, period));
            }
        }
        // Beside plain years, one with other words may be anything, as "Spring 2024" or "2024 Target" is.
        if (options.stated().heading().isEmpty()
                && dated.values().stream()
                        .anyMatch(period ->
                                period.mayBeYear() && otherWords(period).isEmpty())) {
            Set<Integer> plain = dated.values().stream()
                    .filter(period -> period.mayBeYear() && otherWords(period).isEmpty())
                    .map(StatementPeriod::year)
                    .collect(Collectors.toSet());
            dated.values()
                    .removeIf(period -> period.mayBeYear() && period.end().isEmpty() && !plain.contains(period.year()));
        }
        takeNet(dated);
        addRelative(dated);
        if (dated.isEmpty()) {
            return ofTitle();
        }
        List<Pane> panes = new ArrayList<>();
        int from = 0;
        for (int column = dated.firstKey() + 1; column <= headings.size(); column++) {
            if (column == headings.size()
                    || (isCaptions(column)
                            && !dated.containsKey(column)
                            && !dated.tailMap(column).isEmpty()
                            && !dated.subMap(from, column).isEmpty())) {
                panes.add(new Pane(from, withDetails(new TreeMap<>(dated.subMap(from, column)), from, column)));
                from = column;
            }
        }
        return panes;
    }

    /** French balance sheets print a year's gross amounts, its depreciation and its net amounts. Debits or credits alone are no figures either. */
    private void takeNet(SortedMap<Integer, StatementPeriod> dated) {
        for (int column : List.copyOf(dated.keySet())) {
            if (Stream.of(LineItem.GROSS_COLUMN, LineItem.DEBIT_COLUMN, LineItem.CREDIT_COLUMN)
                    .anyMatch(item -> isHeaded(column, item))) {
                StatementPeriod gross = requireNonNull(dated.remove(column));
                IntStream.range(column + 1, Math.min(headings.size(), column + 4))
                        .takeWhile(next -> !dated.containsKey(next)
                                || requireNonNull(dated.get(next)).year() == gross.year())
                        .filter(next -> isHeaded(next, LineItem.NET_COLUMN))
                        .findFirst()
                        .ifPresent(net -> dated.putIfAbsent(
                                net, withColumns(gross, gross.year() + " " + headings.get(net), List.of(net))));
            }
        }
    }

    private boolean isHeaded(int column, LineItem item) {
        return Stream.of(headings.get(column).split("\\P{L}+", -1))
                .anyMatch(word ->
                        word.length() > 2 && dictionary.profiles().captions().is(item, word));
    }

    /** The words of a heading that say nothing of time or unit. */
    private List<String> otherWords(StatementPeriod period) {
        DateText time = DateText.of(period.heading(), order);
        return time.actual().isPresent() || time.months().isPresent()
                ? List.of()
                : Stream.of(time.rest().split("[^\\p{L}]+", -1))
                        .filter(word -> word.length() > 2
                                && dictionary.units().ofCell(word).isEmpty()
                                && !dictionary.profiles().captions().is(LineItem.AMOUNT_COLUMN, word))
                        .toList();
    }

    private boolean isCaptions(int column) {
        return words.get(column).cardinality() > Math.max(1, numbers.get(column).cardinality());
    }

    /** All that stands over each column. A merged cell holds its text only in its first column, so that is carried to the right. */
    private List<String> headings(int width) {
        List<StringBuilder> texts =
                Stream.generate(StringBuilder::new).limit(width).toList();
        int first = region.headers.stream()
                .flatMapToInt(row -> IntStream.range(1, row.size()).filter(i -> finder.isPeriod(row, i)))
                .min()
                .orElse(IntStream.range(1, width)
                        .filter(i -> !numbers.get(i).isEmpty())
                        .findFirst()
                        .orElse(1));
        for (CellRow row : region.titles) {
            long below = (region.headers.isEmpty()
                            ? region.rows.get(0).line() + 2
                            : region.headers.get(0).line())
                    - row.line();
            String carried = "";
            for (int column = first;
                    column < width && below > 0 && below <= ROWS_ABOVE + (region.headers.isEmpty() ? 2 : 0);
                    column++) {
                carried = row.isBlank(column) && !region.headers.isEmpty() ? carried : row.text(column);
                texts.get(column)
                        .append(finder.title(carried) == LineItem.OTHER ? spelled(carried) : "")
                        .append(' ');
            }
        }
        for (CellRow row : region.headers) {
            boolean starts = dictionary
                    .recognise(row.text(0))
                    .filter(known -> known.role() == Role.Marker.PERIOD_START)
                    .isPresent();
            for (int column = 1; column < width; column++) {
                texts.get(column)
                        .append(finder.dateInNumber(row, column)
                                .map(LocalDate::toString)
                                .orElse(spelled(row.text(column))))
                        .append(starts && !row.isBlank(column) ? " to " : " ");
            }
        }
        for (CellRow row : region.rows) {
            Role role = dictionary.recognise(row.text(0)).map(Header::role).orElse(Role.Marker.ITEM);
            boolean unit = role == Role.Marker.UNIT || role.equals(new Role.Text(Attribute.CURRENCY));
            boolean time = role == Role.Marker.PERIOD || role == Role.Marker.SCENARIO;
            for (int column = 1; column < width && !region.headers.contains(row); column++) {
                String text = row.text(column);
                if (text.matches("\\d{1,2}") && (role == Role.Marker.MONTHS || role == Role.Marker.WEEKS)) {
                    texts.get(column)
                            .append(text)
                            .append(' ')
                            .append(role.key())
                            .append(' ');
                } else if ((time || unit) && !RegionFinder.isNumber(text)) {
                    texts.get(column).append(spelled(text)).append(' ');
                }
            }
        }
        return texts.stream()
                .map(text -> text.toString().replaceAll("\\s+", " ").strip())
                .toList();
    }

    private static String spelled(String text) {
        return text.matches("[EFPB]") ? "estimate" : text;
    }

    /** Columns such as "Prior year" count from the one dated column, or else from the title's period. */
    private void addRelative(SortedMap<Integer, StatementPeriod> dated) {
        Captions captions = dictionary.profiles().captions();
        for (int column = 1; column < headings.size(); column++) {
            String heading = Stream.of(headings.get(column).split(" ", -1))
                    .filter(word -> dictionary.units().ofCell(word).isEmpty())
                    .collect(joining(" "));
            boolean prior = captions.is(LineItem.PRIOR_YEAR, heading) || heading.matches("(?i).*\\bN ?- ?1");
            if (dated.containsKey(column) || !(prior || captions.is(LineItem.THIS_YEAR, heading))) {
                continue;
            }
            int index = column;
            Optional<StatementPeriod> latest = dated.headMap(column).values().stream()
                    .max(Comparator.comparingInt(StatementPeriod::year))
                    .filter(any -> prior)
                    .or(() -> titles.period().flatMap(time -> period(index, time)));
            int back = prior ? 1 : 0;
            latest.ifPresent(now -> dated.put(
                    index,
                    new StatementPeriod(
                            headings.get(index),
                            now.label().stream().map(year -> year - back).findAny(),
                            now.end().map(end -> end.minusYears(back)),
                            back == 0
                                    ? now.months()
                                    : now.months().stream()
                                            .filter(months -> months != 12)
                                            .findAny(),
                            now.interim(),
                            now.actual(),
                            unit(index),
                            List.of(index))));
        }
    }

    /** With no period over its columns, a region is read only if they are one column of figures, or details and subtotals. */
    private List<Pane> ofTitle() {
        List<Integer> columns = IntStream.range(1, headings.size())
                .filter(i -> !numbers.get(i).isEmpty() && !isNotes(i) && !isCaptions(i))
                .boxed()
                .toList();
        if (columns.isEmpty()
                || titles.period().isEmpty()
                || !columns.stream().allMatch(this::isUnheaded)
                || IntStream.range(1, columns.size()).anyMatch(i -> overlap(columns.get(i - 1), columns.get(i)))) {
            return List.of();
        }
        // "Profit and loss, December 2024" is that month's.
        boolean isMonth = region.title != LineItem.BALANCE_SHEET
                && titles.period().get().end().isPresent()
                && titles.periodText().split("\\d+", -1).length == 2;
        return period(columns.get(0), titles.period().get()).stream()
                .map(period -> isMonth && period.months().isEmpty() ? period.lasting(1) : period)
                .map(period -> new Pane(0, List.of(withColumns(period, titles.periodText(), columns))))
                .toList();
    }

    private List<StatementPeriod> withDetails(NavigableMap<Integer, StatementPeriod> dated, int from, int to) {
        List<Integer> others = IntStream.range(from + 1, to)
                .filter(i -> !dated.containsKey(i) && !numbers.get(i).isEmpty() && !isCaptions(i) && !isNotes(i))
                .boxed()
                .toList();
        // Either the periods stand over the first column of each pair, as a merged cell does, or over the last.
        int last = dated.lastKey();
        boolean toTheRight = others.stream().anyMatch(i -> i > last && isUnheaded(i) && !overlap(i, last))
                || others.stream()
                        .noneMatch(i -> i < dated.firstKey() && isUnheaded(i) && !overlap(i, dated.firstKey()));
        Map<Integer, List<Integer>> columns = new HashMap<>();
        dated.keySet().forEach(column -> columns.put(column, new ArrayList<>(List.of(column))));
        for (int column : others) {
            Integer owner = toTheRight ? dated.floorKey(column) : dated.ceilingKey(column);
            if (owner != null && isUnheaded(column) && Math.abs(column - owner) <= 3 && !overlap(column, owner)) {
                requireNonNull(columns.get(owner)).add(column);
            } else if (headings.get(column).matches(".*(19|20)\\d\\d.*")) {
                problems.add(
                        Problem.about(
                                grid.name(),
                                region.headers.get(0).line(),
                                headings.get(column),
                                Problem.Code.UNUSED_ITEM,
                                "This period is not understood, so its column is not read. If it is a year, write it as 2023 or 2023-12-31."));
            }
        }
        return dated.entrySet().stream()
                .filter(period -> options.stated().heading().stream()
                        .allMatch(
                                word -> Texts.fold(period.getValue().heading()).contains(Texts.fold(word))))
                .map(period -> withColumns(
                        period.getValue(),
                        period.getValue().heading(),
                        requireNonNull(columns.get(period.getKey())).stream()
                                .sorted()
                                .toList()))
                .toList();
    }

    private StatementPeriod withColumns(StatementPeriod period, String heading, List<Integer> columns) {
        Unit unit = columns.stream().map(this::unit).reduce(period.unit(), Unit::and);
        return new StatementPeriod(
                heading,
                period.label(),
                period.end(),
                period.months(),
                period.interim(),
                period.actual(),
                unit,
                columns);
    }

    private boolean overlap(int one, int other) {
        BitSet shared = (BitSet) numbers.get(one).clone();
        shared.and(numbers.get(other));
        BitSet either = (BitSet) numbers.get(one).clone();
        either.or(numbers.get(other));
        return SHARED_ROWS_ONE_IN * shared.cardinality() > either.cardinality()
                || (one < other && holdsReferences(one));
    }

    /** Small numbers that rise down the page are those of notes, lines or accounts. */
    private boolean holdsReferences(int column) {
        double[] values = numbers.get(column).stream()
                .mapToDouble(i -> DecimalMark.POINT.parse(region.rows.get(i).text(column), 0))
                .toArray();
        return DoubleStream.of(values).allMatch(value -> value > 0 && value < 100);
    }

    private boolean isNotes(int column) {
        return dictionary.profiles().captions().is(LineItem.NOTE_COLUMN, headings.get(column));
    }

    /** Whether nothing stands over a column but a unit, a word such as "Amount", or what is carried over from its left. */
    private boolean isUnheaded(int column) {
        List<CellRow> rows =
                region.headers.isEmpty() ? List.of(CellRow.of(0, headings.toArray(String[]::new))) : region.headers;
        return rows.stream()
                .map(row -> row.text(column))
                .allMatch(text -> text.isEmpty()
                        || (!text.contains("%")
                                && dictionary.units().ofCell(text).isPresent())
                        || dictionary.profiles().captions().is(LineItem.AMOUNT_COLUMN, text));
    }

    private Unit unit(int column) {
        Unit unit = Unit.NONE;
        for (CellRow row : region.headers) {
            unit = unit.and(
                    RegionFinder.isNumber(row.text(column))
                            ? Unit.NONE
                            : dictionary.units().ofCell(row.text(column)).orElse(Unit.NONE));
        }
        return unit.and(dictionary.units().inTitle(DateText.withoutDates(headings.get(column))));
    }

    /** A column's own heading comes before the titles, which speak for all columns. */
    private Optional<StatementPeriod> period(int column, DateText own) {
        String heading = headings.get(column);
        // A change between two years, or a year's share of revenue, is no period.
        if (!own.namesYear()
                || heading.matches(
                        "(?i).*(%|\\b(vs?|versus|change|variance|var|diff\\w*|growth|cagr|veränderung|abweichung)\\b).*")) {
            return Optional.empty();
        }
        DateText general = titles.general();
        boolean statesLength = own.months().isPresent() || own.interim();

        Optional<MonthDay> yearEnd = options.stated().yearEnd();
        Optional<LocalDate> end = own.end()
                .or(() -> yearEnd.or(own::closing)
                        .or(general::closing)
                        .map(day -> day.atYear(own.year().getAsInt() + (own.split() ? 1 : 0))));
        // With a stated year end, a label is the year in which the period ends, and that date gives the fiscal year.
        return Optional.of(new StatementPeriod(
                heading,
                yearEnd.isPresent() ? OptionalInt.empty() : own.year(),
                end,
                statesLength ? own.months() : general.months(),
                statesLength ? own.interim() : general.interim(),
                own.actual().or(general::actual).orElse(true),
                unit(column),
                List.of(column)));
    }
}
