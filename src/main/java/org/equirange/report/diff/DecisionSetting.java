package org.equirange.report.diff;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A reviewer's decision on one firm, which a run stores as several settings and a reader knows as one change.
 *
 * @param key what those settings' keys start with
 */
record DecisionSetting(String key, String firm) {
    private static final Pattern PART = Pattern.compile(
            "(?s)((?:tests|searches)\\..+?\\.decisions\\.(.+))\\.(?:decision|reason|overrides|code|reviewer|date|url|name)");

    /** Empty for a setting that is no part of a decision. */
    static Optional<DecisionSetting> of(String setting) {
        Matcher part = PART.matcher(setting);
        return part.matches() ? Optional.of(new DecisionSetting(part.group(1), part.group(2))) : Optional.empty();
    }

    /** The change between two runs' settings. */
    String describe(Map<String, String> before, Map<String, String> after) {
        return firm + ": "
                + (in(before).equals(in(after)) ? in(after) + ", with other details" : in(before) + " -> " + in(after));
    }

    private String in(Map<String, String> settings) {
        String decision = settings.get(key + ".decision");
        return decision == null ? "undecided" : decision + " (" + settings.getOrDefault(key + ".reason", "") + ")";
    }
}
