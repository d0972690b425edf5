package org.equirange.read.fields;

import java.util.List;
import java.util.Optional;

/** Quotes the titles of a table that has no scale, since one of them may state it in words that are not known. */
public final class UnreadTitles {
    private static final int MAX_QUOTED = 6;
    private static final int LONGEST = 120;

    private UnreadTitles() {}

    /** Empty if every title is understood. */
    public static Optional<String> quote(List<String> titles, HeaderDictionary dictionary, String section) {
        List<String> quoted = titles.stream()
                .map(title -> title.substring(0, Math.min(title.length(), LONGEST))
                        .replaceAll("[\\p{C}\\s]+", " ")
                        .strip())
                .filter(title -> !dictionary.units().explains(title)
                        && dictionary.recognise(title).isEmpty())
                .distinct()
                .limit(MAX_QUOTED)
                .map(title -> '"' + title + '"')
                .toList();
        return quoted.isEmpty()
                ? Optional.empty()
                : Optional.of("No scale was found, so the amounts are read as they stand. This was not understood: "
                        + String.join(", ", quoted) + ". If it says that they are in thousands or millions, set "
                        + section + ".unit.");
    }
}
