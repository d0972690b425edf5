package org.equirange.read.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.read.Limits;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Meaning;
import org.equirange.read.fields.Profile.Property;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Unit;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;

/** Cuts a printed statement into sections, each under its own row of years or dates. */
final class StatementSections {
    private static final Pattern STATEMENT = Pattern.compile(
            "(?i)(?:^|[ _.-]+)(?:annual|yearly|quarterly|income|balance|cash|cashflows?|financials?|statements?"
                    + "|is|bs|cf|pl|pnl|bilanz|guv|bilan)(?:[ _.-]*(?:annual|yearly|quarterly|ttm|statements?|sheets?|flows?|income|balance|cash|financials?))*(?: ?\\(\\d+\\))?$");
    /** A file's folder, unless that is an archive or is named after a year. */
    private static final Pattern FOLDER =
            Pattern.compile("(?i)(?!.*\\.zip)(?:.*/)?(?!(?:FY)?(?:19|20)\\d\\d/)([^/]+)/[^/]+");

    private static final Pattern RATIO = Pattern.compile("(?is).*(%|growth|margin).*");
    /** The heading of a section whose lines have the names of amounts, but are shares of a total or rates of growth. */
    private static final Pattern PERCENTAGES = Pattern.compile(
            "(?is)(?!.*\\b(?:except|thousands|millions)\\b)(?:%|.*(?:% of |\\bin %|\\(%\\)|\\bin percent\\b|percent(?:age)? of |common.?size).*"
                    + "|(?:yoy |annual )?(?:growth(?: rates?)?|margins|per share(?: data)?)\\W*)");

    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d+([.,]\\d+)?");
    /** With amounts beside it, "Land" or "Group" is a line of the accounts. */
    private static final Set<Role> WORDS = Stream.of(
                    Attribute.COUNTRY,
                    Attribute.GROUP,
                    Attribute.STATUS,
                    Attribute.DESCRIPTION,
                    Attribute.CURRENCY,
                    Attribute.CONSOLIDATION)
            .map(Role.Text::new)
            .collect(Collectors.toSet());

    private static final int MAX_TITLES = 5;
    private static final int LONGEST_FIGURE = 80;

    private final Grid grid;
    private final HeaderDictionary dictionary;
    private final List<Draft> drafts = new ArrayList<>();
    private final List<CellRow> titles = new ArrayList<>();
    private String name = "";
    /** In a cash-flow statement, "Inventories" is the year's change. */
    private boolean cashFlows;

    /** A section as far as it has been read. */
    private static final class Draft {
        final CellRow header;
        final List<Integer> periods;
        final List<CellRow> titles;
        final List<CellRow> qualifiers = new ArrayList<>();
        final List<Column> columns = new ArrayList<>();
        final List<String> items = new ArrayList<>();
        boolean hasFigures;
        boolean inPercent;

        Draft(CellRow header, List<CellRow> titles) {
            this.header = header.copy();
            this.periods = periods(header);
            this.titles = new ArrayList<>(titles);
        }
    }

    StatementSections(Grid grid, HeaderDictionary dictionary) {
        this.grid = grid;
        this.dictionary = dictionary;
    }

    /** The sections with amounts, if this row heads the first. */
    List<Layout> below(CellRow header) {
        if (!isHeader(header)) {
            return List.of();
        }
        String stem = InputFormat.stem(grid.source());
        if (grid.sheet().isEmpty() && !Texts.fold(stem).matches(".*(balance|income).*")) {
            seeHeading(stem);
        }
        grid.sheet().ifPresent(this::seeHeading);
        try (Rows rows = grid.open()) {
            for (CellRow row = rows.next(); row != null && row.line() < Limits.COLUMNS; row = rows.next()) {
                if (row.line() < header.line()) {
                    seeTitle(row);
                } else if (drafts.isEmpty() || (current().hasFigures && startsSection(row))) {
                    start(row);
                } else {
                    see(row);
                }
            }
        }
        // A last row of dates with nothing under it belongs to the section above.
        if (drafts.size() > 1 && !current().hasFigures) {
            CellRow dates = drafts.remove(drafts.size() - 1).header;
            item(dates).ifPresent(known -> current().columns.add(new Column(known, (int) dates.line())));
        }
        return IntStream.range(0, drafts.size())
                .filter(i -> drafts.get(i).hasFigures
                        && !drafts.get(i).inPercent
                        && drafts.get(i).columns.stream().anyMatch(Column::isAmount))
                .mapToObj(i -> finish(
                        drafts.get(i),
                        i + 1 < drafts.size() ? drafts.get(i + 1).header.line() - 1 : Long.MAX_VALUE))
                .toList();
    }

    private Draft current() {
        return drafts.get(drafts.size() - 1);
    }

    private void start(CellRow header) {
        Draft draft = new Draft(header, titles);
        drafts.add(draft);
        seeHeading(header.text(0));
        String title = titles.isEmpty() || titles.get(titles.size() - 1).width() > 1
                ? ""
                : titles.get(titles.size() - 1).text(0);
        draft.inPercent =
                Stream.of(header.text(0), title, grid.sheet().orElse("")).anyMatch(PERCENTAGES.asMatchPredicate());
        if (!titles.isEmpty() && qualifies(titles.get(titles.size() - 1), draft)) {
            draft.qualifiers.add(spread(spelled(titles.get(titles.size() - 1)), header.size()));
        }
        titles.clear();
    }

    private void seeTitle(CellRow row) {
        if (dictionary
                .recognise(row.text(0))
                .filter(known -> known.role().equals(new Role.Text(Attribute.NAME)))
                .isPresent()) {
            name = row.text(1);
        }
        seeHeading(row.text(0));
        titles.add(row.copy());
        if (!drafts.isEmpty() && titles.size() > MAX_TITLES) {
            titles.remove(0);
        }
    }

    private void seeHeading(String text) {
        String heading = Texts.fold(text);
        if (dictionary.profiles().words(Property.CASH_FLOW_HEADINGS).stream().anyMatch(heading::contains)) {
            cashFlows = true;
        } else if (dictionary.profiles().words(Property.OTHER_HEADINGS).stream().anyMatch(heading::contains)) {
            cashFlows = false;
        }
    }

    private void see(CellRow row) {
        Draft draft = current();
        // In a filing's notes, "Income taxes" heads a page of text.
        boolean prose = draft.periods.stream().anyMatch(i -> row.end(i) - row.start(i) > LONGEST_FIGURE);
        Optional<Header> item = item(row).filter(known -> !(prose && known.role() instanceof Role.Figure));
        boolean numbers = draft.periods.stream().anyMatch(i -> isNumber(row, i) && !isDate(row.text(i)));
        if (item.isEmpty() && !numbers) {
            if (!draft.hasFigures && qualifies(row, draft)) {
                draft.qualifiers.add(spelled(row));
            }
            // A unit may stand under the years, as well as over them.
            if (!draft.hasFigures && draft.titles.size() <= Limits.TITLE_ROWS) {
                draft.titles.add(row.copy());
            }
            seeTitle(row);
        } else if (numbers) {
            titles.clear();
            draft.hasFigures |=
                    item.map(known -> known.role() instanceof Role.Figure).orElse(true);
        }
        IntStream.range(0, draft.periods.get(0))
                .filter(i -> !row.isBlank(i))
                .limit(2)
                .forEach(i -> draft.items.add(Texts.shorten(row.text(i))));
        item.filter(known -> !(cashFlows && isBalance(known)) && !(numbers && WORDS.contains(known.role())))
                .ifPresent(known -> draft.columns.add(new Column(known, (int) row.line())));
    }

    /** The item of a row, by its label or by a vendor's code beside that. */
    private Optional<Header> item(CellRow row) {
        for (int i = 0; i < Math.min(current().periods.get(0), 3); i++) {
            Optional<Header> known = dictionary.recognise(row.text(i)).filter(header -> !header.namesYear());
            if (known.isPresent() || RATIO.matcher(row.text(i)).matches()) {
                return known;
            }
        }
        return Optional.empty();
    }

    private static boolean isBalance(Header header) {
        return !header.meaning().isAssigned()
                && header.role() instanceof Role.Figure figure
                && figure.field().kind() == Field.Kind.BALANCE;
    }

    private boolean isHeader(CellRow row) {
        List<Integer> periods = periods(row);
        // An amount of five digits could be a date's serial number.
        return periods.stream()
                        .anyMatch(i -> isYear(row.text(i)) && !row.text(i).matches("\\d{5}"))
                && periods.size() >= row.filled(row.size()) - 2
                && IntStream.range(0, periods.get(0))
                        .noneMatch(i -> dictionary
                                .recognise(row.text(i))
                                .filter(known -> known.role() instanceof Role.Figure)
                                .isPresent());
    }

    /** Amounts can look like years or date serials, so plain numbers must run on year by year. */
    private boolean startsSection(CellRow row) {
        List<Integer> periods = periods(row);
        if (periods.isEmpty()
                || periods.size() < row.filled(row.size()) - 2
                || (periods.size() < 2
                        && current().periods.size() > 1
                        && !(row.isBlank(0) && isDate(row.text(periods.get(0)))))) {
            return false;
        }
        Optional<Role> role = item(row).map(Header::role);
        if (role.isPresent() && role.get() != Role.Marker.ITEM && !RowPerYear.TIMES.contains(role.get())) {
            return false;
        }
        List<String> plain = periods.stream()
                .map(row::text)
                .filter(text -> Years.parse(text).isPresent()
                        ? !text.matches(".*[\\p{L}/-].*")
                        : PLAIN_NUMBER.matcher(text).matches())
                .toList();
        IntPredicate nextYear = i -> Math.abs(Integer.parseInt(plain.get(i)) - Integer.parseInt(plain.get(i - 1))) == 1;
        return plain.isEmpty()
                || (plain.stream().allMatch(text -> text.length() == 4)
                        && (plain.size() > 1 || row.isBlank(0) || role.isPresent())
                        && IntStream.range(1, plain.size()).allMatch(nextYear));
    }

    /** Whether a row says how long the periods are, or which are estimates. */
    private static boolean qualifies(CellRow row, Draft draft) {
        return draft.periods.stream()
                .map(spelled(row)::text)
                .anyMatch(text -> Years.months(text).isPresent() || Years.isEstimate(text));
    }

    /** A copy of a row. Where it marks some years with an A for actual, an E or an F beside that is written out. */
    private static CellRow spelled(CellRow row) {
        List<String> texts = row.texts();
        return CellRow.of(
                row.line(),
                texts.stream()
                        .map(text -> texts.contains("A") && text.matches("[EFPB]") ? "estimate" : text)
                        .toArray(String[]::new));
    }

    /** A merged cell holds its text only in its first column. */
    private static CellRow spread(CellRow row, int width) {
        String[] texts = new String[width];
        Arrays.setAll(texts, i -> i > 1 && row.isBlank(i) ? texts[i - 1] : row.text(i));
        return CellRow.of(row.line(), texts);
    }

    private static List<Integer> periods(CellRow row) {
        return IntStream.range(1, row.size())
                .filter(i -> !row.isBlank(i) && (isYear(row.text(i)) || Years.isPartYear(row.text(i))))
                .boxed()
                .toList();
    }

    private static boolean isYear(String text) {
        String label = Years.withoutPreamble(text);
        return Years.parse(label).isPresent()
                || DateOrder.readings(label).findAny().isPresent();
    }

    private static boolean isDate(String text) {
        return !PLAIN_NUMBER.matcher(text).matches()
                && Years.parse(text).isEmpty()
                && isYear(text)
                && text.length() > 7;
    }

    private static boolean isNumber(CellRow row, int index) {
        return !row.text(index).matches("\\W*0{3}\\W*")
                && Stream.of(DecimalMark.values()).anyMatch(mark -> !Double.isNaN(mark.parse(row, index, 0)));
    }

    private Layout finish(Draft draft, long lastLine) {
        String firm = dictionary.firm().orElseGet(this::firmInName);
        Map<Column, CellRow> constants = new LinkedHashMap<>();
        constants.put(constant("(file name)", Role.Marker.FIRM_ID, "the file's name"), repeated(firm, draft));
        constants.put(constant("(header row)", Role.Marker.YEAR, "the header row"), draft.header);
        if (!name.isEmpty()) {
            constants.put(constant("(title)", new Role.Text(Attribute.NAME), "a title"), repeated(name, draft));
        }
        // A length that stands beside the dates is more exact than a name.
        Years.interimWord(grid.sheet().orElse(grid.source().name()))
                .filter(word -> draft.qualifiers.isEmpty())
                .ifPresent(word -> constants.put(
                        constant("(name)", Role.Marker.PERIOD, "the name of the file or sheet"),
                        repeated(word, draft)));
        draft.qualifiers.forEach(row ->
                constants.put(constant("(line " + row.line() + ")", Role.Marker.PERIOD, "beside the header row"), row));
        List<Column> columns = new ArrayList<>(constants.keySet());
        columns.addAll(draft.columns);
        Layout.Section section = new Layout.Section(draft.header, draft.titles, lastLine);
        return new ItemsDown(firm, section, draft.periods, constants, List.copyOf(columns), draft.items);
    }

    /** Where files of one name lie in several folders, and that name is only the statement's, the folder is the firm. */
    private String firmInName() {
        String stem = InputFormat.stem(grid.source());
        Matcher path = FOLDER.matcher(grid.source().name());
        return Stream.of(stem, path.matches() ? path.group(1) : "")
                .map(text -> STATEMENT.matcher(text).replaceFirst(""))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(stem);
    }

    private static CellRow repeated(String text, Draft draft) {
        return CellRow.of(
                draft.header.line(),
                Collections.nCopies(draft.header.size(), text).toArray(String[]::new));
    }

    private static Column constant(String text, Role role, String source) {
        return new Column(
                new Header(
                        text, Meaning.of(text, role, 1, source), Unit.NONE, OptionalInt.empty(), OptionalInt.empty()),
                -1);
    }
}
