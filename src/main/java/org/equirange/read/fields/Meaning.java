package org.equirange.read.fields;

import java.util.List;
import org.equirange.read.values.Texts;
import org.jspecify.annotations.Nullable;

/**
 * A header as the dictionary knows it.
 *
 * @param key the header, folded, without its unit and year
 * @param rank its priority among the role's headers; the lowest wins
 * @param source the vendor or language that uses it
 * @param terms for a figure, every formula that it is a part of
 */
public record Meaning(String key, Role role, int rank, String source, List<Formula.Term> terms) {
    /** A header that gives a role by itself. */
    public static Meaning of(String text, Role role, int rank, String source) {
        List<Formula.Term> terms = Role.fieldOf(role)
                .map(field -> List.of(Formula.alone(field, text, rank)))
                .orElse(List.of());
        return new Meaning(Texts.fold(text), role, rank, source, terms);
    }

    /** Tables are scanned cell by cell with columns as keys, and the terms would be slow to hash. */
    @Override
    public int hashCode() {
        return key.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Meaning that && key.equals(that.key) && role.equals(that.role) && rank == that.rank;
    }

    public boolean isAssigned() {
        return source.equals(HeaderDictionary.ASSIGNED);
    }
}
