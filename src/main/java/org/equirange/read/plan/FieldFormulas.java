package org.equirange.read.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.fields.Formula;
import org.equirange.read.fields.Formula.Trait;
import org.equirange.read.fields.Meaning;

/** The formulas by which a table's items can give each field, best first. Each item has a slot in a row's array of values. */
public final class FieldFormulas {
    /** A formula, with the slot of each of its terms that the table has. */
    public static final class BoundFormula {
        private final Formula formula;
        private final int[] slots;
        private final Formula.Term[] terms;

        BoundFormula(Formula formula, int[] slots, Formula.Term[] terms) {
            this.formula = formula;
            this.slots = slots;
            this.terms = terms;
        }

        public Formula formula() {
            return formula;
        }

        /** The slot of the one item that gives the field as it is; −1 for a sum. */
        public int onlySlot() {
            return slots.length == 1 && terms[0].sign() == 1 ? slots[0] : -1;
        }

        /** NaN where a required term is missing, or all are. Decimals are added as decimals. */
        public double value(double[] values) {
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
    private final BoundFormula[][] formulas = new BoundFormula[Field.ALL.size()][0];

    private final long fields;
    private final boolean ofFacts;

    /** In a table of facts any formula may serve. In any other, a near one serves only a field that has no other. */
    public FieldFormulas(Collection<Meaning> meanings, boolean ofFacts) {
        this.ofFacts = ofFacts;
        Map<Formula, List<Map.Entry<Integer, Formula.Term>>> present = new LinkedHashMap<>();
        for (Meaning meaning : meanings) {
            if (slots.putIfAbsent(meaning.key(), slots.size()) == null) {
                meaning.terms()
                        .forEach(term -> present.computeIfAbsent(term.formula(), formula -> new ArrayList<>())
                                .add(Map.entry(slots.size() - 1, term)));
            }
        }
        Map<Field, List<BoundFormula>> byField = new EnumMap<>(Field.class);
        present.forEach((formula, terms) -> {
            if (terms.stream().filter(term -> term.getValue().required()).count() == formula.required()) {
                byField.computeIfAbsent(formula.field(), field -> new ArrayList<>())
                        .add(new BoundFormula(
                                formula,
                                terms.stream().mapToInt(Map.Entry::getKey).toArray(),
                                terms.stream().map(Map.Entry::getValue).toArray(Formula.Term[]::new)));
            }
        });
        byField.forEach((field, all) -> {
            all.sort(Comparator.comparingInt(bound -> bound.formula().rank()));
            Formula best = all.get(0).formula();
            // A column that the user has assigned has no stand-in.
            formulas[field.position()] = all.stream()
                    .filter(bound -> bound.formula().equals(best)
                            || (best.rank() > 0
                                    && (ofFacts
                                            || !bound.formula().is(Trait.NEAR)
                                            || bound.formula().hasOtherOwners(best))))
                    .toArray(BoundFormula[]::new);
        });
        fields = byField.keySet().stream().mapToLong(Field::bit).sum();
    }

    public boolean ofFacts() {
        return ofFacts;
    }

    public int slots() {
        return slots.size();
    }

    public int slot(Meaning meaning) {
        return slots.getOrDefault(meaning.key(), -1);
    }

    /** The bits of the fields that some formula gives. */
    public long fields() {
        return fields;
    }

    public Optional<Formula> best(Field field) {
        return Stream.of(of(field)).map(BoundFormula::formula).findFirst();
    }

    /** The field's best formula, if that may leave a part of the field out. */
    public Optional<Formula> partial(Field field) {
        return best(field).filter(formula -> formula.is(Trait.PARTIAL));
    }

    /** Whether an item is a term of a formula that is in use. */
    boolean uses(Meaning meaning) {
        return meaning.terms().stream()
                .map(Formula.Term::formula)
                .anyMatch(formula -> Stream.of(of(formula.field()))
                        .anyMatch(bound -> bound.formula().equals(formula)));
    }

    public BoundFormula[] of(Field field) {
        return formulas[field.position()];
    }
}
