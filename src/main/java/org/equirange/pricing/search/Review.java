package org.equirange.pricing.search;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.panel.Names;

/**
 * A reviewer's decision on one firm. It is applied after the screens. Texts that the reviewer left out are "".
 *
 * @param overrides the keys of the screens that an accept is meant to override; empty where the decisions do not say,
 *     and the accept then wins over every screen
 * @param code the reason's category
 * @param name that of the company when it was decided on
 */
public record Review(
        boolean accepted,
        String reason,
        Optional<List<String>> overrides,
        String code,
        String reviewer,
        String date,
        String url,
        String name) {
    public Review {
        overrides = overrides.map(List::copyOf);
        // Earlier releases did not store it.
        name = requireNonNullElse(name, "");
    }

    public Review(
            boolean accepted,
            String reason,
            Optional<List<String>> overrides,
            String code,
            String reviewer,
            String date,
            String url) {
        this(accepted, reason, overrides, code, reviewer, date, url, "");
    }

    public Review(boolean accepted, String reason) {
        this(accepted, reason, Optional.empty(), "", "", "", "");
    }

    /** False if the firm now has another name, apart from case, accents and punctuation, and so may be another company. */
    public boolean fits(Firm firm) {
        String now = firm.text(Attribute.NAME);
        return name.isEmpty() || now.isEmpty() || Names.key(name).equals(Names.key(now));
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
