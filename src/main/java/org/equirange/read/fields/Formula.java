package org.equirange.read.fields;

import java.util.Set;
import org.equirange.panel.Field;
import org.equirange.panel.Keyed;

/**
 * One way in which a source gives a field: a single header, or a sum of several.
 *
 * @param text as the profile writes it
 * @param rank its priority among the field's formulas; the lowest wins
 * @param required how many of its terms must be present
 */
public record Formula(Field field, String text, int rank, int required, Set<Trait> traits) {
    /** What a profile says of a header, before the colon of its line. */
    public enum Trait implements Keyed {
        /** It was seen in a real export. */
        SEEN,
        UNSEEN,
        /** It has this meaning only in this source. */
        OWN,
        /** It is only close in meaning, so it serves only where a table has nothing better. */
        NEAR,
        /** It may leave a part of the field out, so nothing is derived from it. */
        PARTIAL,
        /** It belongs to the parent's owners. */
        PARENT,
        /** It includes minority interests. */
        GROUP,
        /** It counts in thousands without saying so. */
        THOUSANDS,
        /** It is a cost of sales without depreciation, or the gross profit after such a cost. */
        UNDEPRECIATED,
        /** It is an abbreviation that authors also use otherwise, so the user is told how it was read. */
        ABBREVIATED,
        /** It is a sum of headers. */
        SUM,
        /** It is a tag of a taxonomy, which filers use for a total or for a part of it. */
        TAG
    }

    /** A header's place in a formula. A term that is not required counts where it is present. */
    public record Term(Formula formula, int sign, boolean required) {}

    /** The one term of a field that a header gives by itself. */
    public static Term alone(Field field, String text, int rank) {
        return new Term(new Formula(field, text, rank, 1, Set.of()), 1, true);
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** Whether one of the two belongs to the parent's owners, and the other includes minority interests. */
    public boolean hasOtherOwners(Formula other) {
        return (is(Trait.PARENT) && other.isOfAllOwners()) || (isOfAllOwners() && other.is(Trait.PARENT));
    }

    /** Whether it includes minority interests. */
    public boolean isOfAllOwners() {
        return is(Trait.GROUP) && !is(Trait.PARENT);
    }
}
