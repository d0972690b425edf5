package org.equirange.read.statements;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Captions;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.LineItem;
import org.equirange.read.fields.Profile;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Unit;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Texts;

/**
 * Makes lines of a region's rows.
 *
 * @param firstColumn where the captions begin
 * @param statedUnit what the user says that 1 in a cell is worth
 */
record LineReader(
        HeaderDictionary dictionary,
        int firstColumn,
        List<StatementPeriod> periods,
        DecimalMark mark,
        Optional<Double> statedUnit) {
    private static final Pattern WORDS =
            Pattern.compile("(?s)(?![(\\[]?[IVXivx]+\\W*$).*(?:\\p{L}.*\\p{L}|\\p{IsHan}).*");
    private static final Pattern IN_BRACKETS = Pattern.compile("(?s).*[(\\[]([^()\\[\\]]+)[)\\]]");

    List<Line> read(List<CellRow> rows) {
        int firstFigures = periods.stream()
                .mapToInt(period -> period.columns().get(0))
                .min()
                .orElseThrow();
        List<Integer> columns = captionColumns(rows, firstFigures);
        List<Line> lines = new ArrayList<>();
        for (CellRow row : rows) {
            List<String> texts = columns.stream()
                    .map(row::text)
                    .map(Texts::shorten)
                    .filter(text -> WORDS.matcher(text).matches())
                    .toList();
            String caption = texts.isEmpty() ? "" : texts.get(0).replaceAll("\\s+", " ");
            // A vendor may print its code beside the caption.
            Optional<Header> header = texts.stream()
                    .limit(3)
                    .takeWhile(text -> text.equals(texts.get(0)) || !caption.matches("(?is).*(%|growth|margin).*"))
                    .flatMap(text -> dictionary.recognise(text).stream())
                    .filter(known -> !known.namesYear())
                    .findFirst();
            Line line = line(row, caption, header, 0);
            if (!line.isHeading() || !caption.isEmpty()) {
                lines.add(line);
            }
            // A subtotal may stand in the outer column, beside the last of its details.
            Line outer = line(row, "", Optional.empty(), 1);
            if (!outer.isHeading()) {
                lines.add(outer);
            }
        }
        for (int i = 0; i < lines.size(); i++) {
            lines.get(i).index = i;
        }
        return lines;
    }

    /** Of several columns of words, that with the most known captions comes first. The others may group, number or indent the lines. */
    private List<Integer> captionColumns(List<CellRow> rows, int firstFigures) {
        Captions captions = dictionary.profiles().captions();
        Map<Integer, Long> known = new LinkedHashMap<>();
        for (int column = firstColumn; column < firstFigures; column++) {
            int index = column;
            known.put(
                    column,
                    firstFigures - firstColumn == 1
                            ? 0
                            : rows.stream()
                                    .map(row -> Texts.shorten(row.text(index)))
                                    .distinct()
                                    .filter(text -> captions.meaning(captions.parse(text), LineItem::isFlowOrBalance)
                                            .isKnown())
                                    .count());
        }
        return known.keySet().stream()
                .sorted(Comparator.comparingLong(column -> -known.getOrDefault(column, 0L)))
                .toList();
    }

    /** The line of each period's first filled cell or, with {@code skip} 1, of its second. */
    private Line line(CellRow row, String caption, Optional<Header> header, int skip) {
        boolean money = header.flatMap(Header::field).map(Field::isAmount).orElse(true);
        Matcher brackets = IN_BRACKETS.matcher(caption);
        int ownExponent = header.map(Header::unit)
                .filter(unit -> !unit.equals(Unit.NONE))
                .or(() -> brackets.matches() && brackets.group(1).length() > 2
                        ? dictionary.units().ofCell(brackets.group(1))
                        : Optional.empty())
                .map(Unit::exponent)
                .orElse(0);
        double factor = statedUnit
                .filter(unit -> Unit.exponentOf(unit).isEmpty() && money && ownExponent == 0)
                .orElse(1.0);
        List<String> missing = dictionary.all(Profile.Property.MISSING);
        double[] amounts = new double[periods.size()];
        int[] cells = new int[periods.size()];
        boolean percentage = false;
        for (int p = 0; p < cells.length; p++) {
            List<Integer> columns = periods.get(p).columns();
            int cell = columns.stream()
                    .filter(column ->
                            holdsFigure(row, column, columns.size() > 1) && !missing.contains(row.text(column)))
                    .skip(skip)
                    .findFirst()
                    .orElse(-1);
            cells[p] = cell;
            amounts[p] = cell < 0
                    ? Double.NaN
                    : withoutNoise(factor
                            * mark.parse(
                                    row,
                                    cell,
                                    ownExponent != 0 || !money
                                            ? ownExponent
                                            : periods.get(p).unit().exponent()));
            percentage |= cell >= 0 && (row.isPercent(cell) || row.text(cell).endsWith("%"));
        }
        boolean anyNumber = DoubleStream.of(amounts).anyMatch(amount -> !Double.isNaN(amount));
        boolean isText = header.filter(known -> known.field().isEmpty()).isPresent();
        Captions captions = dictionary.profiles().captions();
        // Words beside a caption make no line of figures, unless the line is a field's and so has a fault.
        if (!anyNumber
                && !percentage
                && !isText
                && IntStream.of(cells).anyMatch(cell -> cell >= 0 && !Texts.isMissing(row.text(cell)))
                && (header.isEmpty()
                        || IntStream.of(cells)
                                .anyMatch(cell -> cell >= 0
                                        && (row.text(cell).length() > 80
                                                || dictionary
                                                        .units()
                                                        .ofCell(row.text(cell))
                                                        .isPresent())))) {
            Arrays.fill(cells, -1);
        }
        Line line = new Line(row, caption, captions.parse(caption), amounts, cells);
        line.header = header.orElse(null);
        line.isNoAmount = percentage
                || (isText && !anyNumber)
                || header.filter(known -> known.role() instanceof Role.Marker marker
                                && marker != Role.Marker.ITEM
                                && marker != Role.Marker.VALUE
                                && marker != Role.Marker.OTHER_KEY)
                        .isPresent();
        return line;
    }

    /** A spreadsheet's sum may end in …99999997, and would then disagree with the same figure on another sheet. */
    private static double withoutNoise(double amount) {
        double cents = Math.rint(100 * amount) / 100;
        return Math.abs(amount - cents) < 1e-7 ? cents : amount;
    }

    private static boolean holdsFigure(CellRow row, int column, boolean onlyNumbers) {
        String text = row.text(column);
        return !text.isEmpty()
                && !text.matches("\\p{Sc}|[-_=]{3,}")
                && (!onlyNumbers || RegionFinder.isNumber(text) || text.matches("[-–—]"));
    }
}
