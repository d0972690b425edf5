package org.equirange.read.firms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.read.PanelOptions;
import org.equirange.read.Problem;
import org.equirange.read.Problem.Code;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Role.Marker;
import org.equirange.read.fields.Unit;
import org.equirange.read.layout.DataRows;
import org.equirange.read.layout.Layout;
import org.equirange.read.layout.Slice;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.equirange.support.pack.KeyedRecord;

/** Turns a table's slices into entries, and lists every cell and row that it cannot use. */
final class TableParser {
    private static final long FLOWS = Field.bits(Field.Kind.FLOW);
    private static final int REPORT_EVERY = 10_000;
    private static final int CURRENCY = Attribute.ALL.indexOf(Attribute.CURRENCY);
    private static final Pattern FLOAT_CODE = Pattern.compile("\\d{3,}[.,]0");

    private final TablePlan tablePlan;
    private final Layout layout;
    private final boolean hasYears;
    private final PanelOptions options;
    private final SourceRowPacker packer;
    private final TableStatistics counts;
    private final FiscalYearResolver yearResolver;
    private final Namesakes namesakes;
    private final SourceRow entry = new SourceRow();
    private final List<Problem> faults = new ArrayList<>();
    /** The last cell seen and the text made of it, by attribute and then for the key: rows repeat them. */
    private final String[] rawTexts = new String[Attribute.ALL.size() + 1];

    private final String[] texts = new String[rawTexts.length];
    private final String[] rowTexts = new String[Attribute.ALL.size()];
    private String firmId = "";

    TableParser(TablePlan tablePlan, int table, PanelOptions options, Consumer<KeyedRecord> sink) {
        this.tablePlan = tablePlan;
        this.options = options;
        layout = tablePlan.table().layout();
        hasYears = layout.hasYears();
        packer = new SourceRowPacker(sink);
        yearResolver = new FiscalYearResolver(tablePlan.dateOrder());
        namesakes = new Namesakes(tablePlan, packer::add);
        entry.table = table;
        counts = new TableStatistics(table);
        Arrays.fill(rawTexts, "");
        Arrays.fill(texts, "");
    }

    TableStatistics parse(Rows source, LongConsumer rowsRead) {
        try (Rows rows = new DataRows(tablePlan.table(), source, options, problem -> {
            counts.rows++;
            report(List.of(problem));
        })) {
            layout.slice(rows, tablePlan.used()::contains, slice -> {
                counts.rows++;
                readCells(slice);
                place(slice);
                if (counts.rows % REPORT_EVERY == 0) {
                    rowsRead.accept(REPORT_EVERY);
                }
                return true;
            });
        }
        packer.flush();
        return counts;
    }

    private void readCells(Slice slice) {
        entry.line = slice.line();
        entry.fields = 0;
        entry.secondary = false;
        firmId = "";
        faults.clear();
        yearResolver.start(slice);
        Arrays.fill(rowTexts, "");
        for (int i = 0; i < slice.size(); i++) {
            Role role = slice.column(i).role();
            if (role instanceof Role.Figure figure) {
                readFigure(figure.field(), slice, i);
                continue;
            }
            if (role.equals(tablePlan.key())) {
                firmId = namesakes.distinguish(text(rawTexts.length - 1, slice, i), slice.row(i));
            }
            if (role instanceof Role.Text text) {
                int slot = Attribute.ALL.indexOf(text.attribute());
                rowTexts[slot] = text(slot, slice, i);
            } else if (role == Marker.FORMAT) {
                entry.secondary = slice.text(i).equalsIgnoreCase("FS");
            } else if (role == Marker.UNIT && Unit.isCurrency(slice.text(i))) {
                rowTexts[CURRENCY] = slice.text(i);
            } else if (role instanceof Marker marker) {
                yearResolver.see(marker, slice, i);
            }
        }
        if (!tablePlan.currency().isEmpty()) {
            rowTexts[CURRENCY] = tablePlan.currency();
        }
        for (int i = 0; i < rowTexts.length; i++) {
            if (!rowTexts[i].equals(entry.texts.get(i))) {
                entry.texts = List.of(rowTexts);
            }
        }
    }

    private String text(int slot, Slice slice, int cell) {
        if (!slice.row(cell).holds(slice.index(cell), rawTexts[slot])) {
            rawTexts[slot] = slice.text(cell);
            String text = Texts.label(rawTexts[slot]);
            // A column of codes with gaps comes out of pandas as 5045.0.
            boolean floated = slot == Attribute.ALL.indexOf(Attribute.INDUSTRY)
                    && FLOAT_CODE.matcher(text).matches();
            texts[slot] = slot == CURRENCY
                    ? text.toUpperCase(Locale.ROOT)
                    : floated ? text.substring(0, text.length() - 2) : text;
        }
        return texts[slot];
    }

    private void readFigure(Field field, Slice slice, int cell) {
        if (slice.row(cell).isBlank(slice.index(cell)) || (entry.fields & field.bit()) != 0) {
            return;
        }
        Header header = slice.column(cell).header();
        double figure = tablePlan
                .decimalMark()
                .parse(slice.row(cell), slice.index(cell), header.unit().exponent());
        if (Double.isNaN(figure) && !field.isAmount() && slice.text(cell).endsWith("%")) {
            figure = tablePlan.decimalMark().parse(slice.text(cell).replace("%", ""), -2);
        }
        if (Double.isNaN(figure)) {
            if (!Texts.isMissing(slice.text(cell))) {
                fault(
                        slice,
                        cell,
                        Code.BAD_NUMBER,
                        "Not a number with a decimal " + tablePlan.decimalMark().key()
                                + ", so it counts as missing. Correct it, or leave it empty.");
            }
        } else if (!field.isAmount() && !isInRange(field, figure)) {
            fault(
                    slice,
                    cell,
                    Code.BAD_NUMBER,
                    field == Field.ALPHA
                            ? "Alpha cannot be negative, so the study's is used. Correct it, or leave it empty."
                            : "Not a plausible rate, so the study's is used. Write it as 4.5% or 0.045.");
        } else {
            entry.put(field, figure);
            entry.rank = header.meaning().rank();
        }
    }

    private static boolean isInRange(Field setting, double value) {
        return setting == Field.ALPHA ? value >= 0 : value < 1 && (setting == Field.TAX_RATE ? value >= 0 : value > -1);
    }

    private void place(Slice slice) {
        entry.year = hasYears ? yearResolver.year() : SourceRow.NO_YEAR;
        entry.periodEnd = yearResolver.periodEnd();
        entry.filed = yearResolver.filed();
        entry.dropped = false;
        boolean empty = entry.fields == 0 && faults.isEmpty();
        String partYear = hasYears ? yearResolver.partYear((entry.fields & FLOWS) != 0) : "";
        if (!slice.unusedItem().isEmpty()) {
            drop(
                    "",
                    slice.unusedItem(),
                    Code.UNUSED_ITEM,
                    "This item is no field. To read it, name it under panel.columns.");
        } else if (!partYear.isEmpty()) {
            faults.clear();
            drop("", partYear, Code.NOT_A_YEAR, "These figures are not for a whole fiscal year.");
        } else if (empty
                && entry.year == SourceRow.NO_YEAR
                && (firmId.isEmpty() || (hasYears && !layout.hasRowPerFirm() && yearResolver.culprit() < 0))) {
            drop("", "", Code.NOT_DATA, "A note or continuation, with no year and no figure.");
        } else if (firmId.isEmpty()) {
            drop(
                    tablePlan.header(tablePlan.key()),
                    "",
                    Code.NO_FIRM,
                    "The row names no firm. Fill it in, or choose another column with panel.columns.firm_id.");
        } else if (hasYears && entry.year == SourceRow.NO_YEAR && !(empty && layout.hasRowPerFirm())) {
            int culprit = yearResolver.culprit();
            drop(
                    culprit >= 0 ? slice.column(culprit).header().text() : tablePlan.header(Marker.YEAR),
                    culprit >= 0 ? slice.text(culprit) : "",
                    Code.NO_YEAR,
                    "The row has no year from " + Years.FIRST + " to " + Years.LAST
                            + ". Write it as 2023 or 2023-12-31.");
        } else {
            if (hasYears && yearResolver.culprit() >= 0) {
                fault(
                        slice,
                        yearResolver.culprit(),
                        Code.BAD_DATE,
                        "Not a date, so only the year is used. Write it as 2023-12-31.");
            }
            if (hasYears && entry.fields == 0) {
                entry.dropped = true;
                drop("", "", Code.NO_AMOUNTS, "The row has no amount, so it is not a year of this firm.");
            }
            counts.count(entry);
            packer.add(firmId, entry);
        }
        if (!faults.isEmpty()) {
            report(faults.stream()
                    .map(fault -> new Problem(
                            fault.file(),
                            fault.line(),
                            firmId,
                            entry.year,
                            fault.column(),
                            fault.value(),
                            fault.code(),
                            fault.dropped(),
                            fault.message()))
                    .toList());
        }
    }

    private void fault(Slice slice, int cell, Code code, String message) {
        faults.add(new Problem(
                tablePlan.table().name(),
                slice.row(cell).line(),
                "",
                0,
                slice.column(cell).header().text(),
                Texts.label(slice.text(cell)),
                code,
                false,
                message));
    }

    private void drop(String column, String value, Code code, String message) {
        faults.add(new Problem(
                tablePlan.table().name(), entry.line, "", 0, column, Texts.label(value), code, true, message));
    }

    /** Takes all the problems of one row. */
    private void report(List<Problem> problems) {
        problems.forEach(packer::add);
        counts.dropped += problems.stream().filter(Problem::dropped).count();
        problems.stream()
                .filter(problem -> problem.code().isFault())
                .findFirst()
                .ifPresent(fault -> {
                    counts.faulty++;
                    counts.example(fault);
                });
    }
}
