package org.equirange.read.plan;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.equirange.panel.Countries;
import org.equirange.read.values.Texts;
import org.equirange.support.Sha256;
import org.jspecify.annotations.Nullable;

/** The kept columns of the tables that have a row for each country, or for each country and year. */
public final class CountryYears {
    public static final CountryYears NONE = new CountryYears(new TreeMap<>());

    /** The year of a row that holds in every year. */
    public static final int EVERY_YEAR = 0;

    private final SortedMap<String, SortedMap<Integer, double[]>> figures;

    /** By {@link #key} and year, in the order of {@code panel.keep}, with NaN for a blank. It takes the map over. */
    public CountryYears(SortedMap<String, SortedMap<Integer, double[]>> figures) {
        this.figures = figures;
    }

    /** The form in which countries are compared, so that DE, DEU and Germany are one. */
    public static String key(String country) {
        return Countries.code(country).orElseGet(() -> Texts.fold(country));
    }

    public boolean isEmpty() {
        return figures.isEmpty();
    }

    public boolean has(String country) {
        return figures.containsKey(key(country));
    }

    /** Fills the blanks of a firm's year. */
    public void fill(double[] kept, String country, int year) {
        Map<Integer, double[]> years = isEmpty() ? null : figures.get(key(country));
        if (years != null) {
            fill(kept, years.get(year));
            fill(kept, years.get(EVERY_YEAR));
        }
    }

    private static void fill(double[] kept, double @Nullable [] from) {
        for (int i = 0; from != null && i < kept.length; i++) {
            kept[i] = Double.isNaN(kept[i]) ? from[i] : kept[i];
        }
    }

    public String digest() {
        MessageDigest digest = Sha256.start();
        figures.forEach((country, years) -> years.forEach((year, kept) ->
                digest.update((country + " " + year + Arrays.toString(kept)).getBytes(StandardCharsets.UTF_8))));
        return HexFormat.of().formatHex(digest.digest());
    }
}
