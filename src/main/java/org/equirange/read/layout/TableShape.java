package org.equirange.read.layout;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Countries;
import org.equirange.read.Limits;
import org.equirange.read.cells.Grid;
import org.equirange.read.entities.TrialBalance;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Role;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.layout.ColumnSurvey.Kind;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Encodings;
import org.equirange.read.values.Texts;
import org.equirange.support.Position;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** Says what a table that cannot be read seems to be, and offers the settings that fit that shape, with its own headers in them. */
public final class TableShape {
    private static final int SHOWN = 12;
    private static final int LONGEST_SHOWN = 40;
    private static final int MIN_BLOCKS = 3;
    /** In days: the ends of two quarters in a row lie this far apart. */
    private static final int SHORTEST_QUARTER = 80;

    private static final int LONGEST_QUARTER = 100;
    private static final Pattern YEAR_AT_AN_END =
            Pattern.compile("(?U)^(?:FY ?)?(?:19|20)\\d\\d\\W+|[\\s_(,-]*(?:FY ?)?(?:19|20)\\d\\d\\W*$");

    private static final Pattern HALF_YEAR =
            Pattern.compile("(?i)(?:\\D*\\d{4}\\W*[HS][12]|(?:[HS][12]|[12]H)(?:\\W*\\d{2,4})?)");

    /** A year that is counted back, as in "Revenue N-1" or "Revenue (t-2)". */
    private static final Pattern YEARS_BACK = Pattern.compile(".*\\S[ _(]+\\p{L}{1,2} ?[-−–] ?\\d\\)?");

    private final String file;
    private final ColumnSurvey survey;
    private final HeaderDictionary dictionary;
    private final List<Column> known;
    /** The settings that are needed, each with the header to give it. */
    private final Map<String, String> settings = new LinkedHashMap<>();

    private TableShape(Grid grid, ColumnSurvey survey, HeaderDictionary anyProfile) {
        file = grid.name();
        this.survey = survey;
        dictionary = anyProfile.forTable(survey.header.texts());
        known = Column.recognise(survey.header, dictionary).stream()
                .filter(column -> !column.isAmount() || survey.kind(column.position()) != Kind.TEXT)
                .toList();
    }

    /** For a source in which no table is recognised. It goes by the sheet, or the separator, with the most columns of numbers. */
    static Refusal refuse(String file, List<Grid> grids, HeaderDictionary anyProfile) {
        return grids.stream()
                .flatMap(grid ->
                        ColumnSurvey.of(grid.head()).map(survey -> new TableShape(grid, survey, anyProfile)).stream())
                .max(Comparator.comparingInt((TableShape shape) ->
                                shape.survey.of(Kind.NUMBER).size())
                        .thenComparingInt(shape -> shape.survey.header.filled(Limits.COLUMNS)))
                .map(TableShape::refusal)
                .orElseGet(() -> Refusal.input(file + " is empty. Export it again."));
    }

    /** For a table that lacks a firm, a year or an amount. */
    public static Refusal refuse(Table table) {
        TrialBalance.refuseIfFound(List.of(table.grid()), table.options().dictionary());
        boolean otherSheets = table.grid().sheet().isPresent()
                && table.layout().columns().stream().noneMatch(Column::isAmount);
        return otherSheets
                ? refuse(
                        table.name(),
                        InputFormat.grids(table.grid().source(), table.options().dialect()),
                        table.options().dictionary())
                : of(table).refusal();
    }

    /** What to do about a table whose rows are quarters or other parts of years; empty if they are not. */
    public static Optional<String> ifQuarterly(Table table) {
        return Optional.of(of(table)).filter(TableShape::hasPartYears).map(TableShape::quarterlyRemedy);
    }

    private static TableShape of(Table table) {
        return new TableShape(
                table.grid(),
                new ColumnSurvey(table.header(), table.grid().head()),
                table.options().dictionary());
    }

    private Refusal refusal() {
        if (survey.rows.isEmpty()) {
            return refusal("no table is found: no row of figures stands below " + quote(survey.header.texts()) + ".")
                    .withRemedy(
                            "Export it again with its rows. If it is a text with an unusual separator, set panel.separator.");
        }
        if (hasPartYears()) {
            return refusal("it seems to hold "
                            + (isQuarterly() ? "quarterly figures" : "figures for months or half years")
                            + ", and only whole years are read.")
                    .withRemedy(quarterlyRemedy());
        }
        List<String> headers =
                survey.header.texts().stream().filter(text -> !text.isEmpty()).toList();
        if (headers.size() > SHOWN && headers.stream().distinct().count() * MIN_BLOCKS < headers.size()) {
            return refusal("it seems to have a block of columns for each firm, with the headers " + quote(headers)
                            + " again and again.")
                    .withRemedy(
                            "Export it with one row for each firm and year, or with one row for each firm and a header such as \"Revenue 2024\" over each column.");
        }
        List<Integer> numbers = unknown(Kind.NUMBER);
        boolean anyAmount = known.stream()
                .anyMatch(column ->
                        column.isAmount() && !column.isCurrent() && survey.kind(column.position()) != Kind.EMPTY);
        if (numbers.isEmpty() && !anyAmount) {
            return refusal("it seems to be a list without amounts, with the columns " + quote(survey.header.texts())
                            + ".")
                    .withRemedy(
                            "Export the financial figures by year too, and give both files together. A panel needs a firm, a year and one amount.");
        }
        Optional<Integer> countries = anyAmount || hasFirm() ? Optional.empty() : countryColumn();
        if (countries.isPresent()) {
            return ofCountries(countries.get(), numbers);
        }
        Optional<String> back = numbers.stream()
                .map(survey.header::text)
                .filter(YEARS_BACK.asMatchPredicate())
                .findFirst();
        if (back.isPresent() && !anyAmount) {
            return refusal("it seems to have a column for each item and year, but the years in headers such as "
                            + quote(List.of(back.get())) + " are not understood.")
                    .withRemedy(
                            "Write the years into the headers, as in \"Revenue 2024\". If the firms' last years differ, write \"Revenue Last avail. yr\""
                                    + " and \"Revenue Year - 1\", and head the column of those years \"Last avail. year\".");
        }
        if (numbers.stream().filter(i -> isPeriod(survey.header.text(i))).count() > 1) {
            return withYearsAcross();
        }
        Optional<Integer> item = anyAmount ? Optional.empty() : itemColumn(numbers);
        if (!hasFirm()) {
            Optional<Integer> firm = firmColumn(item);
            firm.ifPresentOrElse(i -> offer("firm_id", i), () -> settings.put("panel.firm", "NAME"));
            numbers = numbers.stream().filter(i -> !firm.equals(Optional.of(i))).toList();
        }
        List<String> amounts = numbers.stream().map(survey.header::text).toList();
        List<String> stems = amounts.stream()
                .filter(text -> YEAR_AT_AN_END.matcher(text).find())
                .map(text -> YEAR_AT_AN_END.matcher(text).replaceFirst(""))
                .toList();
        if (!anyAmount
                && 2 * stems.size() > amounts.size()
                && stems.size() > stems.stream().distinct().count()) {
            return offer("one row for each firm, with a column for each item and year", stems, "columns");
        }
        if (known.stream()
                .noneMatch(column ->
                        (RowPerYear.TIMES.contains(column.role()) && survey.kind(column.position()) != Kind.EMPTY)
                                || column.header().namesYear())) {
            unknown(Kind.YEAR).stream()
                    .findFirst()
                    .ifPresentOrElse(
                            i -> offer("year", i),
                            () -> unknown(Kind.DATE).stream()
                                    .findFirst()
                                    .ifPresentOrElse(
                                            i -> offer("period_end", i),
                                            () -> settings.put("panel.last_year", "YEAR")));
        }
        if (item.isPresent() && !numbers.isEmpty()) {
            offer("item", item.get());
            offer("value", numbers.get(numbers.size() - 1));
            return offer("one row for each figure", survey.cells(item.get()), "items");
        }
        return offer(
                known.stream().anyMatch(column -> column.header().namesYear())
                        ? "one row for each firm, with a column for each item and year"
                        : settings.containsKey("panel.last_year")
                                ? "one row for each firm, without a year"
                                : "one row for each firm and year",
                anyAmount ? List.of() : amounts,
                "columns");
    }

    /** The first column of names or codes that tells the rows of one year apart or, failing that, any rows. */
    private Optional<Integer> firmColumn(Optional<Integer> item) {
        List<Integer> candidates = Stream.concat(unknown(Kind.TEXT).stream(), unknown(Kind.NUMBER).stream())
                .filter(i -> !item.equals(Optional.of(i)))
                .filter(i -> survey.kind(i) == Kind.TEXT
                        || survey.cells(i).stream().allMatch(text -> text.matches("\\d{3,}[A-Z]?(?:\\.0)?")))
                .sorted()
                .toList();
        List<Integer> others = Stream.concat(item.stream(), survey.of(Kind.YEAR, Kind.DATE).stream())
                .toList();
        return candidates.stream()
                .filter(i -> !repeats(survey.cells(
                        Stream.concat(Stream.of(i), others.stream()).toList())))
                .findFirst()
                .filter(i -> survey.kind(i) == Kind.TEXT || i.equals(candidates.get(0)))
                .or(() -> candidates.stream().findFirst());
    }

    private Refusal withYearsAcross() {
        List<Integer> texts = IntStream.range(0, survey.header.size())
                .filter(i -> survey.kind(i) == Kind.TEXT)
                .boxed()
                .toList();
        Optional<Integer> item = texts.stream()
                .filter(i -> !survey.header.isBlank(i) && repeats(survey.cells(i)))
                .max(Comparator.comparingLong(i -> changes(survey.cells(i))));
        if (texts.size() < 2 || item.isEmpty()) {
            return offer(
                    "a statement, with its items down the page and its years across",
                    texts.isEmpty() ? List.of() : survey.cells(texts.get(0)),
                    "lines");
        }
        if (!hasFirm()) {
            texts.stream().filter(i -> !i.equals(item.get())).findFirst().ifPresent(i -> offer("firm_id", i));
        }
        offer("item", item.get());
        return offer("one row for each firm and item, with the years across", survey.cells(item.get()), "items");
    }

    /** With few columns of numbers, the names of the items change from row to row, and come round again. */
    private Optional<Integer> itemColumn(List<Integer> numbers) {
        List<Integer> texts = survey.of(Kind.TEXT);
        return texts.stream()
                .filter(i -> numbers.size() <= 3 && texts.size() + numbers.size() > 2)
                .filter(i ->
                        known.stream().noneMatch(column -> column.position() == i && column.role() != Role.Marker.ITEM))
                .filter(i -> hasRivalRows(i) && changes(survey.cells(i)) > 0)
                .max(Comparator.comparingLong((Integer i) -> changes(survey.cells(i))));
    }

    /** Whether two rows differ in this column, and in no other text or date. */
    private boolean hasRivalRows(int column) {
        List<Integer> first =
                survey.of(Kind.TEXT).stream().filter(i -> i != column).limit(1).toList();
        List<Integer> others = Stream.concat(first.stream(), survey.of(Kind.YEAR, Kind.DATE).stream())
                .toList();
        return !first.isEmpty()
                && first.get(0) < column
                && (others.size() > 1 || repeats(survey.cells(column)))
                && repeats(survey.cells(others));
    }

    private static boolean repeats(List<String> cells) {
        return cells.stream().distinct().count() < cells.size();
    }

    private static long changes(List<String> cells) {
        return IntStream.range(1, cells.size())
                .filter(i -> !cells.get(i).equals(cells.get(i - 1)))
                .count();
    }

    private static boolean isPeriod(String text) {
        return Set.of(Kind.YEAR, Kind.DATE).contains(ColumnSurvey.ofCell(text));
    }

    /** A column in which most cells are countries, where no other could name a firm. */
    private Optional<Integer> countryColumn() {
        List<Integer> texts = survey.of(Kind.TEXT);
        List<Integer> countries = texts.stream()
                .filter(i -> 2
                                * survey.cells(i).stream()
                                        .filter(text -> Countries.code(text).isPresent())
                                        .count()
                        > survey.rows.size())
                .toList();
        List<Integer> place = Stream.of(countries, survey.of(Kind.YEAR, Kind.DATE), indicators())
                .flatMap(List::stream)
                .toList();
        return countries.stream().findFirst().filter(i -> !repeats(survey.cells(place)));
    }

    /** The columns that name a row's series, as the World Bank's do. */
    private List<Integer> indicators() {
        return survey.of(Kind.TEXT).stream()
                .filter(i -> Texts.fold(survey.header.text(i)).matches("(?:indicator|series|item).*"))
                .toList();
    }

    private Refusal ofCountries(int country, List<Integer> numbers) {
        if (!Column.nameCountries(known, dictionary)) {
            offer("country", country);
        }
        // Of an indicator's name and its code, the code is the shorter.
        Optional<Integer> item = indicators().stream()
                .min(Comparator.comparingInt(i -> survey.cells(i).get(0).length()));
        item.ifPresent(i -> offer("item", i));
        List<String> names = item.map(i -> survey.cells(i))
                .orElseGet(() -> numbers.stream().map(survey.header::text).toList());
        boolean kept =
                names.stream().anyMatch(name -> dictionary.kept().ofItem(name).isPresent());
        if (!kept) {
            settings.put("panel.keep", names.get(0));
        }
        return refusal("it seems to have rows for each country, and no firms.")
                .about(SettingPath.of("panel", "keep"))
                .withRemedy("Give it beside a file of firms that has their countries, and list those of " + quote(names)
                        + " that are to be joined under panel.keep."
                        + (settings.isEmpty() ? "" : " For example, run again with" + means()));
    }

    private String means() {
        return settings.entrySet().stream()
                .map(setting -> " --set " + argument(setting.getKey(), setting.getValue()))
                .collect(joining());
    }

    private boolean hasFirm() {
        return dictionary.firm().isPresent()
                || known.stream()
                        .anyMatch(column -> Role.KEYS.contains(column.role())
                                && survey.kind(column.position()) != Kind.EMPTY
                                && !survey.cells(column.position()).get(0).matches("\\d+[.)]"));
    }

    private List<Integer> unknown(Kind kind) {
        Set<Integer> taken = known.stream()
                .filter(column -> column.role() != Role.Marker.VALUE && column.role() != Role.Marker.ITEM)
                .map(Column::position)
                .collect(toSet());
        return survey.of(kind).stream().filter(i -> !taken.contains(i)).toList();
    }

    /** By the labels of its rows, the gaps between their dates, or Compustat's names for quarterly items, such as saleq. */
    private boolean isQuarterly() {
        long quarterlyItems = survey.header.texts().stream()
                .filter(text -> text.matches("(?i)[a-z]{2,7}q")
                        && dictionary.recognise(text).isEmpty())
                .flatMap(text ->
                        dictionary.recognise(text.substring(0, text.length() - 1)).flatMap(Header::field).stream())
                .count();
        return quarterlyItems > 1
                || survey.of(Kind.DATE).stream().anyMatch(i -> hasEndsApart(i, SHORTEST_QUARTER, LONGEST_QUARTER))
                || known.stream()
                        .anyMatch(column -> column.role() == Role.Marker.PERIOD
                                && survey.cells(column.position()).containsAll(List.of("1", "2", "3")))
                || survey.of(Kind.TEXT).stream()
                        .map(i -> survey.cells(i))
                        .anyMatch(cells -> 2
                                        * cells.stream()
                                                .filter(text ->
                                                        text.matches("(?i)[FY\\d\\W]*(?:Q[1-4]|[1-4]Q)[FY\\d\\W]*"))
                                                .count()
                                > cells.size());
    }

    private boolean hasPartYears() {
        return isQuarterly()
                || survey.of(Kind.DATE).stream().anyMatch(i -> hasEndsApart(i, 28, 31) || hasEndsApart(i, 181, 184))
                || survey.of(Kind.TEXT).stream()
                        .map(i -> survey.cells(i))
                        .anyMatch(cells -> cells.stream().allMatch(HALF_YEAR.asMatchPredicate()));
    }

    /** Whether most rows lie this many days from the row before, which is mostly one of the same firm. */
    private boolean hasEndsApart(int column, int shortest, int longest) {
        long[] days = survey.cells(column).stream()
                .flatMap(text -> DateOrder.readings(text).limit(1))
                .mapToLong(LocalDate::toEpochDay)
                .toArray();
        long fitting = IntStream.range(1, days.length)
                .mapToLong(i -> Math.abs(days[i] - days[i - 1]))
                .filter(gap -> gap >= shortest && gap <= longest)
                .count();
        return fitting > 1 && 3 * fitting > 2L * (days.length - 1);
    }

    private String quarterlyRemedy() {
        return "Export annual figures in place of " + (isQuarterly() ? "the quarterly ones" : "these")
                + (dictionary.profile().name().startsWith("compustat")
                        ? ", from Compustat's Fundamentals Annual."
                        : ".");
    }

    private void offer(String role, int column) {
        if (known.stream()
                .noneMatch(one -> one.position() == column && one.role().key().equals(role))) {
            settings.put("panel.columns." + role, survey.header.text(column));
        }
    }

    /** No number says which amount it is, so the user must choose among {@code amounts}. */
    private Refusal offer(String shape, List<String> amounts, String noun) {
        List<String> lacking = new ArrayList<>(settings.keySet().stream()
                .map(key -> key.replaceFirst(".*\\.", ""))
                .map(key -> key.startsWith("firm") ? "firm" : key.matches("item|value") ? "items" : "year")
                .distinct()
                .toList());
        SettingPath first = SettingPath.of(settings.keySet().stream()
                .findFirst()
                .orElse("panel.columns.revenue")
                .split("\\.", -1));
        String example =
                amounts.stream().filter(text -> !text.isEmpty()).findFirst().orElse("");
        String condition = "";
        if (!example.isEmpty()) {
            lacking.add("amounts");
            settings.put("panel.columns.revenue", example);
            condition = " Its " + noun + " of figures are " + quote(amounts)
                    + ". Name each that you need by its field, such as revenue, operating_profit or total_assets."
                    + " For example, if " + quote(List.of(example)) + " is the revenue,";
        }
        String placeholders = (settings.containsKey("panel.firm")
                        ? " NAME stands for the firm, if the file has only one; otherwise export a column that identifies each."
                        : "")
                + (settings.containsKey("panel.last_year") ? " YEAR stands for the one year of these figures." : "");
        String means = means();
        String missing =
                lacking.isEmpty() ? "amounts" : String.join(", ", lacking).replaceFirst(", (\\w+)$", " and $1");
        boolean garbled = String.join("", survey.header.texts()).matches("(?s).*[\\x{A1}-\\x{FF}]{4}.*");
        return refusal("it seems to have " + shape + ", but its " + missing + " cannot be recognised."
                        + (garbled
                                ? " Its headers look garbled, so first set panel.encoding, to " + Encodings.EXAMPLES
                                        + "."
                                : ""))
                .about(first)
                .withRemedy(
                        means.isEmpty()
                                ? "Name its columns under panel.columns."
                                : (placeholders + (condition.isEmpty() ? " To read it," : condition) + " run again with"
                                                + means)
                                        .strip(),
                        means.isEmpty() ? "" : "run again with" + means);
    }

    /** As a shell takes it, with the value as YAML text. */
    private static String argument(String key, String header) {
        String text = header.replaceAll("[\\p{C}\\s'\"\\\\]+", " ").strip();
        return text.matches("[\\p{L}_][\\p{L}\\p{N}_.-]*") ? key + "=" + text : "'" + key + "=\"" + text + "\"'";
    }

    private Refusal refusal(String reason) {
        return Refusal.input(Refusal.Code.MISSING_COLUMN, reason)
                .at(new Position(file, survey.header.line()))
                .about(SettingPath.COLUMNS);
    }

    private static String quote(List<String> texts) {
        List<String> all =
                texts.stream().filter(text -> !text.isEmpty()).distinct().toList();
        return all.stream()
                        .limit(SHOWN)
                        .map(text -> '"'
                                + text.substring(0, Math.min(text.length(), LONGEST_SHOWN))
                                        .replaceAll("[\\p{C}\\s]+", " ")
                                + '"')
                        .collect(joining(", "))
                + (all.size() > SHOWN ? " and " + (all.size() - SHOWN) + " more" : "");
    }
}
