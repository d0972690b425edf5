package org.equirange.read.rows;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.equirange.panel.Field;
import org.equirange.read.Problem;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Profile;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.Slice;
import org.equirange.read.plan.FieldFormulas;
import org.equirange.read.plan.TablePlan;
import org.equirange.read.values.Texts;
import org.jspecify.annotations.Nullable;

/** Reads the figures of one row at a time from its cells, in their units. */
final class FigureCells {
    /** Takes a cell that holds no usable number. */
    interface Faults {
        void add(Slice slice, int cell, String message);
    }

    private final TablePlan plan;
    private final FieldFormulas formulas;
    private final FigureRules rules;
    private final List<String> missing;
    private final Faults faults;
    private final Consumer<Remark> remarks;
    private final @Nullable BiConsumer<Field, PrintedDigits> digits;
    private final double[] values;
    private final double[] kept;
    private final Map<Column, Integer> items = new HashMap<>();

    /** {@code digits} hears of each amount's rounding, which matters only where tables may overlap. */
    FigureCells(
            TablePlan plan,
            Faults faults,
            Consumer<Remark> remarks,
            @Nullable BiConsumer<Field, PrintedDigits> digits) {
        this.plan = plan;
        this.digits = digits;
        this.faults = faults;
        this.remarks = remarks;
        formulas = plan.formulas();
        rules = new FigureRules(formulas);
        kept = new double[plan.options().kept().size()];
        missing = plan.dictionary().all(Profile.Property.MISSING);
        values = new double[plan.hasFacts() ? 0 : formulas.slots()];
        Arrays.fill(values, Double.NaN);
        plan.facts().forEach(fact -> items.put(fact, items.size()));
    }

    /** Where a column's cell is kept until the row is complete or, for a fact, which item it is. */
    int slot(Column column) {
        return plan.hasFacts() ? items.getOrDefault(column, 0) : formulas.slot(column.meaning());
    }

    /** Reads a cell. A fact goes straight into the row. {@code rowExponent} is the unit that the row states, or −1. */
    void read(Slice slice, int cell, Field field, int slot, int rowExponent, SourceRow row) {
        CellRow cells = slice.row(cell);
        int index = slice.index(cell);
        if (cells.isBlank(index)
                || (values.length > 0 && !Double.isNaN(values[slot]))
                || (!missing.isEmpty() && missing.contains(cells.text(index)))) {
            return;
        }
        int exponent = slice.column(cell).unit().exponent();
        boolean ofTable = exponent == 0 && field.isAmount() && rowExponent < 0;
        if (exponent == 0 && field.isAmount()) {
            exponent = ofTable ? plan.stated().exponent() : rowExponent;
        }
        double figure = plan.decimalMark().parse(cells, index, exponent < 0 && cells.isPercent(index) ? 0 : exponent);
        figure = field.kind() == Field.Kind.RATE
                ? checkRate(slice, cell, field, figure)
                : figure * (ofTable ? plan.factor() : 1);
        if (digits != null && field.isAmount() && Math.abs(figure) > 0) {
            double number = plan.decimalMark().parse(cells, index, 0);
            if (Math.abs(number) > 0) {
                digits.accept(
                        field,
                        PrintedDigits.of(cells, index, plan.decimalMark(), number)
                                .times(exponent));
            }
        }
        if (Double.isNaN(figure)) {
            if (field.kind() != Field.Kind.RATE) {
                reportBadNumber(slice, cell, field);
            }
        } else if (values.length > 0) {
            values[slot] = figure;
        } else {
            row.put(field, figure);
            row.item = slot;
        }
    }

    /** Reads a cell of a kept column, as it stands.  */
    void readKept(Slice slice, int cell, int place, SourceRow row) {
        CellRow cells = slice.row(cell);
        int index = slice.index(cell);
        if (cells.isBlank(index) || (!missing.isEmpty() && missing.contains(cells.text(index)))) {
            return;
        }
        double figure = plan.decimalMark().parseVariable(cells, index);
        if (!Double.isNaN(figure)) {
            if (!row.hasKept()) {
                Arrays.fill(kept, Double.NaN);
                row.kept = kept;
            }
            kept[place] = figure + 0.0;
        } else if (!Texts.isMissing(cells.text(index))) {
            faults.add(
                    slice,
                    cell,
                    "Not a number with a decimal " + plan.decimalMark().key()
                            + ", so it counts as missing. panel.keep takes only numbers: correct the cell, or leave it empty.");
        }
    }

    /** Puts the fields into the row, once its cells are read. */
    void finish(SourceRow row) {
        if (values.length > 0) {
            rules.apply(values, row, remarks);
            Arrays.fill(values, Double.NaN);
        }
    }

    private void reportBadNumber(Slice slice, int cell, Field field) {
        if (Texts.isMissing(slice.text(cell))) {
            return;
        }
        if (TablePlan.MINOR.contains(field)) {
            String message = "the cell is not a number, so it counts as missing.";
            remarks.accept(
                    new Remark(Problem.Code.BAD_NUMBER, slice.column(cell).text(), message));
        } else {
            String message = "Not a number with a decimal " + plan.decimalMark().key()
                    + ", so it counts as missing. Correct it, or leave it empty.";
            faults.add(slice, cell, message);
        }
    }

    /** A firm's own value for a setting, or NaN once its fault is listed. */
    private double checkRate(Slice slice, int cell, Field field, double plain) {
        String text = slice.text(cell);
        double value =
                Double.isNaN(plain) && text.endsWith("%") ? plan.decimalMark().parse(text.replace("%", ""), -2) : plain;
        if (Double.isNaN(value)) {
            reportBadNumber(slice, cell, field);
        } else if (field == Field.ALPHA
                ? value < 0
                : value >= 1 || (field == Field.TAX_RATE ? value < 0 : value <= -1)) {
            String message = field == Field.ALPHA
                    ? "Alpha cannot be negative, so the study's is used. Correct it, or leave it empty."
                    : "Not a plausible rate, so the study's is used. Write it as 4.5% or 0.045.";
            faults.add(slice, cell, message);
            return Double.NaN;
        }
        return value;
    }
}
