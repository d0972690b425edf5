package org.equirange.finance.beta;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.equirange.finance.stats.Middle;
import org.equirange.panel.Keyed;
import org.jspecify.annotations.Nullable;

/**
 * A figure with where it came from.
 *
 * @param peers how many firms a median was taken over; 0 for a given or own figure
 */
public record Estimate(double value, Origin origin, int peers) {
    /** The sources of an estimate, in order of preference. */
    public enum Origin implements Keyed {
        GIVEN,
        OWN,
        INDUSTRY,
        PANEL
    }

    public static Estimate given(double value) {
        return new Estimate(value, Origin.GIVEN, 0);
    }

    public static Estimate own(double value) {
        return new Estimate(value, Origin.OWN, 0);
    }

    /**
     * The median of the industry's other firms, given five; else of the panel's, whose industry is "".
     *
     * @param own the firm's own figure, where it is in the samples
     */
    public static Optional<Estimate> ofOthers(
            Function<String, @Nullable Middle> byIndustry, String industry, OptionalDouble own) {
        Middle middle = byIndustry.apply(industry);
        int others = middle == null ? 0 : middle.n() - (own.isPresent() ? 1 : 0);
        if (middle == null || others < Peers.MIN_PEERS) {
            return industry.isEmpty() ? Optional.empty() : ofOthers(byIndustry, "", own);
        }
        return Optional.of(new Estimate(
                own.isPresent() ? middle.medianWithout(own.getAsDouble()) : middle.median(),
                industry.isEmpty() ? Origin.PANEL : Origin.INDUSTRY,
                others));
    }
}
