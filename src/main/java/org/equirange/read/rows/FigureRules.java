package org.equirange.read.rows;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.equirange.panel.AccountCheck;
import org.equirange.panel.Field;
import org.equirange.read.Problem;
import org.equirange.read.fields.Formula.Trait;
import org.equirange.read.plan.FieldFormulas;
import org.equirange.read.plan.FieldFormulas.BoundFormula;
import org.jspecify.annotations.Nullable;

/**
 * Makes fields of the items in one row. Each field takes its best formula whose items are there, unless another one
 * makes the accounts add up, or makes profit and equity belong to the same owners.
 */
public final class FigureRules {
    /** Equity is not among them: the parent's is wanted, although only the group's makes a balance sheet add up. */
    private static final Set<Field> SETTLED_BY_SUMS = EnumSet.of(
            Field.REVENUE,
            Field.COGS,
            Field.GROSS_PROFIT,
            Field.OPERATING_EXPENSES,
            Field.FIXED_ASSETS,
            Field.TOTAL_LIABILITIES);
    /** A total can be somewhat under a part, as after hedging losses, but not by this factor. */
    private static final double PART_OF_TOTAL = 1.5;

    /** By field, the slot of the one column that gives it as it is; −1 where there is a choice or a sum. */
    private final int[] onlySlots;

    /** The bits of the fields that have several formulas. */
    private final long contested;

    private final FieldFormulas formulas;

    public FigureRules(FieldFormulas formulas) {
        this.formulas = formulas;
        onlySlots = Field.ALL.stream()
                .map(formulas::of)
                .mapToInt(rivals -> rivals.length == 1 ? rivals[0].onlySlot() : -1)
                .toArray();
        contested = Field.ALL.stream()
                .filter(field -> formulas.of(field).length > 1)
                .mapToLong(Field::bit)
                .sum();
    }

    /** Puts the fields into a row. {@code values} is by slot, with NaN for an empty cell. */
    public void apply(double[] values, SourceRow row, Consumer<Remark> remarks) {
        for (long rest = formulas.fields(); rest != 0; rest &= rest - 1) {
            Field field = SourceRow.lowest(rest);
            int slot = onlySlots[field.position()];
            if (slot >= 0) {
                if (!Double.isNaN(values[slot])) {
                    row.put(field, values[slot]);
                }
                continue;
            }
            BoundFormula chosen = first(field, values);
            if (chosen != null) {
                row.put(field, chosen.value(values));
                BoundFormula best = formulas.of(field)[0];
                if (!formulas.ofFacts() && !chosen.equals(best)) {
                    String message =
                            "this column is empty, so \"" + chosen.formula().text() + "\" gives " + field.key() + ".";
                    remarks.accept(
                            new Remark(Problem.Code.ASSUMED, best.formula().text(), message));
                }
            }
        }
        if ((contested & row.fields) != 0) {
            preferTotalRevenue(values, row, remarks);
            for (AccountCheck check : AccountCheck.ALL) {
                if (check.miss(row) > 1) {
                    makeAddUp(check, values, row, remarks);
                }
            }
            matchOwners(values, row, remarks);
        }
    }

    private @Nullable BoundFormula first(Field field, double[] values) {
        BoundFormula[] rivals = formulas.of(field);
        for (BoundFormula bound : rivals) {
            boolean serves = bound.equals(rivals[0])
                    || formulas.ofFacts()
                    || !bound.formula().is(Trait.NEAR);
            if (serves && !Double.isNaN(bound.value(values))) {
                return bound;
            }
        }
        return null;
    }

    private void preferTotalRevenue(double[] values, SourceRow row, Consumer<Remark> remarks) {
        for (BoundFormula other : formulas.of(Field.REVENUE)) {
            if (other.formula().is(Trait.TAG)
                    && row.has(Field.REVENUE)
                    && other.value(values) > PART_OF_TOTAL * Math.abs(row.get(Field.REVENUE))
                    && Double.isNaN(AccountCheck.GROSS_PROFIT.miss(row))) {
                replace(other, values, row, remarks, "it is far larger, and so the total");
            }
        }
    }

    private void makeAddUp(AccountCheck check, double[] values, SourceRow row, Consumer<Remark> remarks) {
        for (Field field : check.fields()) {
            for (int i = 0; SETTLED_BY_SUMS.contains(field) && row.has(field) && i < formulas.of(field).length; i++) {
                double before = row.get(field);
                row.put(field, formulas.of(field)[i].value(values));
                if (check.miss(row) <= 1) {
                    replace(formulas.of(field)[i], values, row, remarks, "then " + check.formula());
                    return;
                }
                row.put(field, before);
            }
        }
    }

    private void matchOwners(double[] values, SourceRow row, Consumer<Remark> remarks) {
        BoundFormula profit = first(Field.NET_INCOME, values);
        BoundFormula equity = first(Field.EQUITY, values);
        if (profit == null || equity == null || !profit.formula().hasOtherOwners(equity.formula())) {
            return;
        }
        // The parent's figures rank first, so one of the two has none. The other changes to that for all owners.
        BoundFormula ofParent = profit.formula().is(Trait.PARENT) ? profit : equity;
        for (BoundFormula other : formulas.of(ofParent.formula().field())) {
            if (other.formula().isOfAllOwners() && !Double.isNaN(other.value(values))) {
                if (other.value(values) != ofParent.value(values)) {
                    replace(other, values, row, remarks, "then profit and equity both include minority interests");
                }
                return;
            }
        }
    }

    private void replace(BoundFormula chosen, double[] values, SourceRow row, Consumer<Remark> remarks, String reason) {
        Field field = chosen.formula().field();
        row.put(field, chosen.value(values));
        remarks.accept(new Remark(
                Problem.Code.ASSUMED,
                requireNonNull(first(field, values)).formula().text(),
                "\"" + chosen.formula().text() + "\" gives " + field.key() + " instead, since " + reason
                        + ". If that is wrong, name the item with panel.columns." + field.key() + "."));
    }
}
