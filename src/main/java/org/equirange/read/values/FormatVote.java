package org.equirange.read.values;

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

    /** A reading wins with this many cells for each of the other. Those may be typing errors, and are listed one by one. */
    private static final int MAJORITY = 3;

    private long firstVotes;
    private long secondVotes;
    private @Nullable Witness firstWitness;
    private @Nullable Witness secondWitness;
    private @Nullable Witness ambiguous;

    /** Records a cell that fits the first reading, the second, both or neither. */
    void cast(boolean first, boolean second, Witness witness) {
        if (first && !second && firstVotes++ == 0) {
            firstWitness = witness;
        } else if (second && !first && secondVotes++ == 0) {
            secondWitness = witness;
        } else if (first && second && ambiguous == null) {
            ambiguous = witness;
        }
    }

    /** Counts the cells of another vote as if they came next. */
    void add(FormatVote later) {
        firstVotes += later.firstVotes;
        secondVotes += later.secondVotes;
        firstWitness = firstWitness == null ? later.firstWitness : firstWitness;
        secondWitness = secondWitness == null ? later.secondWitness : secondWitness;
        ambiguous = ambiguous == null ? later.ambiguous : ambiguous;
    }

    /** Whether the first reading won; empty without a clear majority. */
    Optional<Boolean> firstWins() {
        boolean clear = firstVotes != secondVotes
                && Math.max(firstVotes, secondVotes) >= MAJORITY * Math.min(firstVotes, secondVotes);
        return clear ? Optional.of(firstVotes > secondVotes) : Optional.empty();
    }

    /** Two cells that contradict each other, in words. */
    Optional<String> contradiction() {
        return firstWitness == null || secondWitness == null
                ? Optional.empty()
                : Optional.of(firstWitness.describe() + ", but " + secondWitness.describe());
    }

    Optional<Witness> ambiguous() {
        return Optional.ofNullable(ambiguous);
    }
}
