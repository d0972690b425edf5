package org.equirange.pricing.search;

import java.util.List;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;

/** Keeps firms with one of these countries, independence letters or consolidation codes. "A" covers A+ and A-. */
public record CodeScreen(String setting, Attribute attribute, List<String> codes) implements Screen {
    public CodeScreen {
        codes = List.copyOf(codes);
    }

    @Override
    public String label() {
        return setting + ": " + String.join(", ", codes);
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        String text = firm.text(attribute);
        boolean graded = attribute != Attribute.COUNTRY && text.length() == 2;
        return codes.stream()
                .anyMatch(
                        code -> code.equalsIgnoreCase(text) || (graded && code.equalsIgnoreCase(text.substring(0, 1))));
    }

    @Override
    public String reason(Firm firm, Period period) {
        String text = firm.text(attribute);
        return text.isEmpty()
                ? "No " + attribute.key() + " is given"
                : "Its " + attribute.key() + " " + text + " is not in " + String.join(", ", codes);
    }
}
