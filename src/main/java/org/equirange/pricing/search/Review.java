package org.equirange.pricing.search;

import java.util.List;
import java.util.Optional;

/**
 * A reviewer's decision on one firm. It is applied after the screens. Texts that the reviewer left out are "".
 *
 * @param overrides the keys of the screens that an accept is meant to override; empty where the decisions do not say,
 *     and the accept then wins over every screen
 * @param code the reason's category
 */
public record Review(
        boolean accepted,
        String reason,
        Optional<List<String>> overrides,
        String code,
        String reviewer,
        String date,
        String url) {
    public Review {
        overrides = overrides.map(List::copyOf);
    }

    public Review(boolean accepted, String reason) {
        this(accepted, reason, Optional.empty(), "", "", "", "");
    }

    boolean overrides(Screen screen) {
        return overrides.map(keys -> keys.contains(screen.setting())).orElse(true);
    }

    /** The overrides as a decisions file has them: "" where it does not say, and "none" for an accept that overrides nothing. */
    public String overridesInWords() {
        return overrides
                .map(keys -> keys.isEmpty() ? "none" : String.join(", ", keys))
                .orElse("");
    }
}
