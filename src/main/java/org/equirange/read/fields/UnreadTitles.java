package org.equirange.read.fields;

import java.util.List;
import java.util.Optional;
import org.equirange.panel.Figures;

/** Notes on the titles that may state a scale and are not applied, because they are not understood or a setting overrules them. */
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

    /** A setting for all files may reach one that states another scale itself. */
    public static Optional<String> overruled(Optional<Double> setting, Unit written) {
        return setting.filter(unit -> written.exponent() != 0 && unit != Math.pow(10, written.exponent()))
                .map(unit -> "The file says that its amounts are in " + written.label() + ", but the setting unit says "
                        + Figures.amount(unit)
                        + ", and wins. If that is meant for another file, move it into that file's entry.");
    }
}
