package org.equirange.read.cells;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import tools.jackson.core.io.NumberOutput;

/**
 * One row. Its cells are trimmed spans of one character array, so that reading a number makes no object. A reader
 * reuses its row: {@link #copy} one to keep it.
 */
public final class CellRow {
    /**
     * The number that a file stores under a label.
     *
     * @param isCode whether it means something of its own, and does not only count the labels
     * @param isShared whether another number has the same label
     */
    public record Labelled(int number, boolean isCode, boolean isShared) {}

    private char[] chars = new char[0];
    private int[] spans = new int[32];
    private BitSet numeric = new BitSet();
    private BitSet percent = new BitSet();
    private final Map<Integer, Labelled> labelled = new HashMap<>(0);
    private int size;
    private int used;
    private long line;
    private boolean broken;

    public static CellRow of(long line, String... texts) {
        CellRow cells = new CellRow();
        cells.set(line, Arrays.asList(texts));
        return cells;
    }

    /** The line on which the row starts, or its row number in a sheet, from 1. */
    public long line() {
        return line;
    }

    public int size() {
        return size;
    }

    /** Whether a quote opens in this row and never closes properly, so that its cells cannot be told apart. */
    public boolean isBroken() {
        return broken;
    }

    /** Whether the file holds this cell as a number, whose decimal mark is always a point. */
    public boolean isNumeric(int index) {
        return numeric.get(index);
    }

    /** Whether a workbook shows this number as a percentage. The cell holds the fraction. */
    public boolean isPercent(int index) {
        return percent.get(index);
    }

    /** The number that a labelled cell stands for, such as an industry's code; otherwise the cell's text. */
    public String code(int index) {
        return labelled(index)
                .filter(Labelled::isCode)
                .map(value -> String.valueOf(value.number()))
                .orElseGet(() -> text(index));
    }

    public Optional<Labelled> labelled(int index) {
        return labelled.isEmpty() ? Optional.empty() : Optional.ofNullable(labelled.get(index));
    }

    public char[] chars() {
        return chars;
    }

    public int start(int index) {
        return index < size ? spans[2 * index] : 0;
    }

    public int end(int index) {
        return index < size ? spans[2 * index + 1] : 0;
    }

    public boolean isBlank(int index) {
        return start(index) == end(index);
    }

    /** The cell's text; "" beyond the row's end. */
    public String text(int index) {
        return new String(chars, start(index), end(index) - start(index));
    }

    public boolean holds(int index, String text) {
        int start = start(index);
        if (end(index) - start != text.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (chars[start + i] != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    public List<String> texts() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }

    /** How many cells hold anything, counting no further than {@code limit}. */
    public int filled(int limit) {
        int filled = 0;
        for (int i = 0; i < size && filled < limit; i++) {
            filled += isBlank(i) ? 0 : 1;
        }
        return filled;
    }

    /** The number of cells up to the last that holds anything. */
    public int width() {
        int width = size;
        while (width > 0 && isBlank(width - 1)) {
            width--;
        }
        return width;
    }

    public CellRow copy() {
        CellRow copy = new CellRow();
        copy.set(line, texts());
        copy.numeric = (BitSet) numeric.clone();
        copy.percent = (BitSet) percent.clone();
        copy.labelled.putAll(labelled);
        copy.broken = broken;
        return copy;
    }

    public void reset(long newLine, char[] array) {
        line = newLine;
        chars = array;
        size = 0;
        broken = false;
        used = 0;
        numeric.clear();
        percent.clear();
        labelled.clear();
    }

    public void add(int from, int to) {
        int start = from;
        int end = to;
        while (start < end && isSpace(chars[start])) {
            start++;
        }
        while (start < end && isSpace(chars[end - 1])) {
            end--;
        }
        if (2 * size == spans.length) {
            spans = Arrays.copyOf(spans, 2 * spans.length);
        }
        spans[2 * size] = start;
        spans[2 * size++ + 1] = end;
    }

    public void set(long newLine, List<String> texts) {
        reset(newLine, String.join("", texts).toCharArray());
        int start = 0;
        for (String text : texts) {
            add(start, start + text.length());
            start += text.length();
        }
    }

    /** Starts a row that is filled cell by cell. */
    public void begin(long newLine) {
        reset(newLine, chars);
    }

    public void append(String text) {
        if (used + text.length() > chars.length) {
            chars = Arrays.copyOf(chars, 2 * (used + text.length()));
        }
        text.getChars(0, text.length(), chars, used);
        add(used, used + text.length());
        used += text.length();
    }

    /** Appends another row's cell, as the number or the text that it is there. */
    public void append(CellRow from, int index) {
        numeric.set(size, from.isNumeric(index));
        percent.set(size, from.isPercent(index));
        append(from.text(index));
    }

    /** Appends a number that is written with a decimal point. */
    public void appendNumber(String digits) {
        numeric.set(size);
        append(digits);
    }

    /** Appends the shortest decimal that is this number; an empty cell if it is not finite. */
    public void appendNumber(double number) {
        if (Math.abs(number) < 1e15 && number == Math.rint(number)) {
            appendNumber(Long.toString((long) number));
        } else {
            appendNumber(Double.isFinite(number) ? NumberOutput.toString(number, true) : "");
        }
    }

    /** A float of 0.1 is read as 0.1, and not as its binary neighbour. */
    public void appendFloat(float number) {
        appendNumber(Float.isFinite(number) ? Double.parseDouble(NumberOutput.toString(number, true)) : Double.NaN);
    }

    /** Marks the cell that was appended last. */
    public void markPercent() {
        percent.set(size - 1);
    }

    /** Says which number the label that was appended last stands for. */
    public void markLabelled(Labelled value) {
        labelled.put(size - 1, value);
    }

    public void markBroken() {
        broken = true;
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
    }

    /** A column's name in a spreadsheet: A for 0, and AA for 26. */
    public static String columnName(int index) {
        return (index < 26 ? "" : columnName(index / 26 - 1)) + (char) ('A' + index % 26);
    }
}
