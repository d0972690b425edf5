package org.equirange.pricing.search;

import java.util.List;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** Keeps firms with one of these countries, independence letters or consolidation codes. "A" covers A+ and A-. */
public record CodeScreen(String setting, Attribute attribute, List<String> codes) implements CodedScreen {
    public CodeScreen {
        codes = List.copyOf(codes);
    }

    @Override
    public Message criterion() {
        return MessageCode.STEP_SCREEN.with(setting, String.join(", ", codes));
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
    public Message rejection(Firm firm, Period period) {
        String text = firm.text(attribute);
        return text.isEmpty()
                ? MessageCode.ATTRIBUTE_MISSING.with(attribute)
                : MessageCode.ATTRIBUTE_OTHER.with(attribute, text, String.join(", ", codes));
    }
}
