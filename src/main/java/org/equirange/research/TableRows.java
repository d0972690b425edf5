package org.equirange.research;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.regression.Dimension;
import org.equirange.panel.Figures;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.formats.Records;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.MarkEvidence;
import org.equirange.read.values.Texts;
import org.equirange.research.Variables.Variable;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;
import org.equirange.support.pack.DiskSort;
import org.equirange.support.pack.KeyedRecord;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** The rows of any table, whose headers are the variables and the dimensions. */
final class TableRows implements RowSource<TableRows.Line> {
    private static final long SORT_BYTES = 16L << 20;
    private static final int ROWS_THAT_SETTLE_THE_MARK = 10_000;

    /** The panel's reader takes these for labels, since they may be tickers. R and SQL write them for a missing one. */
    private static final Set<String> MISSING_LABELS = Set.of("NA", "NULL", "NAN", "NONE");

    /**
     * One row.
     *
     * @param years the figures of its firm by year, each by its column's index; without a lag, its own under year 0
     */
    record Line(Map<Dimension, String> labels, Map<Integer, Map<Integer, Double>> years) {}

    private final Path file;
    private final Grid grid;
    private final CellRow header;
    private final Map<Dimension, Integer> columns = new EnumMap<>(Dimension.class);
    private final Variables<Line> variables;
    private final Map<Dimension, Long> unlabelled = new EnumMap<>(Dimension.class);
    private final List<String> notes = new ArrayList<>();

    /** {@code named} has the headers that the user gave for some dimensions. */
    TableRows(Path file, Map<Dimension, String> named) {
        this.file = file;
        grid = Records.grid(file, row -> false);
        header = grid.head().stream()
                .filter(row -> !row.text(0).matches("(?i)sep=.?"))
                .findFirst()
                .orElseThrow(() -> Refusal.input(file.getFileName() + " is empty. It needs a header row."));
        Map<String, Variable<Line>> known = new LinkedHashMap<>();
        IntStream.range(0, header.width())
                .forEach(i -> known.put(header.text(i), (line, year) -> {
                    Double figure = line.years().getOrDefault(year, Map.of()).get(i);
                    return figure == null ? OptionalDouble.empty() : OptionalDouble.of(figure);
                }));
        variables = new Variables<>(known);
        List<String> folded = header.texts().stream().map(Texts::fold).toList();
        for (Dimension dimension : Dimension.values()) {
            String name = named.get(dimension);
            int column = name == null
                    ? Math.max(folded.indexOf(dimension.key()), folded.indexOf(dimension.key() + "id"))
                    : folded.indexOf(Texts.fold(name));
            if (column >= 0) {
                columns.put(dimension, column);
            } else if (name != null) {
                throw refuse(
                        header.line(),
                        "there is no column \"" + name + "\". " + Spelling.suggest(name, known.keySet()));
            }
        }
    }

    @Override
    public Variables<Line> variables() {
        return variables;
    }

    @Override
    public String label(Line line, int year, Dimension dimension) {
        return line.labels().getOrDefault(dimension, "");
    }

    /** A table's industries are groups as they stand, so 1 does not cover 12. */
    @Override
    public boolean isIndustry(String industry, String named) {
        return Texts.withoutZeros(industry).equalsIgnoreCase(Texts.withoutZeros(named));
    }

    @Override
    public void forEach(Set<Dimension> wanted, ObjIntConsumer<Line> each) {
        Set<Dimension> needed = new TreeSet<>(wanted);
        if (variables.hasLag()) {
            needed.addAll(List.of(Dimension.FIRM, Dimension.YEAR));
        }
        for (Dimension dimension : needed) {
            if (!columns.containsKey(dimension)) {
                boolean nameable = dimension == Dimension.FIRM || dimension == Dimension.YEAR;
                throw refuse(
                        header.line(),
                        "there is no column \"" + dimension.key() + "\". "
                                + (nameable ? "Name it with --" + dimension.key() : "Add one") + ", or do without it.");
            }
        }
        List<Integer> used = variables.used().stream().map(this::onlyColumn).toList();
        DecimalMark mark = decimalMark(used);
        if (!variables.hasLag()) {
            Records.read(
                    grid,
                    (head, row) -> each.accept(new Line(labels(row, needed), Map.of(0, figures(row, used, mark))), 0));
            return;
        }
        try (DiskSort sort = new DiskSort(Comparator.naturalOrder(), SORT_BYTES)) {
            sort.fill(0, sink -> {
                Packer out = new Packer();
                Records.read(grid, (head, row) -> {
                    Map<Dimension, String> labels = labels(row, needed);
                    Map<Integer, Double> figures = figures(row, used, mark);
                    if (labels.containsKey(Dimension.FIRM) && labels.containsKey(Dimension.YEAR)) {
                        pack(row.line(), labels, figures, out);
                        sink.accept(new KeyedRecord(labels.get(Dimension.FIRM), out.take()));
                    }
                });
                return sort;
            });
            forEachFirm(sort.sorted(), each);
        }
    }

    private void pack(long line, Map<Dimension, String> labels, Map<Integer, Double> figures, Packer out) {
        String year = labels.getOrDefault(Dimension.YEAR, "");
        if (!year.matches("-?\\d{1,9}")) {
            throw refuse(
                    line,
                    "\"" + year
                            + "\" is no whole number, and lag() takes the year before. Name a column of years with --year.");
        }
        out.unsigned(line);
        out.signed(Integer.parseInt(year));
        Stream.of(Dimension.values()).forEach(dimension -> out.text(labels.getOrDefault(dimension, "")));
        figures.forEach((column, figure) -> {
            out.unsigned(column);
            out.number(figure);
        });
    }

    private void forEachFirm(Iterator<KeyedRecord> records, ObjIntConsumer<Line> each) {
        Map<Integer, Map<Integer, Double>> years = new HashMap<>();
        Map<Integer, Line> lines = new TreeMap<>();
        String firm = "";
        while (records.hasNext()) {
            KeyedRecord next = records.next();
            if (!next.key().equals(firm)) {
                lines.forEach((year, line) -> each.accept(line, year));
                lines.clear();
                years.clear();
                firm = next.key();
            }
            Unpacker in = new Unpacker(next.bytes());
            long line = in.unsigned();
            int year = (int) in.signed();
            Map<Dimension, String> labels = new EnumMap<>(Dimension.class);
            Stream.of(Dimension.values()).forEach(dimension -> labels.put(dimension, in.text()));
            Map<Integer, Double> figures = new HashMap<>();
            while (in.hasMore()) {
                figures.put(in.count(), in.number());
            }
            if (years.put(year, figures) != null) {
                throw refuse(
                        line,
                        "the firm " + firm + " has " + year
                                + " twice, so lag() has no one row to take. Keep one of them.");
            }
            lines.put(year, new Line(labels, years));
        }
        lines.forEach((year, line) -> each.accept(line, year));
    }

    private int onlyColumn(String name) {
        List<String> names = header.texts();
        if (names.indexOf(name) != names.lastIndexOf(name)) {
            throw refuse(header.line(), "two columns are named \"" + name + "\". Rename one.");
        }
        return names.indexOf(name);
    }

    /** A point, unless a figure holds a comma; then the figures decide, as a panel's do. */
    private DecimalMark decimalMark(List<Integer> used) {
        MarkEvidence marks = new MarkEvidence();
        boolean anyComma = false;
        try (Rows rows = grid.open()) {
            for (CellRow row = rows.next();
                    row != null && (row.line() < ROWS_THAT_SETTLE_THE_MARK || !marks.isSettled(grid));
                    row = rows.next()) {
                for (int i = 0; i < used.size() && row.line() > header.line(); i++) {
                    marks.see(row, used.get(i), header.text(used.get(i)), true);
                    anyComma |= row.text(used.get(i)).contains(",");
                }
            }
        }
        return anyComma
                ? marks.decide(grid, Dialect.detected("panel"), note -> notes.add(note.message()))
                : DecimalMark.POINT;
    }

    private Map<Dimension, String> labels(CellRow row, Set<Dimension> needed) {
        Map<Dimension, String> labels = new EnumMap<>(Dimension.class);
        columns.forEach((dimension, column) -> {
            String label = Texts.label(row.text(column));
            if (!label.isEmpty() && !MISSING_LABELS.contains(label)) {
                // pandas writes a column of whole numbers as 2020.0 once one of them is missing.
                labels.put(
                        dimension,
                        label.endsWith(".0") && Texts.isDigits(label.substring(0, label.length() - 2))
                                ? label.substring(0, label.length() - 2)
                                : label);
            } else if (needed.contains(dimension)) {
                unlabelled.merge(dimension, 1L, Long::sum);
            }
        });
        return labels;
    }

    private Map<Integer, Double> figures(CellRow row, List<Integer> used, DecimalMark mark) {
        Map<Integer, Double> figures = new HashMap<>();
        for (int column : used) {
            double value = mark.parseVariable(row, column);
            if (!Double.isNaN(value)) {
                figures.put(column, value);
            } else if (!Texts.isMissing(row.text(column))) {
                throw Refusal.input(
                        file.getFileName() + ", line " + row.line() + ", column \"" + header.text(column) + "\": \""
                                + row.text(column) + "\" is not a number. Write it with a decimal " + mark.key() + ".");
            }
        }
        return figures;
    }

    private Refusal refuse(long line, String complaint) {
        return Refusal.input(file.getFileName() + ", line " + line + ": " + complaint);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(notes);
        unlabelled.forEach((dimension, rows) -> warnings.add("Left out: " + Figures.count(rows, "row") + " whose "
                + dimension.key() + " is blank or marked as missing, as by NA."
                + (dimension == Dimension.COUNTRY ? " Write Namibia as NAM." : "")));
        return warnings;
    }
}
