package org.equirange.read.layout;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Provenance;
import org.equirange.read.Problem;
import org.equirange.read.bytes.Source;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.LineItem;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Role.Marker;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.options.SegmentOptions;
import org.equirange.read.statements.Citations;
import org.equirange.read.statements.Figure;
import org.equirange.read.statements.Line;
import org.equirange.read.statements.Reading;
import org.equirange.read.statements.Statement;
import org.equirange.read.statements.StatementFile;
import org.equirange.read.statements.StatementPeriod;
import org.equirange.read.statements.StatementView;
import org.equirange.read.values.Years;

/** Makes a table of each statement in a file that gives a field. */
record StatementTables(StatementFile file, PanelOptions options, Supplier<StatementFile> again) {
    private static final Pattern STATEMENT = Pattern.compile(
            "(?i)(?:^|[ _.-]+)(?:annual|yearly|quarterly|income|balance|cash|cashflows?|financials?|statements?"
                    + "|is|bs|cf|pl|pnl|bilanz|guv|bilan)(?:[ _.-]*(?:annual|yearly|quarterly|ttm|statements?|sheets?|flows?|income|balance|cash|financials?))*(?: ?\\(\\d+\\))?$");
    /** A file's folder, unless that is an archive or is named after a year. */
    private static final Pattern FOLDER =
            Pattern.compile("(?i)(?!.*\\.zip)(?:.*/)?(?!(?:FY)?(?:19|20)\\d\\d/)([^/]+)/[^/]+");

    /** What the periods have taken from their rows already. */
    private static final Set<Role> OF_PERIODS = Set.of(
            Marker.YEAR,
            Marker.PERIOD_END,
            Marker.PERIOD,
            Marker.SCENARIO,
            Marker.MONTHS,
            Marker.WEEKS,
            Marker.UNIT,
            Marker.ITEM,
            Marker.VALUE,
            new Role.Text(Attribute.CURRENCY));
    /** Between files, a field's own statement ranks before a line that only stands in for it. */
    private static final int OWN_RANK = 1;

    private static final int STAND_IN_RANK = 2;

    List<Table> tables() {
        // The tables outlive the file, and must not keep its lines in memory.
        Supplier<StatementFile> source = again;
        PanelOptions given = options;
        boolean vendor = file.isVendorList();
        Supplier<List<StatementView>> whole = () -> new StatementTables(source.get(), given, source)
                .readings().stream()
                        .map(reading -> StatementView.of(reading, vendor))
                        .toList();
        List<Reading> readings = readings();
        boolean anyScaled = Citations.anyScaled(readings);
        return readings.stream()
                .filter(reading -> !reading.figures().isEmpty())
                .map(reading -> table(reading, anyScaled, whole))
                .toList();
    }

    /** Sheets that are segments are read apart from each other. */
    private List<Reading> readings() {
        boolean apart = options.stated().segments().source() == SegmentOptions.Source.SHEETS;
        return file.statements().stream()
                .collect(groupingBy(statement -> apart ? statement.name() : "", LinkedHashMap::new, toList()))
                .values()
                .stream()
                .flatMap(statements -> (file.isVendorList()
                                ? Reading.ofLists(statements)
                                : Reading.of(statements, options, line -> true))
                        .stream())
                .toList();
    }

    private Table table(Reading reading, boolean anyScaled, Supplier<List<StatementView>> whole) {
        Statement statement = reading.statement();
        int[] shown = IntStream.range(0, statement.periods().size())
                .filter(reading::counts)
                .toArray();
        List<StatementPeriod> periods =
                IntStream.of(shown).mapToObj(statement.periods()::get).toList();
        String firm = file.dictionary()
                .firm()
                .orElseGet(() -> firmInName(statement.grid().source()));
        StatementCells cells =
                new StatementCells(shown.length, statement.header().line());
        cells.text("(file name)", Marker.FIRM_ID, 0, "the file's name", p -> firm);
        cells.text(
                "(header row)",
                Marker.YEAR,
                1,
                "the header row",
                p -> periods.get(p).label().stream()
                        .mapToObj(String::valueOf)
                        .findAny()
                        .orElse(""));
        cells.text(
                "(dates)",
                Marker.PERIOD_END,
                1,
                "the header row",
                p -> periods.get(p).end().map(LocalDate::toString).orElse(""));
        cells.text("(length)", Marker.PERIOD, 1, "the header row and the titles", p -> length(periods.get(p)));
        cells.text("(title)", new Role.Text(Attribute.NAME), Integer.MAX_VALUE, "a title", p -> file.firmName());
        cells.text(
                "(currency)",
                new Role.Text(Attribute.CURRENCY),
                1,
                "the header row and the titles",
                p -> options.stated().currency().orElse(periods.get(p).unit().currency()));
        for (Line line : statement.lines()) {
            line.header()
                    .filter(header -> !line.isHeading() && !OF_PERIODS.contains(header.role()))
                    .ifPresent(header -> {
                        Field field = header.field().orElse(null);
                        if (field == null
                                ? IntStream.of(shown).allMatch(p -> Double.isNaN(line.amount(p)))
                                        || header.role().equals(new Role.Text(Attribute.INDUSTRY))
                                        || header.role() instanceof Marker
                                : field.kind() == Field.Kind.RATE) {
                            cells.cells.put(new Column(header, (int) line.row().line()), line.cellsOf(shown));
                        } else if (field != null
                                && file.isVendorList()
                                && reading.figures().containsKey(field)
                                && line.meaning().item() != LineItem.MEMO) {
                            cells.amounts(
                                    StatementCells.header(header.text(), header.meaning()),
                                    line.row().line(),
                                    field.isAmount() ? statement.unit().exponent() : 0,
                                    p -> line.amount(shown[p]),
                                    p -> line.text(shown[p]));
                        }
                    });
        }
        List<Provenance.Citation> citations = new ArrayList<>();
        List<Problem> notes = new ArrayList<>(statement.problems());
        notes.addAll(reading.problems());
        if (!file.isVendorList()) {
            reading.figures().values().forEach(figure -> add(figure, statement, shown, cells));
            IntStream.of(shown)
                    .filter(p -> statement.periods().get(p).mayBeYear())
                    .forEach(p -> citations.addAll(Citations.of(reading, p)));
            notes.addAll(statement.kind() == Statement.Kind.OTHER ? List.of() : reading.misfits());
            notes.addAll(Citations.leftOut(reading));
        }
        notes.addAll(Citations.unitDoubt(statement, anyScaled, options));
        String kind =
                (file.isVendorList() ? "a vendor's " : "") + statement.kind().label();
        StatementLayout layout = new StatementLayout(
                firm,
                "items down, years across, of the firm " + firm + " (" + kind + ")",
                statement.header().line(),
                shown.length,
                cells.cells,
                statement.unit(),
                statement.lacksUnit(),
                statement.decimalMark(),
                !file.isVendorList(),
                false,
                new Provenance(citations, Provenance.Confirmation.NOT_ASKED),
                notes,
                statement.isMalformed() ? statement.lastLine() : 0,
                whole);
        return new Table(
                statement.grid(),
                statement.header(),
                statement.header().line(),
                List.of(),
                layout,
                file.dictionary(),
                options);
    }

    private static void add(Figure figure, Statement statement, int[] shown, StatementCells cells) {
        Line first = figure.terms().get(0).line();
        Field field = figure.field();
        Header header = first.header()
                .filter(known -> known.meaning().isAssigned()
                        && known.field().equals(Optional.of(field))
                        && figure.terms().size() == 1)
                .map(known -> StatementCells.header(known.text(), known.meaning()))
                .orElseGet(() -> StatementCells.header(
                        figure.text(),
                        field,
                        figure.assumption().isEmpty()
                                        && (statement.kind() == Statement.Kind.CASH_FLOW)
                                                == (field == Field.DEPRECIATION)
                                ? OWN_RANK
                                : STAND_IN_RANK,
                        "its caption"));
        cells.amounts(
                header,
                first.row().line(),
                field.isAmount() ? statement.unit().exponent() : 0,
                p -> figure.value(shown[p]),
                p -> figure.terms().stream()
                        .map(Figure.Term::line)
                        .filter(line -> line.isFaulty(shown[p]))
                        .map(line -> line.text(shown[p]))
                        .findFirst()
                        .orElse(""));
    }

    /** In the words that a panel's column of periods would have. */
    private static String length(StatementPeriod period) {
        if (!period.actual()) {
            return Years.isEstimate(period.heading()) ? period.heading() : "estimate";
        }
        if (period.interim()) {
            return Years.isPartYear(period.heading()) ? period.heading() : "interim";
        }
        return period.months().stream()
                .mapToObj(months -> months + " months")
                .findAny()
                .orElse("");
    }

    /** Where files of one name lie in several folders, and that name is only the statement's, the folder is the firm. */
    private static String firmInName(Source source) {
        String stem = InputFormat.stem(source);
        Matcher path = FOLDER.matcher(source.name());
        return Stream.of(stem, path.matches() ? path.group(1) : "")
                .map(text -> STATEMENT.matcher(text).replaceFirst(""))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(stem);
    }
}
