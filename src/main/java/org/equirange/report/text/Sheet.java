package org.equirange.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Lines of text, with tables and wrapped paragraphs. Control characters in users' text never reach the terminal. */
public final class Sheet {
    private static final int WIDTH = 110;
    private static final int LABEL = 10;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final Pattern NUMERIC = Pattern.compile("[-+]?[\\d,.]+%?|-?");

    private final List<String> lines = new ArrayList<>();

    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }

    public Sheet line(String text) {
        lines.add(printable(text).stripTrailing());
        return this;
    }

    /** A heading, after an empty line. */
    public Sheet heading(String text) {
        return (lines.isEmpty() ? this : line("")).line(text);
    }

    /** An indented paragraph. */
    public Sheet say(String text) {
        return wrap("  ", "    ", text);
    }

    /** A paragraph beside a short label. */
    public Sheet labelled(String label, String text) {
        return wrap(pad(label, LABEL), pad("", LABEL), text);
    }

    /** An indented table. Columns of numbers are aligned to the right. */
    public Sheet table(List<List<String>> rows) {
        layOut(rows).forEach(row -> line("  " + row));
        return this;
    }

    /** A table beside a short label. */
    public Sheet table(String label, List<List<String>> rows) {
        List<String> laidOut = layOut(rows);
        IntStream.range(0, laidOut.size()).forEach(i -> line(pad(i == 0 ? label : "", LABEL) + laidOut.get(i)));
        return this;
    }

    public List<String> lines() {
        return List.copyOf(lines);
    }

    private static List<String> layOut(List<List<String>> rows) {
        List<StringBuilder> out = rows.stream().map(row -> new StringBuilder()).toList();
        for (int column = 0; column < rows.stream().mapToInt(List::size).max().orElse(0); column++) {
            int index = column;
            List<String> cells = rows.stream()
                    .map(row -> index < row.size() ? row.get(index) : "")
                    .toList();
            int width = cells.stream().mapToInt(String::length).max().orElse(0);
            boolean numeric = cells.stream()
                    .skip(cells.size() > 1 ? 1 : 0)
                    .allMatch(cell -> NUMERIC.matcher(cell).matches());
            for (int i = 0; i < cells.size(); i++) {
                out.get(i)
                        .append(
                                numeric
                                        ? " ".repeat(width - cells.get(i).length()) + cells.get(i)
                                        : pad(cells.get(i), width))
                        .append("  ");
            }
        }
        return out.stream().map(StringBuilder::toString).toList();
    }

    private Sheet wrap(String first, String others, String text) {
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
        return line(line.toString());
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }
}
