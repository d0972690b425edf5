package org.equirange.read.plan;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.read.Problem;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Meaning;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Unit;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.StatementLayout;
import org.equirange.read.layout.Table;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.options.SegmentOptions;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.support.Sha256;

/**
 * How one table is read.
 *
 * @param used the columns that are read; the others lost to one of them, or are empty
 * @param facts the items of a table of facts, in the order met
 * @param currency the one that the headers state, or ""
 * @param stated the unit and currency of amounts whose header and row state none
 * @param factor a stated unit that is no power of ten; otherwise 1
 * @param splitsYears whether 2011-12 is a fiscal year, and not a month
 * @param lacksUnit whether neither the file nor the user gives its amounts a unit
 * @param notes what was assumed
 */
public record TablePlan(
        Table table,
        Role key,
        Set<Column> used,
        List<Column> facts,
        DecimalMark decimalMark,
        DateOrder dateOrder,
        String currency,
        Unit stated,
        double factor,
        boolean splitsYears,
        boolean lacksUnit,
        List<Problem> notes) {

    /** A cash-flow statement gives the year's change in these under the name of the balance. */
    public static final Set<Field> WORKING_CAPITAL = Set.of(Field.RECEIVABLES, Field.INVENTORY, Field.PAYABLES);

    /** Few results use these, so a fault in one does not stop a run. */
    public static final Set<Field> MINOR =
            Set.of(Field.EMPLOYEES, Field.STAFF_COSTS, Field.MATERIAL_COSTS, Field.EBITDA);

    /** The first column that is read for a role. */
    public Optional<Column> column(Role role) {
        return used.stream().filter(column -> column.role().equals(role)).findFirst();
    }

    /** A column's unit, completed by what is stated for the whole table. */
    public String unit(Column column) {
        Unit own = column.unit();
        boolean scaled = column.isAmount() && own.exponent() == 0 && factor != 1;
        return ((scaled ? Figures.amount(factor) + " " : "")
                        + column.in(stated).unit().label())
                .strip();
    }

    /** The table's layout and what its columns mean, as plain values for a fingerprint. */
    public List<Object> outline() {
        return List.of(
                table.name(),
                table.layout().getClass().getName(),
                table.header().texts(),
                key.key(),
                used.stream().map(TablePlan::outline).sorted().toList(),
                facts.stream().map(TablePlan::outline).toList(),
                table.layout()
                        .statement()
                        .map(statement -> Sha256.hex(statement.provenance().toString()))
                        .orElse(""));
    }

    private static String outline(Column column) {
        return column.position() + " " + column.text() + " " + column.role().key() + " " + column.rank() + " "
                + column.meaning().source();
    }

    public String header(Role role) {
        return column(role).map(Column::text).orElse("");
    }

    public String header(Field field) {
        return column(new Role.Figure(field)).map(Column::text).orElse(field.key());
    }

    public boolean isAssigned(Field field) {
        return column(new Role.Figure(field))
                .filter(column -> column.meaning().isAssigned())
                .isPresent();
    }

    /** Whether a role's columns hold for the firm as it is today, although the table has years. */
    public boolean isUndated(Role role) {
        return table.layout().hasRowPerFirm()
                && used.stream()
                        .noneMatch(column ->
                                column.role().equals(role) && column.header().namesYear());
    }

    /** Whether the table gives a text with each year's figures, as opposed to once for the firm. */
    public boolean datesText(Attribute attribute) {
        Role role = new Role.Text(attribute);
        return hasYears()
                && table.layout().statement().isEmpty()
                && column(role).isPresent()
                && !isUndated(role);
    }

    public boolean isOfCountries() {
        return key.equals(Role.COUNTRY);
    }

    public boolean hasFacts() {
        return table.layout().hasFacts();
    }

    /** The table's name, as problems show it. */
    public String name() {
        return table.name();
    }

    public HeaderDictionary dictionary() {
        return table.dictionary();
    }

    public boolean hasYears() {
        return table.layout().hasYears();
    }

    public PanelOptions options() {
        return table.options();
    }

    public SegmentOptions segmentOptions() {
        return options().stated().segments();
    }

    public FieldFormulas formulas() {
        Stream<Meaning> figures =
                used.stream().map(Column::meaning).filter(item -> !item.terms().isEmpty());
        return new FieldFormulas(figures.toList(), hasFacts());
    }

    /** Whether a table with these fields is a statement of cash flows, and of nothing else. */
    public static boolean isCashFlowStatement(long fields) {
        long others = Field.REVENUE.bit()
                | Field.TOTAL_ASSETS.bit()
                | Field.CURRENT_ASSETS.bit()
                | Field.TOTAL_LIABILITIES.bit()
                | Field.EQUITY.bit();
        return (fields & Field.OPERATING_CASH_FLOW.bit()) != 0 && (fields & others) == 0;
    }

    /** Whether a statement's own sums have decided the signs and the meanings, which a vote of its rows must not change. */
    public boolean isSettled() {
        return table.layout().statement().filter(StatementLayout::hasSigns).isPresent();
    }

    public boolean isEntity() {
        return table.layout().statement().filter(StatementLayout::isEntity).isPresent();
    }
}
