package org.equirange.read.statements;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.read.Limits;
import org.equirange.read.Problem;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.fields.Captions;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.LineItem;
import org.equirange.read.fields.LineMeaning;
import org.equirange.read.fields.Profile;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Unit;
import org.equirange.read.fields.UnreadTitles;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.options.AccountsOptions;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.MarkEvidence;
import org.equirange.read.values.OrderEvidence;
import org.equirange.read.values.Texts;
import org.jspecify.annotations.Nullable;

/** Reads the statements of one sheet or text: their periods, their lines, and how those add up. */
final class StatementReader {
    /** The title of a region whose lines have the names of amounts, but are shares of a total or rates of growth. */
    private static final Pattern PERCENTAGES = Pattern.compile(
            "(?is)(?!.*\\b(?:except|thousands|millions)\\b)(?:%|.*(?:% of |\\bin %|\\(%\\)|\\bin percent\\b|percent(?:age)? of |common.?size|(?:vertical|horizontal) analysis).*"
                    + "|(?:yoy |annual )?(?:growth(?: rates?)?|margins|per share(?: data)?)\\W*)");

    private static final int MIN_DECIDING_LINES = 2;

    private final Grid grid;
    private final PanelOptions options;
    private final List<CellRow> rows;
    final HeaderDictionary dictionary;
    private final Captions captions;
    private final RegionFinder finder;
    private final Function<String, DateOrder> order = this::dateOrder;
    private @Nullable DateOrder dateOrder;
    private @Nullable MarkEvidence marksOfSheet;
    /** The decimal mark that the sums have shown, where no number does. */
    private @Nullable DecimalMark markOfSums;

    private Unit unitAbove = Unit.NONE;
    private String firmName = "";

    StatementReader(Grid grid, List<CellRow> rows, PanelOptions options, HeaderDictionary anyProfile) {
        this.grid = grid;
        this.rows = rows;
        this.options = options;
        dictionary = anyProfile.forTable(rows.stream()
                .flatMap(row -> row.texts().stream().limit(3))
                .filter(text -> !RegionFinder.isNumber(text))
                .map(Texts::shorten)
                .collect(Collectors.toSet()));
        captions = dictionary.profiles().captions();
        finder = new RegionFinder(dictionary);
    }

    /** The name in a row such as "Company name", or else in a title; "" if there is none. */
    String firmName() {
        return firmName;
    }

    List<Statement> read() {
        String name = grid.sheet().orElse(InputFormat.stem(grid.source()));
        List<Region> regions = finder.find(name, grid.sheet().isPresent(), rows);
        findName(regions);
        List<Statement> statements = new ArrayList<>();
        for (Region region : regions) {
            if (!region.rows.isEmpty()) {
                Titles titles = new Titles(
                        titleTexts(region),
                        name,
                        options.stated().accounts().map(AccountsOptions::year).orElse(OptionalInt.empty()),
                        finder,
                        dictionary,
                        order);
                PeriodColumns columns = new PeriodColumns(grid, region, finder, dictionary, options, order, titles);
                columns.panes().stream()
                        .filter(pane -> !pane.periods().isEmpty())
                        .forEach(pane -> statements.add(statement(region, pane, titles, columns.problems)));
            }
        }
        return statements;
    }

    private void findName(List<Region> regions) {
        for (CellRow row : rows.subList(0, Math.min(rows.size(), Limits.TITLE_ROWS))) {
            if (firmName.isEmpty()
                    && dictionary
                            .recognise(row.text(0))
                            .filter(known -> known.role().equals(new Role.Text(Attribute.NAME)))
                            .isPresent()
                    && !finder.isHeader(row)
                    && !RegionFinder.isNumber(row.text(1))) {
                firmName = row.text(1);
            }
        }
        List<String> titles = regions.stream()
                .limit(1)
                .flatMap(region -> Stream.concat(
                        region.titles.stream().filter(row -> !row.isBlank(0) || row.filled(2) == 1),
                        region.headers.stream().limit(1)))
                .map(row -> row.texts().stream()
                        .filter(text -> !text.isEmpty())
                        .findFirst()
                        .orElse("")
                        .replaceFirst("(?s)\\s*(\\([A-Za-z]+:[^)]*\\))? >.*", ""))
                .filter(text -> !text.isEmpty())
                .toList();
        for (int i = 0; i < titles.size() && firmName.isEmpty(); i++) {
            String text = titles.get(i);
            boolean plain = text.length() < 100
                    && finder.title(text) == LineItem.OTHER
                    && !DateText.of(text).qualifies()
                    && dictionary.units().inTitle(text).equals(Unit.NONE)
                    && dictionary.recognise(text).isEmpty();
            boolean headsStatement = i == 0 && titles.size() > 1 && finder.title(titles.get(1)) != LineItem.OTHER;
            firmName = plain && (headsStatement || captions.is(LineItem.FIRM_NAME, text)) ? text : "";
        }
    }

    /** The nearest first: the corner of the header, then the rows above it, and last the sheet's name. */
    private List<String> titleTexts(Region region) {
        List<String> texts = new ArrayList<>();
        for (CellRow header : region.headers) {
            IntStream.range(0, header.width())
                    .takeWhile(i -> i == 0 || !finder.isPeriod(header, i))
                    .limit(region.headers.get(0).equals(header) ? 4 : 1)
                    .filter(i -> i == 0
                            || !(DateText.of(header.text(i)).interim()
                                    || captions.is(LineItem.NOTE_COLUMN, header.text(i))))
                    .mapToObj(header::text)
                    .forEach(texts::add);
        }
        for (int i = region.titles.size() - 1; i >= 0; i--) {
            List<String> cells = region.titles.get(i).texts().stream()
                    .filter(text -> !text.isEmpty())
                    .toList();
            boolean overColumns = !region.headers.isEmpty() && cells.size() > 1;
            // What stands over single columns is read with them, but a unit there holds for all.
            cells.stream()
                    .filter(text -> !overColumns
                            || text.equals(cells.get(0))
                            || !DateText.of(text).qualifies())
                    .forEach(texts::add);
            if (cells.size() == 2
                    && !dictionary
                            .units()
                            .inTitle(String.join(" ", cells))
                            .equals(dictionary
                                    .units()
                                    .inTitle(cells.get(0))
                                    .and(dictionary.units().inTitle(cells.get(1))))) {
                texts.add(String.join(" ", cells));
            }
        }
        grid.sheet().ifPresent(texts::add);
        return texts.stream()
                .filter(text -> !text.isEmpty())
                .map(text -> Texts.shorten(text).replaceAll("\\s+", " "))
                .distinct()
                .toList();
    }

    private Statement statement(Region region, PeriodColumns.Pane pane, Titles titles, List<Problem> ofColumns) {
        CellRow header = region.headers.isEmpty() ? region.rows.get(0) : region.headers.get(0);
        List<Problem> problems = new ArrayList<>(pane.firstColumn() == 0 ? ofColumns : List.of());
        List<StatementPeriod> periods = withTwins(pane.periods(), header, problems);
        Unit unit = unit(titles, periods, header, problems);
        boolean unscaled = options.stated().unit().isEmpty()
                && periods.stream().allMatch(period -> period.unit().and(unit).exponent() == 0);
        boolean lacksUnit = unscaled && unitAbove.equals(Unit.NONE);
        if (unscaled) {
            UnreadTitles.quote(
                            titles.unread(firmName, grid.sheet().orElse("")),
                            dictionary,
                            options.dialect().section())
                    .ifPresent(message ->
                            problems.add(Problem.about(grid.name(), header.line(), "", Problem.Code.ASSUMED, message)));
        }
        List<CellRow> fitting =
                region.rows.stream().filter(row -> fits(row, region)).toList();
        List<StatementPeriod> scaled = periods.stream()
                .map(period -> period.in(
                        options.stated().unit().isPresent()
                                ? new Unit(
                                        unit.exponent(), period.unit().and(unit).currency())
                                : period.unit().and(unit)))
                .toList();
        boolean inPercent = Stream.of(
                        header.text(0),
                        grid.sheet().orElse(""),
                        region.titles.isEmpty()
                                ? ""
                                : region.titles.get(region.titles.size() - 1).text(0))
                .anyMatch(text -> PERCENTAGES.matcher(Texts.shorten(text)).matches());
        Function<DecimalMark, Statement> under = mark -> {
            List<Line> lines = new LineReader(
                            dictionary,
                            pane.firstColumn(),
                            scaled,
                            mark,
                            options.stated().unit())
                    .read(fitting);
            Meanings meanings = new Meanings(lines, captions);
            meanings.fromCaptions(
                    region.title == LineItem.CASH_FLOW_STATEMENT ? Statement.Kind.CASH_FLOW : Statement.Kind.MIXED);
            Statement.Kind kind = inPercent ? Statement.Kind.OTHER : kind(region.title, lines);
            meanings.fromCaptions(kind);
            lines.stream()
                    .filter(line -> inPercent || (line.isNoAmount && !line.isHeading()))
                    .forEach(line -> line.meaning = LineMeaning.exactly(LineItem.MEMO));
            List<Statement.Misfit> misfits = new Subtotals(
                            lines,
                            scaled.stream()
                                    .mapToInt(period -> period.unit().exponent())
                                    .toArray())
                    .link();
            meanings.fromSums();
            Signs.find(lines);
            return new Statement(
                    grid,
                    header,
                    region.rows.get(region.rows.size() - 1).line(),
                    kind,
                    region.title != LineItem.OTHER,
                    titles.quoted(firmName),
                    unit,
                    lacksUnit,
                    mark,
                    scaled,
                    lines,
                    misfits,
                    problems,
                    fitting.size() < region.rows.size());
        };
        return under.apply(decimalMark(fitting, periods, under, problems));
    }

    /** Two columns of one year, such as the group's and the company's, get one last day, so that neither passes for the later report. */
    private List<StatementPeriod> withTwins(List<StatementPeriod> periods, CellRow header, List<Problem> problems) {
        Map<Integer, List<StatementPeriod>> byYear = periods.stream()
                .filter(StatementPeriod::mayBeYear)
                .collect(groupingBy(StatementPeriod::year, TreeMap::new, Collectors.toList()));
        byYear.values()
                .removeIf(twins -> twins.stream()
                                        .flatMap(period -> period.end().stream())
                                        .distinct()
                                        .count()
                                > 1
                        || twins.stream()
                                        .map(StatementPeriod::heading)
                                        .distinct()
                                        .count()
                                < 2);
        byYear.values().stream()
                .limit(1)
                .forEach(
                        twins -> problems.add(
                                Problem.about(
                                        grid.name(),
                                        header.line(),
                                        twins.get(1).heading(),
                                        Problem.Code.UNUSED_ITEM,
                                        "This column and \"" + twins.get(0).heading()
                                                + "\" are of one year, and are read only where they agree. To choose, set heading in the file's entry to a word that stands only over the columns to be read.")));
        return periods.stream()
                .map(period -> period.mayBeYear() && period.end().isEmpty()
                        ? period.ending(byYear.getOrDefault(period.year(), List.of()).stream()
                                .flatMap(twin -> twin.end().stream())
                                .findAny())
                        : period)
                .toList();
    }

    /** From the settings, then the titles, then those further up or the notes at the foot, and then the profile. */
    private Unit unit(Titles titles, List<StatementPeriod> periods, CellRow header, List<Problem> problems) {
        Unit unit = titles.unit();
        String source = '"' + titles.unitText() + "\" says";
        if (unit.exponent() == 0) {
            Unit foot = rows.subList(Math.max(0, rows.size() - 5), rows.size()).stream()
                    .filter(row -> row.filled(2) == 1)
                    .map(row -> dictionary.units().inTitle(String.join("", row.texts())))
                    .filter(stated -> stated.exponent() != 0)
                    .findFirst()
                    .orElse(Unit.NONE);
            Unit usual = new Unit(
                    dictionary.all(Profile.Property.UNIT).stream()
                            .findFirst()
                            .map(Unit.SCALES::get)
                            .orElse(0),
                    dictionary.all(Profile.Property.CURRENCY).stream()
                            .findFirst()
                            .orElse(""));
            source = unitAbove.exponent() != 0
                    ? "a title further up says"
                    : foot.exponent() != 0
                            ? "the note at the foot says"
                            : dictionary.profile().source() + " writes them";
            unit = unit.and(unitAbove).and(foot).and(usual);
        }
        unit = unit.and(unitAbove);
        PanelOptions.Stated stated = options.stated();
        Set<Unit> ofColumns = periods.stream().map(StatementPeriod::unit).collect(Collectors.toSet());
        Unit common = ofColumns.size() == 1 ? ofColumns.iterator().next() : Unit.NONE;
        source = common.exponent() != 0 ? "the headings of the columns say" : source;
        unit = common.and(unit);
        unitAbove = unit;
        UnreadTitles.overruled(stated.unit(), unit)
                .ifPresent(message ->
                        problems.add(Problem.about(grid.name(), header.line(), "", Problem.Code.ASSUMED, message)));
        if (stated.unit().isEmpty() && unit.exponent() != 0) {
            problems.add(Problem.about(
                    grid.name(),
                    header.line(),
                    "",
                    Problem.Code.ASSUMED,
                    "Amounts are read as " + unit.label() + ", as " + source + ". If that is wrong, set "
                            + options.dialect().section() + ".unit."));
        }
        return new Unit(
                stated.unit().map(given -> Unit.exponentOf(given).orElse(0)).orElse(unit.exponent()),
                stated.currency().orElse(unit.currency()));
    }

    /** In a text, a row with more or fewer cells than its header may have a separator inside a number. */
    private boolean fits(CellRow row, Region region) {
        if (grid.separator().isEmpty()
                || region.headers.isEmpty()
                || row.texts().stream().skip(1).noneMatch(RegionFinder::isNumber)) {
            return !row.isBroken();
        }
        CellRow header = region.headers.get(0);
        return !row.isBroken()
                && row.width() <= header.size()
                && (row.size() >= header.width() || options.shortRows() == PanelOptions.ShortRows.PAD);
    }

    private DecimalMark decimalMark(
            List<CellRow> fitting,
            List<StatementPeriod> periods,
            Function<DecimalMark, Statement> under,
            List<Problem> problems) {
        MarkEvidence evidence = new MarkEvidence();
        for (CellRow row : fitting) {
            // Figures per share show the mark too, but amounts decide.
            boolean amount = !row.text(0).matches("(?i).*(%|per share|eps|employees).*");
            periods.forEach(
                    period -> period.columns().forEach(column -> evidence.see(row, column, period.heading(), amount)));
        }
        if (!evidence.isSettled(grid)) {
            evidence.seeOthersOf(marksOfSheet());
        }
        if (evidence.isOpen(grid, options.dialect())) {
            // 1.200 less 300 is 900 under one mark only.
            long lead = inTrueSums(under.apply(DecimalMark.COMMA)) - inTrueSums(under.apply(DecimalMark.POINT));
            markOfSums =
                    Math.abs(lead) < MIN_DECIDING_LINES ? markOfSums : lead > 0 ? DecimalMark.COMMA : DecimalMark.POINT;
            if (markOfSums != null) {
                return markOfSums;
            }
        }
        return evidence.decide(grid, options.dialect(), problems::add);
    }

    private MarkEvidence marksOfSheet() {
        if (marksOfSheet == null) {
            MarkEvidence evidence = new MarkEvidence();
            rows.stream()
                    .limit(Limits.COLUMNS)
                    .forEach(row -> IntStream.range(1, row.size())
                            .filter(i -> RegionFinder.isNumber(row.text(i)))
                            .forEach(i -> evidence.see(row, i, "", false)));
            marksOfSheet = evidence;
        }
        return marksOfSheet;
    }

    private static long inTrueSums(Statement statement) {
        Set<Line> misfits =
                statement.misfits().stream().map(Statement.Misfit::total).collect(Collectors.toSet());
        return statement.lines().stream()
                .filter(line -> line.total != null && !misfits.contains(line.total) && !line.isZero())
                .count();
    }

    /** The dates of all headers and titles decide together. */
    private DateOrder dateOrder(String date) {
        if (dateOrder == null) {
            OrderEvidence evidence = new OrderEvidence();
            Pattern dates = Pattern.compile("\\d{1,2}[-/]\\d{1,2}[-/]\\d{2,4}");
            rows.forEach(row -> row.texts()
                    .forEach(text -> dates.matcher(text)
                            .results()
                            .forEach(found -> evidence.see(found.group(), row.line(), ""))));
            dateOrder = evidence.decide(grid.name(), options.dialect());
        }
        return dateOrder;
    }

    /** A title decides, unless the lines of another statement stand under it too. */
    private static Statement.Kind kind(LineItem title, List<Line> lines) {
        Set<LineItem> items = lines.stream()
                .filter(line -> line.isAmount() && line.is(line.meaning.item()))
                .map(line -> line.meaning.item())
                .collect(Collectors.toSet());
        boolean income = items.contains(LineItem.REVENUE);
        boolean balances = items.contains(LineItem.TOTAL_ASSETS)
                || items.contains(LineItem.CURRENT_ASSETS)
                || items.contains(LineItem.EQUITY);
        return switch (title) {
            case NOTES -> Statement.Kind.OTHER;
            case CASH_FLOW_STATEMENT -> income && balances ? Statement.Kind.MIXED : Statement.Kind.CASH_FLOW;
            case INCOME_STATEMENT ->
                balances
                                || items.contains(LineItem.PAYABLES)
                                || (items.stream().anyMatch(LineItem::isBalance)
                                        && items.stream().noneMatch(LineItem::isFlow))
                        ? Statement.Kind.MIXED
                        : Statement.Kind.INCOME;
            case BALANCE_SHEET ->
                income && items.stream().anyMatch(item -> item.place() == LineItem.Place.RESULT)
                        ? Statement.Kind.MIXED
                        : Statement.Kind.BALANCE;
            default -> {
                if (items.contains(LineItem.OPERATING_CASH_FLOW) && !income && !balances) {
                    yield Statement.Kind.CASH_FLOW;
                }
                if (income) {
                    yield items.stream().anyMatch(LineItem::isBalance) ? Statement.Kind.MIXED : Statement.Kind.INCOME;
                }
                boolean anyProfit = items.contains(LineItem.OPERATING_PROFIT)
                        || lines.stream()
                                .anyMatch(line -> line.meaning.item().place() == LineItem.Place.RESULT
                                        && !line.caption.isEmpty());
                yield balances && !anyProfit ? Statement.Kind.BALANCE : Statement.Kind.MIXED;
            }
        };
    }
}
