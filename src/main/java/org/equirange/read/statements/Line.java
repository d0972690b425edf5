package org.equirange.read.statements;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Captions;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.LineItem;
import org.equirange.read.fields.LineMeaning;
import org.equirange.read.values.Texts;
import org.jspecify.annotations.Nullable;

/** A line of a statement: as it is printed, and what its caption and the arithmetic have shown it to be. */
public final class Line {
    final CellRow row;
    final String caption;
    final Captions.Caption words;
    /** By period, in whole units with the printed sign; NaN where there is none. */
    final double[] amounts;
    /** By period, the index of the cell that was read, or −1. */
    final int[] cells;

    LineMeaning meaning = LineMeaning.UNKNOWN;
    /** What the table's dictionary makes of the whole caption. */
    @Nullable
    Header header;
    /** The total that this line is a part of, with the sign that it has there. */
    @Nullable
    Line total;

    int sign = 1;
    List<Line> parts = List.of();
    /** 1 where the printed amount is credit less debit, −1 where it is the opposite, and 0 where nothing shows which. */
    int polarity;
    /** The part of the balance sheet in which it stands, such as the current assets. */
    LineItem section = LineItem.OTHER;
    /** Whether its cells are percentages, dates or words. */
    boolean isNoAmount;
    /** The heading that it closes, if it is a total, or else the nearest above it; "" without one. */
    String heading = "";
    /** Its place among the statement's lines. */
    int index;

    Line(CellRow row, String caption, Captions.Caption words, double[] amounts, int[] cells) {
        this.row = row;
        this.caption = caption;
        this.words = words;
        this.amounts = amounts;
        this.cells = cells;
    }

    public String caption() {
        return caption;
    }

    public String heading() {
        return heading;
    }

    /** Its words without numbering and notes, by which it is known again in next year's file. */
    public String words() {
        return words.forms().get(0);
    }

    public CellRow row() {
        return row;
    }

    public LineMeaning meaning() {
        return meaning;
    }

    public Optional<Header> header() {
        return Optional.ofNullable(header);
    }

    public Optional<Line> total() {
        return Optional.ofNullable(total);
    }

    public int polarity() {
        return polarity;
    }

    public double amount(int period) {
        return amounts[period];
    }

    /** The cell as it is written; "" if it is empty. */
    public String text(int period) {
        return cells[period] < 0 ? "" : row.text(cells[period]);
    }

    /** The cell's address, such as C12; "" if it is empty. */
    public String address(int period) {
        return cells[period] < 0 ? "" : CellRow.columnName(cells[period]) + row.line();
    }

    /** Its cells of some periods, as they are in the file. */
    public CellRow cellsOf(int[] periods) {
        CellRow copy = new CellRow();
        copy.begin(row.line());
        for (int period : periods) {
            copy.append(row, cells[period] < 0 ? row.size() : cells[period]);
        }
        return copy;
    }

    /** Whether a cell holds something that is neither a number nor a mark for a missing one. */
    public boolean isFaulty(int period) {
        return Double.isNaN(amounts[period]) && !Texts.isMissing(text(period));
    }

    public boolean isHeading() {
        return IntStream.of(cells).allMatch(cell -> cell < 0);
    }

    /** Whether it has amounts of money that are no mere note on another line. */
    public boolean isAmount() {
        return !isHeading() && meaning.item() != LineItem.MEMO && meaning.item() != LineItem.EMPLOYEES;
    }

    public boolean isZero() {
        return DoubleStream.of(amounts).allMatch(amount -> amount == 0 || Double.isNaN(amount));
    }

    /** Whether the caption calls it a total, or it has no caption. */
    boolean isCalledTotal() {
        return words.isTotal() || words.isBare();
    }

    boolean is(LineItem item) {
        return meaning.is(item);
    }

    /** The totals that it is a part of, from the nearest on. */
    Stream<Line> totals() {
        return Stream.iterate(total, Objects::nonNull, above -> above.total);
    }

    public boolean isWithin(Line other) {
        return totals().anyMatch(other::equals);
    }

    /** Its parts and their parts. */
    public List<Line> allParts() {
        List<Line> all = new ArrayList<>(parts);
        for (int i = 0; i < all.size(); i++) {
            all.addAll(all.get(i).parts);
        }
        return all;
    }

    /** The sign of its amounts over all periods; 0 for a line of zeros. */
    public int printedSign() {
        return (int) Math.signum(
                DoubleStream.of(amounts).filter(amount -> !Double.isNaN(amount)).sum());
    }

    /** How a message names it. */
    public String name() {
        return caption.isEmpty() ? "the total on line " + row.line() : caption;
    }
}
