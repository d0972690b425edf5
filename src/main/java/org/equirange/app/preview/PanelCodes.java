package org.equirange.app.preview;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.equirange.panel.Attribute;
import org.equirange.panel.Countries;
import org.equirange.panel.Firm;
import org.equirange.report.model.Vocabulary;

/** The industries, countries and other codes that a panel's firms have, for a user to pick from. */
public final class PanelCodes {
    /** A list of more is no use. */
    private static final int MAX_CODES = 3000;

    private static final int DIVISION_DIGITS = 2;
    private static final List<Attribute> CODED = List.of(
            Attribute.INDUSTRY, Attribute.COUNTRY, Attribute.INDEPENDENCE, Attribute.CONSOLIDATION, Attribute.STATUS);

    /** A value as a search names it, with its meaning, or "", and the number of firms that it covers. */
    public record Code(String value, String label, long firms) {}

    private final Map<Attribute, SortedMap<String, Code>> codes = new EnumMap<>(Attribute.class);
    private final Map<String, String> countries = new HashMap<>();
    private final Set<String> entities;
    private final Map<String, String> own = new LinkedHashMap<>();
    private final Map<String, String> others = new HashMap<>();

    PanelCodes(Set<String> entities) {
        this.entities = entities;
    }

    void add(Firm firm) {
        if (entities.contains(firm.entityId())) {
            own.put(firm.id(), Vocabulary.name(firm));
            return;
        }
        if (others.size() <= MAX_CODES) {
            others.put(firm.id(), Vocabulary.nameWithId(firm));
        }
        for (Attribute attribute : firm.isSegment() ? List.<Attribute>of() : CODED) {
            String value = firm.text(attribute);
            if (attribute == Attribute.INDUSTRY) {
                count(attribute, value, firm.text(Attribute.INDUSTRY_LABEL));
                String division = firm.industryGroup(DIVISION_DIGITS);
                count(attribute, division.equals(value) ? "" : division, "(every code that starts with it)");
            } else {
                count(
                        attribute,
                        value,
                        attribute == Attribute.COUNTRY ? countries.computeIfAbsent(value, PanelCodes::country) : "");
            }
        }
    }

    /** In order. For {@link Attribute#NAME}, these are the {@link #parties}. */
    public List<Code> of(Attribute attribute) {
        if (attribute == Attribute.NAME) {
            return parties().entrySet().stream()
                    .map(party -> new Code(
                            party.getKey(), party.getValue().equals(party.getKey()) ? "" : party.getValue(), 0))
                    .toList();
        }
        return List.copyOf(codes.getOrDefault(attribute, new TreeMap<>()).values());
    }

    /** The name of each firm that can be tested: the study's entities and their segments, and then all others unless they are too many. */
    public Map<String, String> parties() {
        Map<String, String> parties = new LinkedHashMap<>(own);
        if (listsAllFirms()) {
            others.entrySet().stream()
                    .sorted(Map.Entry.comparingByValue(String.CASE_INSENSITIVE_ORDER))
                    .forEach(firm -> parties.put(firm.getKey(), firm.getValue()));
        }
        return parties;
    }

    public boolean listsAllFirms() {
        return others.size() <= MAX_CODES;
    }

    private void count(Attribute attribute, String value, String label) {
        SortedMap<String, Code> known = codes.computeIfAbsent(attribute, key -> new TreeMap<>());
        if (!value.isEmpty() && (known.size() < MAX_CODES || known.containsKey(value))) {
            known.merge(
                    value,
                    new Code(value, label, 1),
                    (old, one) -> new Code(value, old.label().isEmpty() ? label : old.label(), old.firms() + 1));
        }
    }

    private static String country(String value) {
        return Countries.code(value)
                .map(Vocabulary::country)
                .filter(name -> !name.equalsIgnoreCase(value))
                .orElse("");
    }
}
