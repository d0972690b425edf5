package org.equirange.read.values;

import static java.util.Objects.requireNonNullElse;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.equirange.panel.Keyed;
import org.equirange.read.cells.CellRow;

/** A way to write numbers: one mark for decimals, while the other, a space or an apostrophe may group thousands. */
public enum DecimalMark implements Keyed {
    POINT('.', ','),
    COMMA(',', '.');

    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(0, 22)
            .mapToDouble(k -> Double.parseDouble("1e" + k))
            .toArray();
    private static final Pattern CURRENCY =
            Pattern.compile("(US|R|C|A|HK)?\\p{Sc}|\\b(USD|EUR|GBP|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|INR|CNY)\\b");
    private static final Pattern SPACE = Pattern.compile("[\\p{Zs}'’]");
    private static final double LARGEST = 1e30;

    private final char mark;
    private final Pattern form;

    DecimalMark(char mark, char grouping) {
        this.mark = mark;
        // Thousands in threes, or in the Indian twos with a last three.
        form = Pattern.compile(
                "(\\d*|[1-9]\\d{0,2}(?:[G ]\\d{3})+|[1-9]\\d?(?:[G ]\\d{2})+[G ]\\d{3})(?:[M](\\d*))?(?:[eE]([-+]?\\d{1,3}))?"
                        .replace('G', grouping)
                        .replace('M', mark));
    }

    /**
     * A cell of a researcher's variable; NaN if it is no number. A labelled value counts by its number, true and false as 1 and
     * 0, and 5% as 0.05.
     */
    public double parseVariable(CellRow row, int index) {
        double number = parse(row, index, 0);
        if (!Double.isNaN(number)) {
            return number;
        }
        String text = row.text(index);
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return text.equalsIgnoreCase("true") ? 1 : 0;
        }
        double percent = text.endsWith("%") ? parse(text.replace("%", ""), -2) : Double.NaN;
        return row.labelled(index)
                .filter(value -> !Texts.isMissing(text))
                .map(value -> (double) value.number())
                .orElse(percent);
    }

    /** A cell's number × 10^exponent, correctly rounded; NaN if it is none. */
    public double parse(CellRow row, int index, int exponent) {
        DecimalMark style = row.isNumeric(index) ? POINT : this;
        char[] chars = row.chars();
        int end = row.end(index);
        int i = row.start(index);
        boolean negative = i < end && chars[i] == '-';
        long digits = 0;
        int count = 0;
        int point = -1;
        for (i += negative ? 1 : 0; i < end; i++) {
            char c = chars[i];
            if (c >= '0' && c <= '9') {
                digits = digits * 10 + (c - '0');
                count++;
            } else if (c == style.mark && point < 0) {
                point = count;
            } else {
                break;
            }
        }
        int scale = exponent - (point < 0 ? 0 : count - point);
        if (i < end || count == 0 || count > 15 || scale > 15) {
            return row.isNumeric(index) && exponent == 0
                    ? parseTyped(row, index)
                    : style.parse(row.text(index), exponent);
        }
        // Both operands are exact, so one division or multiplication rounds correctly.
        double value = scale < 0 ? digits / POWERS_OF_TEN[-scale] : digits * POWERS_OF_TEN[scale];
        return negative ? -value : value;
    }

    private static double parseTyped(CellRow row, int index) {
        try {
            double value =
                    JavaDoubleParser.parseDouble(row.chars(), row.start(index), row.end(index) - row.start(index));
            return isOutOfProportion(Math.abs(value)) ? Double.NaN : value;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** No account holds such figures, and their ratios could overflow. */
    private static boolean isOutOfProportion(double size) {
        return size > LARGEST || (size > 0 && size < 1 / LARGEST);
    }

    /** As above, for any form: brackets or a trailing or Unicode minus, a currency sign, grouping, an exponent. */
    public double parse(String cell, int exponent) {
        if (cell.isEmpty() || cell.length() > 80) {
            return Double.NaN;
        }
        String text = SPACE.matcher(CURRENCY.matcher(Texts.label(cell)).replaceFirst(""))
                .replaceAll(" ")
                .replace('−', '-')
                .replace('–', '-')
                .strip();
        boolean negative = true;
        if (text.startsWith("(") && text.endsWith(")")) {
            text = text.substring(1, text.length() - 1);
        } else if (text.startsWith("-")) {
            text = text.substring(1);
        } else if (text.endsWith("-")) {
            text = text.substring(0, text.length() - 1);
        } else {
            negative = false;
            text = text.startsWith("+") ? text.substring(1) : text;
        }
        Matcher parts = form.matcher(text.strip());
        if (!parts.matches()) {
            return Double.NaN;
        }
        String whole = parts.group(1).replace(" ", "").replace(".", "").replace(",", "");
        String decimals = requireNonNullElse(parts.group(2), "");
        if (whole.isEmpty() && decimals.isEmpty()) {
            return Double.NaN;
        }
        double value = JavaDoubleParser.parseDouble("0" + whole + "." + decimals + "0e"
                + (exponent + Integer.parseInt(requireNonNullElse(parts.group(3), "0"))));
        if (isOutOfProportion(value)) {
            return Double.NaN;
        }
        return negative ? -value : value;
    }
}
