package org.equirange.panel;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Countries as exports name them. */
public final class Countries {
    private static final Set<String> CODES = Set.of(Locale.getISOCountries());

    private Countries() {}

    /** Loaded only for a country that is not a two-letter code, since the names take a moment to load. */
    private static final class Names {
        static final Map<String, String> CODES_BY_NAME = new HashMap<>();

        static {
            for (String code : CODES) {
                Locale country = new Locale.Builder().setRegion(code).build();
                CODES_BY_NAME.put(fold(country.getISO3Country()), code);
                Stream.of("en", "de", "fr", "es", "it", "pt")
                        .forEach(language -> CODES_BY_NAME.putIfAbsent(
                                fold(country.getDisplayCountry(Locale.forLanguageTag(language))), code));
            }
            CODES_BY_NAME.put("uk", "GB");
            CODES_BY_NAME.put("el", "GR");
            CODES_BY_NAME.put("greatbritain", "GB");
            CODES_BY_NAME.put("unitedstatesofamerica", "US");
            CODES_BY_NAME.put("peoplesrepublicofchina", "CN");
            CODES_BY_NAME.put("prc", "CN");
            CODES_BY_NAME.put("czechrepublic", "CZ");
            CODES_BY_NAME.put("turkey", "TR");
        }
    }

    /** The ISO 3166 two-letter code of a code of two or three letters, or of a name in a western European language. */
    public static Optional<String> code(String country) {
        String upper = country.strip().toUpperCase(Locale.ROOT);
        return upper.isEmpty()
                ? Optional.empty()
                : CODES.contains(upper)
                        ? Optional.of(upper)
                        : Optional.ofNullable(Names.CODES_BY_NAME.get(fold(country)));
    }

    private static String fold(String name) {
        return java.text.Normalizer.normalize(name, java.text.Normalizer.Form.NFD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z]", "");
    }
}
