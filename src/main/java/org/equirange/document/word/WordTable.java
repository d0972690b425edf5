package org.equirange.document.word;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTRow;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTbl;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTblGrid;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTblPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTblWidth;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTc;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTrPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STJc;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STTblLayoutType;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STTblWidth;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STVerticalJc;

/** A table across the page, whose header repeats on each page. */
final class WordTable {
    /** A digit's width in the table's type, and a cell's margins, in twentieths of a point. */
    private static final int CHARACTER = 100;

    private static final int PADDING = 190;

    /** A word must fit in capitals too, and in the wider type that stands in where Calibri is not installed. */
    private static final int WIDE_CHARACTER = 130;

    private static final int WIDE_BOLD_CHARACTER = 142;
    private static final String NARROW = "Iijlfrt.,-";
    private static final String WIDE = "MWmw%";
    /** Longer than any word of a name. What is longer still, such as an address on the web, may be broken. */
    private static final int MAX_WORD_LENGTH = 34;

    /** The table's type, and the smallest that it shrinks to so that every word fits, in half points. */
    private static final int TYPE_SIZE = 19;

    private static final int MIN_TYPE_SIZE = 13;

    /** From so many columns on, smaller type leaves room for the names. */
    private static final int MANY_COLUMNS = 7;

    private static final int MAX_LINE_LENGTH = 70;

    /** A table of up to this many rows stays on one page. */
    private static final int MAX_ROWS_ON_ONE_PAGE = 18;

    private static final int MAX_SHORT_CELL_LENGTH = 200;

    private WordTable() {}

    static void add(WordTemplate template, Table table, boolean keepWithNext) {
        List<Table.Line> lines = new ArrayList<>(table.rows());
        boolean headed = !table.heads().isEmpty();
        if (headed) {
            lines.add(0, new Table.Line(table.heads(), Table.Emphasis.PLAIN));
        }
        int size = lines.get(0).cells().size() < MANY_COLUMNS ? TYPE_SIZE : TYPE_SIZE - 2;
        while (size > MIN_TYPE_SIZE && IntStream.of(least(lines, headed, size)).sum() > template.textWidth()) {
            size--;
        }
        int[] widths = widths(lines, headed, template.textWidth(), size);
        // POI's own table classes copy all rows for each one that is added.
        CTTbl grid = template.word().getDocument().getBody().addNewTbl();
        CTTblPr properties = grid.addNewTblPr();
        properties.addNewTblStyle().setVal(template.id(WordStyle.TABLE));
        measure(properties.addNewTblW(), IntStream.of(widths).sum());
        properties.addNewTblLayout().setType(STTblLayoutType.FIXED);
        properties.addNewTblLook().setVal(new byte[] {0x06, (byte) (headed ? 0x20 : 0)});
        CTTblGrid columns = grid.addNewTblGrid();
        IntStream.of(widths).forEach(width -> columns.addNewGridCol().setW(BigInteger.valueOf(width)));
        boolean onePage = lines.size() <= MAX_ROWS_ON_ONE_PAGE && lines.stream().allMatch(WordTable::isShort);
        for (int i = 0; i < lines.size(); i++) {
            Table.Line line = lines.get(i);
            boolean isHeader = headed && i == 0;
            boolean keep = i == lines.size() - 1 ? keepWithNext : onePage || i == lines.size() - 2;
            CTRow row = grid.addNewTr();
            CTTrPr rowProperties = row.addNewTrPr();
            rowProperties.addNewCantSplit();
            if (isHeader) {
                rowProperties.addNewTblHeader();
            }
            for (int j = 0; j < widths.length; j++) {
                TableCell value = j < line.cells().size() ? line.cells().get(j) : TableCell.words("");
                CTTc cell = row.addNewTc();
                measure(cell.addNewTcPr().addNewTcW(), widths[j]);
                if (isHeader) {
                    cell.getTcPr().addNewVAlign().setVal(STVerticalJc.BOTTOM);
                }
                XWPFParagraph paragraph = new XWPFParagraph(cell.addNewP(), template.word());
                paragraph.setStyle(template.id(isHeader ? WordStyle.TABLE_HEADING : WordStyle.TABLE_TEXT));
                if (keep) {
                    paragraph.getCTPPr().addNewKeepNext();
                }
                if (value.numeric()) {
                    paragraph.getCTPPr().addNewJc().setVal(STJc.RIGHT);
                }
                XWPFRun run = TextRuns.text(paragraph, value.text());
                if (size < TYPE_SIZE) {
                    run.setFontSize(size / 2.0);
                }
                if (line.emphasis() == Table.Emphasis.TOTAL
                        || line.emphasis() == Table.Emphasis.BASE
                        || (!headed && j == 0)) {
                    run.setBold(true);
                }
            }
        }
    }

    private static boolean isShort(Table.Line line) {
        return line.cells().stream().allMatch(cell -> cell.text().length() <= MAX_SHORT_CELL_LENGTH);
    }

    private static void measure(CTTblWidth measure, int width) {
        measure.setType(STTblWidth.DXA);
        measure.setW(BigInteger.valueOf(width));
    }

    /** Each column gets room for its longest word, and the rest is shared by how much text each has to wrap. */
    private static int[] widths(List<Table.Line> lines, boolean headed, int page, int size) {
        int[] least = least(lines, headed, size);
        int count = least.length;
        int[] wanted = new int[count];
        double[] wrapped = new double[count];
        for (int j = 0; j < count; j++) {
            IntStream.Builder unwrapped = IntStream.builder();
            for (int i = 0; i < lines.size(); i++) {
                if (j < lines.get(i).cells().size()) {
                    TableCell cell = lines.get(i).cells().get(j);
                    boolean isHeader = headed && i == 0;

                    if (!isHeader || !cell.numeric()) {
                        unwrapped.add(PADDING
                                + CHARACTER
                                        * Math.min(MAX_LINE_LENGTH, cell.text().length()));
                    }
                }
            }
            wanted[j] = least[j];
            for (int width : unwrapped.build().toArray()) {
                wanted[j] = Math.max(wanted[j], width);
                wrapped[j] += Math.max(0, width - least[j]);
            }
        }
        double leastSum = IntStream.of(least).sum();
        double wantedSum = IntStream.of(wanted).sum();
        // By the root, so that a column with one long cell neither takes the page nor is starved.
        double shares = DoubleStream.of(wrapped).map(Math::sqrt).sum();
        return IntStream.range(0, count)
                .map(j -> (int)
                        (wantedSum <= page
                                ? wanted[j] + (page - wantedSum) / count
                                : leastSum >= page
                                        ? least[j] * (page / leastSum)
                                        : least[j] + (page - leastSum) * Math.sqrt(wrapped[j]) / shares))
                .toArray();
    }

    /** The room that each column needs for its longest word. */
    private static int[] least(List<Table.Line> lines, boolean headed, int size) {
        int[] least = new int
                [lines.stream().mapToInt(line -> line.cells().size()).max().orElse(1)];
        for (int i = 0; i < lines.size(); i++) {
            Table.Line line = lines.get(i);
            for (int j = 0; j < line.cells().size(); j++) {
                boolean bold = line.emphasis() != Table.Emphasis.PLAIN || (headed ? i == 0 : j == 0);
                least[j] = Math.max(
                        least[j], PADDING + widestWord(line.cells().get(j).text(), bold) * size / TYPE_SIZE);
            }
        }
        return least;
    }

    private static int widestWord(String text, boolean bold) {
        double letters = Stream.of(text.split("\\s", -1))
                .mapToDouble(word -> word.chars()
                        .limit(word.contains("/") ? MAX_WORD_LENGTH / 2 : MAX_WORD_LENGTH)
                        .mapToDouble(letter -> NARROW.indexOf(letter) >= 0 ? 0.6 : WIDE.indexOf(letter) >= 0 ? 1.4 : 1)
                        .sum())
                .max()
                .orElse(0);
        return (int) (letters * (bold ? WIDE_BOLD_CHARACTER : WIDE_CHARACTER));
    }
}
