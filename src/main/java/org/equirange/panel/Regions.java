package org.equirange.panel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Groups of countries that a search may name. A run stores the members, so a later change moves no earlier result. */
public final class Regions {
    private static final String EURO_AREA = "AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK";
    private static final String EU = EURO_AREA + " CZ DK HU PL RO SE";
    private static final Map<String, List<String>> BY_NAME = new HashMap<>();

    static {
        add(EU, "EU", "EU27", "European Union");
        add(EU + " GB", "EU28");
        add("AT BE DE DK ES FI FR GB GR IE IT LU NL PT SE", "EU15");
        add(EU + " IS LI NO", "EEA", "European Economic Area");
        add("CH IS LI NO", "EFTA");
        add(EURO_AREA, "Euro area", "Eurozone");
        add("BE LU NL", "Benelux");
        add("AT CH DE", "DACH");
        add("DK FI IS NO SE", "Nordics", "Nordic countries");
        add("EE LT LV", "Baltics", "Baltic states");
        add("CA US", "North America");
        add("CA MX US", "USMCA", "NAFTA");
    }

    private Regions() {}

    /** A region's countries by their two-letter codes, in order. Case and punctuation do not count in its name. */
    public static Optional<List<String>> members(String region) {
        return Optional.ofNullable(BY_NAME.get(Names.key(region)));
    }

    private static void add(String members, String... names) {
        List<String> codes = Stream.of(members.split(" ", -1)).sorted().toList();
        Stream.of(names).forEach(name -> BY_NAME.put(Names.key(name), codes));
    }
}
