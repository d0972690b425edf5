package org.equirange.read.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.read.Problem;
import org.equirange.read.Problem.Code;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.fields.Formula;
import org.equirange.read.fields.Profile;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Role.Marker;
import org.equirange.read.fields.Unit;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.DataRows;
import org.equirange.read.layout.Layout;
import org.equirange.read.layout.Slice;
import org.equirange.read.plan.FirmIdentifiers;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.plan.SegmentNames;
import org.equirange.read.plan.SegmentPlan;
import org.equirange.read.plan.TablePlan;
import org.equirange.read.values.Memo;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.equirange.support.pack.KeyedRecord;
import org.jspecify.annotations.Nullable;

/** Turns a table's slices into source rows, and lists every cell and row that it cannot use. */
final class TableParser {
    private static final int REPORT_EVERY = 10_000;

    private final TablePlan plan;
    private final FirmIdentifiers identifiers;
    private final Layout layout;
    private final boolean hasYears;
    private final boolean hasUnits;
    private final boolean ofCountries;
    /** Whether only the market cap's header states a currency, which then says nothing of the other amounts. */
    private final boolean onlyCapHasCurrency;

    private final boolean cogsBeforeDepreciation;
    /** Whether the table has no figures, so that a row without any is nothing to report. */
    private final boolean onlyKeeps;

    private final boolean matchesPrices;
    private final String onlyFirm;
    private final SourceRowPacker packer;
    private final RowListener listener;
    private final FiscalYearResolver yearResolver;
    private final Namesakes namesakes;
    private final SegmentPlan segments;
    private final SegmentNames segmentNames;
    private final boolean namesSegments;
    private final SummaryRows summaries;
    private final FigureCells figures;
    private final AmbiguousTotals totals;
    private final Consumer<Remark> remarks = this::remark;
    private final RowTexts texts = new RowTexts();
    private final SourceRow row = new SourceRow();
    private final List<Problem> faults = new ArrayList<>();
    private final Map<Column, ColumnUse> uses = new HashMap<>();
    private final Memo<Optional<Unit>> units;
    /** By a cell's place in the slice, where the same column nearly always stands. */
    private @Nullable ColumnUse[] recent = new ColumnUse[0];

    private String key = "";
    private String keyKind = Marker.FIRM_ID.key();
    private String firmId = "";
    private String permanentKey = "";
    private String quoteCurrency = "";
    /** The firm to which {@link #rowKind} applies. */
    private String classified = "";

    private SummaryRows.Kind rowKind = SummaryRows.Kind.FIRM;
    /** The cell for which the row's profile leaves it out, or −1. */
    private int filtered;
    /** The cell with a unit that is not known, or −1. */
    private int unknownUnit;

    private boolean lacksScale;
    private long slices;

    /** How a column's cells are read, worked out once. */
    private final class ColumnUse {
        Column column;
        final @Nullable Field field;
        final @Nullable Marker marker;
        final boolean isKey;
        final boolean isKept;
        final int slot;
        final RowTexts.Cache cache;

        ColumnUse(Column column) {
            this.column = column;
            Role role = column.role();
            field = role instanceof Role.Figure figure ? figure.field() : null;
            marker = role instanceof Marker known ? known : null;
            isKey = role.equals(plan.key());
            isKept = column.isKept();
            slot = field != null
                    ? figures.slot(column)
                    : role instanceof Role.Text text
                            ? Attribute.ALL.indexOf(text.attribute())
                            : role instanceof Role.Kept kept ? kept.index() : -1;
            cache = new RowTexts.Cache(role);
        }
    }

    TableParser(PanelPlan panel, int table, Consumer<KeyedRecord> sink, RowListener listener) {
        this.listener = listener;
        plan = panel.table(table);
        identifiers = panel.identifiers();
        layout = plan.table().layout();
        units = new Memo<>(plan.dictionary().units()::ofCell);
        hasYears = layout.hasYears();
        ofCountries = plan.isOfCountries();
        hasUnits = plan.column(Marker.UNIT).isPresent();
        onlyCapHasCurrency = plan.used().stream()
                        .filter(Column::isAmount)
                        .allMatch(column -> column.is(Field.MARKET_CAP)
                                != column.unit().currency().isEmpty())
                && plan.used().stream().anyMatch(column -> column.isAmount() && !column.is(Field.MARKET_CAP))
                && !plan.currency().isEmpty();
        cogsBeforeDepreciation = Stream.of(Field.COGS, Field.GROSS_PROFIT)
                .flatMap(field -> plan.formulas().best(field).stream())
                .anyMatch(formula -> formula.is(Formula.Trait.UNDEPRECIATED));
        matchesPrices = panel.options().matchesPrices() && !ofCountries;
        onlyKeeps = plan.formulas().fields() == 0 && plan.used().stream().anyMatch(Column::isKept);
        onlyFirm = plan.dictionary().firm().orElse("");
        plan.column(plan.key())
                .filter(column -> onlyFirm.isEmpty())
                .ifPresent(column -> keyKind = FirmKey.kindOf(column.meaning()));
        packer = new SourceRowPacker(sink);
        yearResolver = new FiscalYearResolver(plan);
        namesakes = new Namesakes(plan, packer::add);
        segments = panel.segments();
        segmentNames = new SegmentNames(plan);
        namesSegments = segmentNames.exist();
        summaries = new SummaryRows(plan);
        figures = new FigureCells(
                plan,
                (slice, cell, message) -> fault(slice, cell, Code.BAD_NUMBER, message),
                remarks,
                panel.tables().size() > 1 ? listener::onDigits : null);
        totals = AmbiguousTotals.of(plan, plan::header);
        row.table = table;
    }

    void parse(Rows source, LongConsumer rowsRead) {
        boolean onlyKnownItems = plan.table().grid().holdsWholeFilings();
        try (Rows rows = new DataRows(plan.table(), source, problem -> {
            listener.onRead();

            report(List.of(problem));
        })) {
            layout.slice(rows, plan.used()::contains, slice -> {
                if (onlyKnownItems && !slice.unusedItem().isEmpty()) {
                    return true;
                }
                listener.onRead();

                readCells(slice);
                keepOrDrop(slice);
                if (++slices % REPORT_EVERY == 0) {
                    rowsRead.accept(REPORT_EVERY);
                }
                return true;
            });
        }
        packer.flush();
    }

    @SuppressWarnings("ReferenceEquality")
    private ColumnUse use(Slice slice, int cell) {
        ColumnUse use = recent[cell];
        if (use == null || use.column != slice.column(cell)) {
            use = uses.computeIfAbsent(slice.column(cell), ColumnUse::new);
            use.column = slice.column(cell);
            recent[cell] = use;
        }
        return use;
    }

    private void readCells(Slice slice) {
        row.line = slice.line();
        row.fields = 0;
        row.flags = 0;
        row.kept = SourceRow.NOTHING_KEPT;
        key = "";
        permanentKey = "";
        quoteCurrency = "";
        filtered = -1;
        unknownUnit = -1;
        faults.clear();
        texts.clear();
        yearResolver.start(slice);
        recent = recent.length < slice.size() ? new ColumnUse[slice.size()] : recent;
        Unit unit = hasUnits ? rowUnit(slice) : null;
        lacksScale = hasUnits && unit == null;
        // A cell with only a currency leaves the scale to the table.
        int exponent = unit == null || (unit.exponent() == 0 && !unit.currency().isEmpty()) ? -1 : unit.exponent();
        for (int i = 0; i < slice.size(); i++) {
            ColumnUse use = use(slice, i);
            if (use.field != null) {
                figures.read(slice, i, use.field, use.slot, exponent, row);
            } else if (use.isKept) {
                figures.readKept(slice, i, use.slot, row);
            } else {
                readLabel(use, slice, i);
            }
        }
        figures.finish(row);
        yearResolver.finish();
        firmId = ofCountries ? key : onlyFirm.isEmpty() ? identifiers.of(key, permanentKey) : onlyFirm;
        quoteCurrency = onlyCapHasCurrency ? plan.currency() : quoteCurrency;
        String currency =
                !plan.currency().isEmpty() && !(onlyCapHasCurrency && !texts.texts[RowTexts.CURRENCY].isEmpty())
                        ? plan.currency()
                        : unit != null && !unit.currency().isEmpty() ? unit.currency() : texts.texts[RowTexts.CURRENCY];
        texts.texts[RowTexts.CURRENCY] = currency.isEmpty() ? plan.stated().currency() : currency;
        if (matchesPrices) {
            texts.finishKeys(keyKind, firmId, identifiers.displaced().contains(firmId));
        }
    }

    private @Nullable Unit rowUnit(Slice slice) {
        for (int i = 0; i < slice.size(); i++) {
            if (slice.column(i).role() == Marker.UNIT && !Texts.isMissing(slice.text(i))) {
                Optional<Unit> unit = units.get(slice.text(i));
                unknownUnit = unit.isEmpty() ? i : -1;
                return unit.orElse(null);
            }
        }
        return null;
    }

    private void readLabel(ColumnUse use, Slice slice, int cell) {
        Marker marker = use.marker;
        if (use.isKey) {
            key = namesakes.distinguish(use.cache.read(slice, cell), slice.row(cell));
        }
        if (marker == null) {
            texts.texts[use.slot] = use.cache.read(slice, cell);
            if (!use.cache.label().isEmpty()) {
                texts.texts[RowTexts.INDUSTRY_LABEL] = use.cache.label();
            }
        } else if (marker == Marker.FORMAT) {
            row.flags |= slice.text(cell).equalsIgnoreCase("FS") ? SourceRow.SECONDARY : 0;
        } else if (marker == Marker.FILTER) {
            Profile.RowFilter filter =
                    plan.dictionary().filter(use.column.meaning().key()).orElseThrow();
            if (!filter.values().contains(Texts.fold(use.cache.read(slice, cell)))) {
                filtered = filter.strict() ? cell : filtered;
                row.flags |= SourceRow.SECONDARY;
            }
        } else if (marker == Marker.QUOTE_CURRENCY) {
            quoteCurrency = use.cache.read(slice, cell);
        } else if (use.isKey || !Role.KEYS.contains(marker)) {
            yearResolver.see(marker, slice, cell);
        } else {
            String other = use.cache.read(slice, cell);
            permanentKey = identifiers.permanent().equals(Optional.of(marker)) ? other : permanentKey;
            texts.addKey(FirmKey.kindOf(use.column.meaning()), other);
        }
    }

    private void keepOrDrop(Slice slice) {
        row.year = hasYears ? yearResolver.year() : SourceRow.NO_YEAR;
        row.asOf = hasYears ? SourceRow.NO_YEAR : yearResolver.year();
        row.periodEnd = yearResolver.periodEnd();
        row.filed = yearResolver.filed();
        row.flags |= yearResolver.flags();
        boolean onlyKept = row.fields == 0 && row.hasKept();
        boolean empty = row.fields == 0 && faults.isEmpty() && (!onlyKept || layout.hasRowPerFirm());
        String partYear = hasYears ? yearResolver.partYear(onlyKept || row.hasAny(SourceRow.FLOWS)) : "";
        if (!slice.unusedItem().isEmpty()) {
            String message = "This item is no field. To read it, name it under panel.columns.";
            drop("", slice.unusedItem(), Code.UNUSED_ITEM, message);
        } else if (filtered >= 0) {
            faults.clear();
            String message = "In this source, such a row is about a part of the firm or another set of its accounts.";
            drop(slice, filtered, Code.NOT_DATA, message);
        } else if (!partYear.isEmpty()) {
            faults.clear();
            drop("", partYear, Code.NOT_A_YEAR, "These are not the reported figures of a whole fiscal year.");
        } else if (rowKind() == SummaryRows.Kind.SUMMARY) {
            faults.clear();
            String message = "A total or a statistic of the other rows, not a firm.";
            drop(plan.header(plan.key()), firmId, Code.NOT_DATA, message);
        } else if (empty
                && row.year == SourceRow.NO_YEAR
                && (firmId.isEmpty() || (hasYears && !layout.hasRowPerFirm() && yearResolver.badCell() < 0))) {
            drop("", "", Code.NOT_DATA, "A note or continuation, with no year and no figure.");
        } else if (firmId.isEmpty()) {
            String message = ofCountries
                    ? "The row names no country. Fill it in."
                    : "The row names no firm. Fill it in, or choose another column" + Problem.WITH_FIRM_ID + ".";
            drop(plan.header(plan.key()), "", Code.NO_FIRM, message);
        } else if (FirmKey.isRounded(firmId)) {
            String message =
                    "A spreadsheet has cut digits off this identifier, so it may stand for several firms. Export the column as text.";
            drop(plan.header(plan.key()), firmId, Code.NO_FIRM, message);
        } else if (hasYears && row.year == SourceRow.NO_YEAR && !(empty && layout.hasRowPerFirm())) {
            int badCell = yearResolver.badCell();
            drop(
                    badCell >= 0 ? slice.column(badCell).text() : plan.header(Marker.YEAR),
                    badCell >= 0 ? slice.text(badCell) : "",
                    Code.NO_YEAR,
                    "The row has no year from " + Years.FIRST + " to " + Years.LAST
                            + ". Write it as 2023 or 2023-12-31.");
        } else if (unknownUnit >= 0 && row.hasAny(SourceRow.AMOUNTS)) {
            String message =
                    "Not a known unit, so the row's amounts cannot be read. Write a currency, or a scale such as thousands.";
            drop(slice, unknownUnit, Code.BAD_ROW, message);
        } else if (ofCountries) {
            listener.onCountry(firmId, row);
            packer.add(FirmRows.ofCountry(firmId), row);
        } else {
            keep(slice);
        }
        if (!faults.isEmpty()) {
            report(faults.stream().map(fault -> fault.ofFirm(firmId, row.year)).toList());
        }
    }

    private SummaryRows.Kind rowKind() {
        if (firmId.isEmpty() || !firmId.equals(classified)) {
            classified = firmId;
            rowKind = layout.statement().isPresent() || !onlyFirm.isEmpty() || ofCountries
                    ? SummaryRows.Kind.FIRM
                    : summaries.classify(firmId, texts.texts[RowTexts.NAME]);
        }
        return rowKind;
    }

    private void keep(Slice slice) {
        if (hasYears && yearResolver.badCell() >= 0) {
            String message = "Not a date, so only the year is used. Write it as 2023-12-31.";
            fault(slice, yearResolver.badCell(), Code.BAD_DATE, message);
        }
        String currency = texts.texts[RowTexts.CURRENCY];
        row.quoteCurrency = row.has(Field.MARKET_CAP) && !quoteCurrency.equals(currency) ? quoteCurrency : "";
        if (hasYears && row.fields == 0 && (row.year == SourceRow.NO_YEAR || !(row.hasKept() || onlyKeeps))) {
            row.flags |= SourceRow.DROPPED;
            drop("", "", Code.NO_AMOUNTS, "The row has no amount, so it is not a year of this firm.");
        }
        if (lacksScale && row.hasAny(SourceRow.AMOUNTS)) {
            String message = "this column is empty, so the amounts get no unit from it. If they have one, fill it in.";
            remark(new Remark(Code.ASSUMED, plan.header(Marker.UNIT), message));
        }
        if (cogsBeforeDepreciation && row.hasAny(Field.COGS.bit() | Field.GROSS_PROFIT.bit())) {
            texts.texts[RowTexts.COGS_BASIS] = Attribute.COGS_BEFORE_DEPRECIATION;
        }
        if (rowKind == SummaryRows.Kind.MAYBE_TOTAL) {
            row.flags |= SourceRow.MAYBE_TOTAL;
        }
        SegmentPlan.SegmentedFirm segmented = segments.find(firmId);
        texts.texts[RowTexts.SEGMENT] = segment(segmented);
        listener.onKept(firmId, row, texts.copyTo(row), totals.settle(row, remarks));
        if (segmented == null) {
            packer.add(firmId, row);
        } else {
            segmented.ids().forEach(id -> packer.add(id, row));
        }
    }

    /** The row's segment; "" for a row about the whole firm. For a firm that is not known to have segments, the label is only for the survey. */
    private String segment(SegmentPlan.@Nullable SegmentedFirm segmented) {
        if (segmented != null && !firmId.equals(segmented.firmId())) {
            return segmented.segmentOf(firmId);
        }
        String label = namesSegments ? segmentNames.label(texts.texts[RowTexts.SEGMENT]) : "";
        if (label.isEmpty()) {
            return "";
        }
        if (segmentNames.isWholeFirm(label, firmId)) {
            // A total of the segments gives way to the firm's own accounts, against which they are to be tied out.
            row.flags |= segmented == null ? 0 : SourceRow.SECONDARY;
            return "";
        }
        return segmented == null ? label : segmented.segments().contains(label) ? segmented.spelling(label) : "";
    }

    private void remark(Remark remark) {
        listener.onRemark(remark, row.line);
    }

    private void fault(Slice slice, int cell, Code code, String message) {
        String column = slice.column(cell).text();
        String value = Texts.label(slice.text(cell));
        faults.add(Problem.ofCell(plan.name(), slice.row(cell).line(), column, value, code, message));
    }

    private void drop(Slice slice, int cell, Code code, String message) {
        drop(slice.column(cell).text(), slice.text(cell), code, message);
    }

    private void drop(String column, String value, Code code, String message) {
        faults.add(new Problem(plan.name(), row.line, "", 0, column, Texts.label(value), code, true, message));
    }

    /** Takes all the problems of one row. */
    private void report(List<Problem> problems) {
        problems.forEach(packer::add);
        listener.onProblems(problems);
    }
}
