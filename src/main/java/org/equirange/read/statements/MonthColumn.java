package org.equirange.read.statements;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.read.Problem;
import org.equirange.read.cells.Grid;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Role;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;

/**
 * One column of a statement as a month or a quarter.
 *
 * @param last its last month
 * @param numbered whether it is named as Q1 to Q4
 * @param firm what a row for the company says; empty where there is no such row
 * @param doubt what is not understood and might matter; mostly ""
 * @param place where it stands in the file
 */
public record MonthColumn(
        YearMonth last,
        int months,
        boolean numbered,
        boolean actual,
        Optional<String> firm,
        Optional<String> segment,
        String doubt,
        String place) {
    static final Set<String> KIND_LABELS = Set.of("kind", "scenario");

    private static final Pattern QUARTER = Pattern.compile("(?i)(?<![a-z])Q([1-4])(?!\\d)");
    private static final Pattern SUM = Pattern.compile("(?i).*\\b(total|ytd|year|cum\\w*|fy|ltm|ttm)\\b.*");
    /** A row of words with few different ones sorts the months into kinds, which one of comments does not. */
    private static final int MAX_KINDS = 4;

    /** The sheets or the text of a file, with any table of a row for each month turned into a statement. */
    public static StatementFile read(List<Grid> grids, PanelOptions options) {
        HeaderDictionary dictionary = options.dictionary();
        List<Grid> turned = grids.stream()
                .flatMap(grid -> MonthRows.of(grid, options, dictionary).stream())
                .<Grid>map(grid -> grid)
                .toList();
        if (!turned.isEmpty()) {
            return StatementFile.read(
                    turned.get(0).separator().isPresent() ? turned.subList(0, 1) : turned, options, dictionary);
        }
        Dialect dialect = options.dialect();
        List<String> dates = grids.stream()
                .flatMap(grid -> grid.head().stream())
                .flatMap(row -> row.texts().stream())
                .filter(text -> text.matches("\\d{1,2}[-/]\\d{1,2}[-/]\\d{2,4}"))
                .toList();
        return StatementFile.read(
                grids,
                options.with(new Dialect(
                        dialect.section(),
                        dialect.encoding(),
                        dialect.separator(),
                        dialect.decimalMark(),
                        Optional.of(MonthRows.dateOrder(grids.get(0), dates, dialect)),
                        dialect.sheet(),
                        dialect.timeZone())),
                dictionary);
    }

    /** By the index of each period that is a month or, in a statement without months, a quarter. Totals are passed over. */
    public static Map<Integer, MonthColumn> of(
            Statement statement, HeaderDictionary dictionary, Predicate<Line> usable) {
        Map<Integer, MonthColumn> columns = new TreeMap<>();
        List<Line> kinds = statement.lines().stream()
                .filter(line -> isKind(line, statement))
                .toList();
        String doubt = Stream.concat(
                        statement.problems().stream()
                                .filter(problem -> problem.code() == Problem.Code.UNUSED_ITEM)
                                .map(problem -> "The column \"" + problem.column() + "\" of " + statement.name()
                                        + " is not understood."),
                        statement.lines().stream()
                                .filter(line ->
                                        usable.test(line) && !kinds.contains(line) && sortsMonths(line, statement))
                                .map(
                                        line -> '"' + line.caption() + "\" in " + statement.name()
                                                + " is not understood, and may tell actual months from others. Head it kind, with actual or forecast, or list it under outlook.unused."))
                .findFirst()
                .orElse("");
        for (int p = 0; p < statement.periods().size(); p++) {
            StatementPeriod period = statement.periods().get(p);
            DateText time = DateText.of(period.heading());
            Matcher quarter = QUARTER.matcher(period.heading());
            boolean numbered = time.end().isEmpty() && time.year().isPresent() && quarter.find();
            int months = numbered || time.rest().matches(".*(q[1-4]|quarter).*")
                    ? 3
                    : time.months().orElse(1);
            if ((!numbered && time.end().isEmpty())
                    || (months != 1 && months != 3)
                    || SUM.matcher(time.rest()).matches()) {
                continue;
            }
            int index = period.columns().get(0);
            String place = statement.name()
                    + (statement.grid() instanceof MonthRows rows
                            ? ", line " + rows.lines().get(index - 1)
                            : ", column \"" + period.heading() + '"');
            boolean actual = period.actual();
            for (Line kind : kinds) {
                actual = says(kind.row.text(index))
                        .orElseThrow(() -> Refusal.input(place + ", \"" + kind.caption() + "\": \""
                                + kind.row.text(index) + "\" is not a kind. Write actual or forecast."));
            }
            boolean understood = time.actual().isPresent()
                    || Stream.of(time.rest().split("[^\\p{L}\\p{Sc}]+", -1))
                            .allMatch(word -> word.isEmpty()
                                    || word.matches("q|months?|quarter|end(ed|ing)|for|the")
                                    || dictionary.units().ofCell(word).isPresent());
            Function<Predicate<Role>, Optional<String>> text = wanted -> statement.lines().stream()
                    .filter(line -> line.header()
                            .filter(header -> wanted.test(header.role()))
                            .isPresent())
                    .min(Comparator.comparingInt(line ->
                            Role.KEYS.indexOf(line.header().orElseThrow().role())))
                    .map(line -> Texts.label(line.row.text(index)));
            columns.put(
                    p,
                    new MonthColumn(
                            numbered
                                    ? YearMonth.of(time.year().getAsInt(), 3 * Integer.parseInt(quarter.group(1)))
                                    : YearMonth.from(period.end().orElseThrow()),
                            months,
                            numbered,
                            actual,
                            text.apply(Role.KEYS::contains),
                            text.apply(new Role.Text(Attribute.SEGMENT)::equals),
                            understood
                                    ? doubt
                                    : "The heading \"" + period.heading() + "\" in " + statement.name()
                                            + " is not understood. Write the month alone, or with Forecast.",
                            place));
        }
        if (columns.values().stream().anyMatch(column -> column.months() == 1)
                && !(statement.grid() instanceof MonthRows)) {
            columns.values().removeIf(column -> column.months() != 1);
        }
        return columns;
    }

    private static Optional<Boolean> says(String text) {
        return DateText.of(text).actual();
    }

    private static boolean isKind(Line line, Statement statement) {
        Set<String> words = words(line, statement);
        return KIND_LABELS.contains(Texts.fold(line.caption()))
                || (words.size() <= MAX_KINDS
                        && !words.contains("")
                        && words.stream()
                                .anyMatch(word -> word.length() > 1
                                        && word.length() < 12
                                        && says(word).isPresent()));
    }

    private static boolean sortsMonths(Line line, Statement statement) {
        Set<String> words = words(line, statement);
        boolean known = line.header()
                .map(Header::role)
                .filter(role -> Role.KEYS.contains(role)
                        || role == Role.Marker.UNIT
                        || role.equals(new Role.Text(Attribute.SEGMENT))
                        || role.equals(new Role.Text(Attribute.CURRENCY)))
                .isPresent();
        return !known
                && !line.isAmount()
                && words.size() > 1
                && words.size() <= Math.min(MAX_KINDS, statement.periods().size() / 2)
                && words.stream().allMatch(word -> word.length() < 12 && !RegionFinder.isNumber(word));
    }

    private static Set<String> words(Line line, Statement statement) {
        return statement.periods().stream()
                .map(period -> line.row.text(period.columns().get(0)))
                .collect(Collectors.toSet());
    }
}
