package org.equirange.pricing.search;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.equirange.panel.Attribute;
import org.equirange.panel.Countries;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/**
 * Keeps firms with one of these countries, independence letters or consolidation codes. "A" covers A+ and A-, and "DE"
 * covers DEU and Germany.
 *
 * @param regions the countries that some of the codes stand for, such as those of "EU"
 */
public record CodeScreen(String setting, Attribute attribute, List<String> codes, Map<String, List<String>> regions)
        implements ListScreen {
    public CodeScreen {
        codes = List.copyOf(codes);
        // Earlier releases did not store it.
        regions = Map.copyOf(requireNonNullElse(regions, Map.of()));
    }

    public CodeScreen(String setting, Attribute attribute, List<String> codes) {
        this(setting, attribute, codes, Map.of());
    }

    @Override
    public Message criterion() {
        return MessageCode.STEP_SCREEN.with(
                setting,
                codes.stream()
                        .map(code -> regions.containsKey(code)
                                ? code + " (" + String.join(", ", regions.get(code)) + ")"
                                : code)
                        .toList());
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        return covers(codes, firm.text(attribute));
    }

    /** A region is one entry, since few panels have each of its countries. */
    @Override
    public Map<String, Predicate<Firm>> terms() {
        Map<String, Predicate<Firm>> terms = new LinkedHashMap<>();
        codes.forEach(code -> terms.put(code, firm -> covers(List.of(code), firm.text(attribute))));
        return terms;
    }

    private boolean covers(List<String> some, String text) {
        if (some.stream().anyMatch(text::equalsIgnoreCase)) {
            return true;
        }
        if (attribute != Attribute.COUNTRY) {
            return text.length() == 2 && some.stream().anyMatch(text.substring(0, 1)::equalsIgnoreCase);
        }
        return Countries.code(text)
                .filter(own -> some.stream()
                        .flatMap(code -> regions.getOrDefault(code, List.of(code)).stream())
                        .flatMap(code -> Countries.code(code).stream())
                        .anyMatch(own::equals))
                .isPresent();
    }

    @Override
    public Message rejection(Firm firm, Period period) {
        String text = firm.text(attribute);
        return text.isEmpty()
                ? MessageCode.ATTRIBUTE_MISSING.with(attribute)
                : MessageCode.ATTRIBUTE_OTHER.with(attribute, text, codes);
    }
}
