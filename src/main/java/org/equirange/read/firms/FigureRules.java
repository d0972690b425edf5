package org.equirange.read.firms;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.equirange.panel.AccountCheck;
import org.equirange.panel.Field;
import org.equirange.read.Problem;
import org.equirange.read.fields.Formula;
import org.equirange.read.fields.Formula.Trait;
import org.equirange.read.fields.Meaning;
import org.jspecify.annotations.Nullable;

/**
 * Makes fields of the items in one row. Each field takes its best formula whose items are there, unless another one
 * makes the accounts add up, or makes profit and equity belong to the same owners.
 */
final class FigureRules {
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

    /** A formula, with the slot of each of its terms that the table has. */
    private static final class Candidate {
        private final Formula formula;
        private final int[] slots;
        private final Formula.Term[] terms;
        private final boolean near;

        Candidate(Formula formula, int[] slots, Formula.Term[] terms) {
            this.formula = formula;
            this.slots = slots;
            this.terms = terms;
            near = formula.is(Trait.NEAR);
        }

        Formula formula() {
            return formula;
        }

        /** NaN where a required term is missing, or all are. Decimals are added as decimals. */
        double value(double[] values) {
            double sum = Double.NaN;
            for (int i = 0; i < slots.length; i++) {
                double value = values[slots[i]] * terms[i].sign();
                if (!Double.isNaN(value)) {
                    sum = Double.isNaN(sum)
                            ? value
                            : BigDecimal.valueOf(sum)
                                    .add(BigDecimal.valueOf(value))
                                    .doubleValue();
                } else if (terms[i].required()) {
                    return Double.NaN;
                }
            }
            return sum;
        }
    }

    private final Map<String, Integer> slots = new HashMap<>();
    /** By field, best first. */
    private final Candidate[][] candidates = new Candidate[Field.ALL.size()][0];

    /** By field, the slot of the one column that gives it as it is; −1 where there is a choice or a sum. */
    private final int[] onlySlots;

    private final long fields;
    private final long contested;
    private final boolean ofFacts;

    /** In a table of facts any formula may serve. In any other, a near one serves only a field that has no other. */
    FigureRules(Collection<Meaning> meanings, boolean ofFacts) {
        this.ofFacts = ofFacts;
        Map<Formula, List<Map.Entry<Integer, Formula.Term>>> present = new LinkedHashMap<>();
        for (Meaning meaning : meanings) {
            if (slots.putIfAbsent(meaning.key(), slots.size()) == null) {
                meaning.terms()
                        .forEach(term -> present.computeIfAbsent(term.formula(), formula -> new ArrayList<>())
                                .add(Map.entry(slots.size() - 1, term)));
            }
        }
        Map<Field, List<Candidate>> byField = new EnumMap<>(Field.class);
        present.forEach((formula, terms) -> {
            if (terms.stream().filter(term -> term.getValue().required()).count() == formula.required()) {
                byField.computeIfAbsent(formula.field(), field -> new ArrayList<>())
                        .add(new Candidate(
                                formula,
                                terms.stream().mapToInt(Map.Entry::getKey).toArray(),
                                terms.stream().map(Map.Entry::getValue).toArray(Formula.Term[]::new)));
            }
        });
        byField.forEach((field, all) -> {
            all.sort(Comparator.comparingInt(candidate -> candidate.formula().rank()));
            Formula best = all.get(0).formula();
            // A column that the user has assigned has no stand-in.
            candidates[field.position()] = all.stream()
                    .filter(candidate -> candidate.formula().equals(best)
                            || (best.rank() > 0
                                    && (ofFacts
                                            || !candidate.formula().is(Trait.NEAR)
                                            || hasOtherOwners(candidate, best))))
                    .toArray(Candidate[]::new);
        });
        onlySlots = Stream.of(candidates)
                .mapToInt(rivals -> rivals.length == 1 && rivals[0].slots.length == 1 && rivals[0].terms[0].sign() == 1
                        ? rivals[0].slots[0]
                        : -1)
                .toArray();
        fields = byField.keySet().stream().mapToLong(Field::bit).sum();
        contested = byField.keySet().stream()
                .filter(field -> of(field).length > 1)
                .mapToLong(Field::bit)
                .sum();
    }

    private static boolean hasOtherOwners(Candidate candidate, Formula best) {
        return owners(candidate.formula()) * owners(best) < 0;
    }

    /** 1 for the parent's owners, −1 for all owners, 0 where the header does not say. */
    private static int owners(Formula formula) {
        return formula.is(Trait.PARENT) ? 1 : formula.is(Trait.GROUP) ? -1 : 0;
    }

    int slots() {
        return slots.size();
    }

    int slot(Meaning meaning) {
        return slots.getOrDefault(meaning.key(), -1);
    }

    /** The bits of the fields that some formula gives. */
    long fields() {
        return fields;
    }

    Optional<Formula> best(Field field) {
        return Stream.of(of(field)).map(Candidate::formula).findFirst();
    }

    /** Whether an item is a term of a formula that is in use. */
    boolean uses(Meaning meaning) {
        return meaning.terms().stream()
                .map(Formula.Term::formula)
                .anyMatch(formula -> Stream.of(of(formula.field()))
                        .anyMatch(candidate -> candidate.formula().equals(formula)));
    }

    private Candidate[] of(Field field) {
        return candidates[field.position()];
    }

    /** Puts the fields into a row. {@code values} is by slot, with NaN for an empty cell. */
    void apply(double[] values, SourceRow row, Consumer<Remark> remarks) {
        for (long rest = fields; rest != 0; rest &= rest - 1) {
            Field field = SourceRow.lowest(rest);
            int slot = onlySlots[field.position()];
            if (slot >= 0) {
                if (!Double.isNaN(values[slot])) {
                    row.put(field, values[slot]);
                }
                continue;
            }
            Candidate chosen = first(field, values);
            if (chosen != null) {
                row.put(field, chosen.value(values));
                if ((contested & field.bit()) != 0 && !ofFacts && !chosen.equals(of(field)[0])) {
                    remarks.accept(new Remark(
                            Problem.Code.ASSUMED,
                            of(field)[0].formula().text(),
                            "this column is empty, so \"" + chosen.formula().text() + "\" gives " + field.key() + "."));
                }
            }
        }
        if ((contested & row.fields) != 0) {
            preferTotalRevenue(values, row, remarks);
            AccountCheck.ALL.forEach(check -> settle(check, values, row, remarks));
            matchOwners(values, row, remarks);
        }
    }

    private @Nullable Candidate first(Field field, double[] values) {
        for (Candidate candidate : of(field)) {
            boolean serves = ofFacts || !candidate.near || candidate.equals(of(field)[0]);
            if (serves && !Double.isNaN(candidate.value(values))) {
                return candidate;
            }
        }
        return null;
    }

    private void preferTotalRevenue(double[] values, SourceRow row, Consumer<Remark> remarks) {
        for (Candidate other : of(Field.REVENUE)) {
            if (other.formula().is(Trait.TAG)
                    && row.has(Field.REVENUE)
                    && other.value(values) > PART_OF_TOTAL * Math.abs(row.get(Field.REVENUE))
                    && Double.isNaN(AccountCheck.GROSS_PROFIT.miss(row))) {
                replace(other, values, row, remarks, "it is far larger, and so the total");
            }
        }
    }

    private void settle(AccountCheck check, double[] values, SourceRow row, Consumer<Remark> remarks) {
        if (!(check.miss(row) > 1)) {
            return;
        }
        for (Field field : check.fields()) {
            for (int i = 0; SETTLED_BY_SUMS.contains(field) && row.has(field) && i < of(field).length; i++) {
                double before = row.get(field);
                row.put(field, of(field)[i].value(values));
                if (check.miss(row) <= 1) {
                    replace(of(field)[i], values, row, remarks, "then " + check.formula());
                    return;
                }
                row.put(field, before);
            }
        }
    }

    private void matchOwners(double[] values, SourceRow row, Consumer<Remark> remarks) {
        Candidate profit = first(Field.NET_INCOME, values);
        Candidate equity = first(Field.EQUITY, values);
        if (profit == null || equity == null || !hasOtherOwners(profit, equity.formula())) {
            return;
        }
        // The parent's figure ranks first, so the other has none for the parent, and this one must give way.
        Candidate ofParent = owners(profit.formula()) > 0 ? profit : equity;
        for (Candidate other : of(ofParent.formula().field())) {
            if (owners(other.formula()) < 0 && !Double.isNaN(other.value(values))) {
                if (other.value(values) != ofParent.value(values)) {
                    replace(other, values, row, remarks, "then profit and equity both include minority interests");
                }
                return;
            }
        }
    }

    private void replace(Candidate chosen, double[] values, SourceRow row, Consumer<Remark> remarks, String ground) {
        Field field = chosen.formula().field();
        row.put(field, chosen.value(values));
        remarks.accept(new Remark(
                Problem.Code.ASSUMED,
                requireNonNull(first(field, values)).formula().text(),
                "\"" + chosen.formula().text() + "\" gives " + field.key() + " instead, since " + ground
                        + ". If that is wrong, name the item with panel.columns." + field.key() + "."));
    }
}
