package org.equirange.document;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays blocks out for a terminal, without their charts. Control characters in users' text never reach it. */
public final class TextRenderer implements Block.Visitor {
    private static final int WIDTH = 110;
    private static final int LABEL = 10;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final Pattern NUMERIC = Pattern.compile("[-+]?[\\d,.]+%?|-?");

    private final List<String> lines = new ArrayList<>();
    private boolean afterHeadedTable;

    private TextRenderer() {}

    public static List<String> lines(Content content) {
        TextRenderer renderer = new TextRenderer();
        content.blocks().forEach(block -> block.accept(renderer));
        return List.copyOf(renderer.lines);
    }

    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }

    @Override
    public void heading(Block.Heading heading) {
        gap();
        line(heading.text());
    }

    @Override
    public void paragraph(Block.Paragraph paragraph) {
        if (afterHeadedTable) {
            gap();
        }
        if (paragraph.tone() == Block.Tone.LINE) {
            line(paragraph.text());
        } else {
            wrap(paragraph.tone() == Block.Tone.WARNING ? "  Warning: " : "  ", "    ", paragraph.text());
        }
    }

    @Override
    public void prose(Block.Prose prose) {
        paragraph(prose.plain());
    }

    @Override
    public void bullets(Block.Bullets bullets) {
        bullets.items().forEach(item -> wrap("  ", "    ", item));
    }

    @Override
    public void labelled(Block.Labelled labelled) {
        if (labelled.block() instanceof Table table) {
            List<String> rows = layOut(table);
            IntStream.range(0, rows.size())
                    .forEach(i -> line(pad(i == 0 ? labelled.label() : "", LABEL) + rows.get(i)));
        } else if (labelled.block() instanceof Block.Paragraph paragraph) {
            wrap(pad(labelled.label(), LABEL), pad("", LABEL), paragraph.text());
        } else {
            line(labelled.label());
            labelled.block().accept(this);
        }
    }

    @Override
    public void card(Block.Card card) {
        heading(new Block.Heading((card.firm() + ", " + card.subject() + " " + card.verdict()).strip()));
        wrap("  ", "    ", (card.sentence() + " " + card.caution()).strip());
    }

    @Override
    public void table(Table table) {
        boolean headed = !table.heads().isEmpty();
        if (headed) {
            gap();
        }
        if (!table.caption().isEmpty()) {
            line(table.caption());
        }
        layOut(table).forEach(row -> line("  " + row));
        afterHeadedTable = headed;
    }

    @Override
    public void chart(Chart chart) {
        // Every chart stands beside a table or a sentence with its figures.
    }

    private void line(String text) {
        lines.add(printable(text).stripTrailing());
        afterHeadedTable = false;
    }

    private void gap() {
        if (!lines.isEmpty() && !lines.get(lines.size() - 1).isEmpty()) {
            line("");
        }
    }

    /** Columns of numbers are aligned to the right. */
    private static List<String> layOut(Table table) {
        List<TableCell> heads = table.heads();
        List<List<String>> rows = Stream.concat(
                        heads.isEmpty() ? Stream.empty() : Stream.of(heads),
                        table.rows().stream().map(Table.Line::cells))
                .map(row -> row.stream()
                        .map(cell -> cell.equals(TableCell.MISSING) ? "-" : cell.text())
                        .toList())
                .toList();
        List<StringBuilder> out = rows.stream().map(row -> new StringBuilder()).toList();
        for (int column = 0; column < rows.stream().mapToInt(List::size).max().orElse(0); column++) {
            int index = column;
            List<String> cells = rows.stream()
                    .map(row -> index < row.size() ? row.get(index) : "")
                    .toList();
            int width = cells.stream().mapToInt(String::length).max().orElse(0);
            boolean numeric = column < heads.size()
                    ? heads.get(column).numeric()
                    : cells.stream()
                            .skip(cells.size() > 1 ? 1 : 0)
                            .allMatch(cell -> NUMERIC.matcher(cell).matches());
            for (int i = 0; i < cells.size(); i++) {
                String cell = cells.get(i);
                out.get(i)
                        .append(numeric ? " ".repeat(width - cell.length()) + cell : pad(cell, width))
                        .append("  ");
            }
        }
        return out.stream().map(StringBuilder::toString).toList();
    }

    private void wrap(String first, String others, String text) {
        StringBuilder line = new StringBuilder(first);
        boolean empty = true;
        for (String word : text.split(" ", -1)) {
            if (!empty && line.length() + 1 + word.length() > WIDTH) {
                line(line.toString());
                line = new StringBuilder(others);
                empty = true;
            }
            line.append(empty ? "" : " ").append(word);
            empty = false;
        }
        line(line.toString());
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }
}
