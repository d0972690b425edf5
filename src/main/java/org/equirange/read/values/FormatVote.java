package org.equirange.read.values;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Counts the cells that speak for each of two readings, and remembers one that either reading fits. */
final class FormatVote {
    /** A cell and its place, for a message. */
    record Witness(long line, String column, String text) {
        String describe() {
            return "line " + line + ", column \"" + column + "\" has \"" + text + "\"";
        }
    }

    /** A few cells may be typing errors; they are then listed one by one. */
    private static final int MAJORITY = 3;

    private final long[] votes = new long[2];
    private final @Nullable Witness[] witnesses = new Witness[2];
    private @Nullable Witness ambiguous;

    /** Records a cell that fits the first reading, the second, both or neither. */
    void cast(boolean first, boolean second, Witness witness) {
        if (first != second) {
            int side = first ? 0 : 1;
            votes[side]++;
            witnesses[side] = requireNonNullElse(witnesses[side], witness);
        } else if (first && ambiguous == null) {
            ambiguous = witness;
        }
    }

    /** Whether the first reading won; empty without a clear majority. */
    Optional<Boolean> firstWins() {
        boolean clear = votes[0] != votes[1] && Math.max(votes[0], votes[1]) >= MAJORITY * Math.min(votes[0], votes[1]);
        return clear ? Optional.of(votes[0] > votes[1]) : Optional.empty();
    }

    /** Two cells that contradict each other, in words. */
    Optional<String> contradiction() {
        Witness first = witnesses[0];
        Witness second = witnesses[1];
        return first == null || second == null
                ? Optional.empty()
                : Optional.of(first.describe() + ", but " + second.describe());
    }

    Optional<Witness> ambiguous() {
        return Optional.ofNullable(ambiguous);
    }
}
