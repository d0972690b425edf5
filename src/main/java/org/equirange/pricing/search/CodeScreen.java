package org.equirange.pricing.search;

import java.util.List;
import org.equirange.panel.Attribute;
import org.equirange.panel.Countries;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** Keeps firms with one of these countries, independence letters or consolidation codes. "A" covers A+ and A-, and "DE" covers DEU and Germany. */
public record CodeScreen(String setting, Attribute attribute, List<String> codes) implements CodedScreen {
    public CodeScreen {
        codes = List.copyOf(codes);
    }

    @Override
    public Message criterion() {
        return MessageCode.STEP_SCREEN.with(setting, codes);
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        String text = firm.text(attribute);
        return codes.stream().anyMatch(text::equalsIgnoreCase) || coversOtherForm(text);
    }

    private boolean coversOtherForm(String text) {
        return attribute == Attribute.COUNTRY
                ? Countries.code(text)
                        .filter(own -> codes.stream()
                                .flatMap(code -> Countries.code(code).stream())
                                .anyMatch(own::equals))
                        .isPresent()
                : text.length() == 2 && codes.stream().anyMatch(text.substring(0, 1)::equalsIgnoreCase);
    }

    @Override
    public Message rejection(Firm firm, Period period) {
        String text = firm.text(attribute);
        return text.isEmpty()
                ? MessageCode.ATTRIBUTE_MISSING.with(attribute)
                : MessageCode.ATTRIBUTE_OTHER.with(attribute, text, codes);
    }
}
