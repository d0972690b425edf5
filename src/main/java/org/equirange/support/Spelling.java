package org.equirange.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggestions for a name that was mistyped. */
public final class Spelling {
    private static final int MAX_LISTED = 16;

    private Spelling() {}

    /** A sentence that offers the nearest known name or, where none is near, lists them. */
    public static String suggest(String typed, Collection<String> known) {
        String lower = typed.substring(0, Math.min(typed.length(), 100)).toLowerCase(Locale.ROOT);
        ToIntFunction<String> distance =
                name -> LevenshteinDistance.getDefaultInstance().apply(lower, name.toLowerCase(Locale.ROOT));
        Optional<String> nearest = known.stream().min(Comparator.comparingInt(distance));
        if (nearest.isEmpty()) {
            return "";
        }
        boolean near = distance.applyAsInt(nearest.get()) <= Math.max(2, lower.length() / 3);
        Optional<String> offer = near
                ? nearest
                : known.stream().filter(name -> overlap(lower, name)).findFirst();
        if (offer.isPresent()) {
            return "Did you mean " + offer.get() + "?";
        }
        return known.size() > MAX_LISTED
                ? "The nearest is " + nearest.get() + "."
                : "Choose from: " + String.join(", ", known) + ".";
    }

    private static boolean overlap(String a, String b) {
        return a.length() > 3 && b.length() > 3 && (a.contains(b) || b.contains(a));
    }
}
