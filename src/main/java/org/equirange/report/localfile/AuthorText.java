package org.equirange.report.localfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.equirange.document.Content;
import org.equirange.document.Markdown;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.study.Documentation;
import org.equirange.study.Documentation.Part;

/** Puts in what the user wrote about one entity, or else a placeholder. No business fact is ever made up. */
final class AuthorText {
    private final Documentation documentation;
    private final String entity;
    private final List<LocalFile.Gap> gaps = new ArrayList<>();

    AuthorText(Documentation documentation, String entity) {
        this.documentation = documentation;
        this.entity = entity;
    }

    Documentation documentation() {
        return documentation;
    }

    List<Documentation.Transaction> transactions() {
        return documentation.transactions(entity);
    }

    List<LocalFile.Gap> gaps() {
        return List.copyOf(gaps);
    }

    /** The part's text; nothing if it was not written. */
    Content optional(Part part) {
        return Markdown.parse(documentation.text(entity, part), 2);
    }

    /** A section that only the user can write. */
    Content section(String title, Part part, String wanted) {
        return new Content().section(title, required(part, title, wanted));
    }

    Content required(Part part, String title, String wanted) {
        return required(documentation.text(entity, part), 2, title, part.key(), wanted);
    }

    /** The key is that under the entity's own settings. */
    Content required(String text, int headingDepth, String title, String key, String wanted) {
        return text.isEmpty()
                ? missing(title, "entities." + entity + "." + key, wanted)
                : Markdown.parse(text, headingDepth);
    }

    Content missing(String title, String key, String wanted) {
        LocalFile.Gap gap = new LocalFile.Gap(title, "documentation." + key);
        if (!gaps.contains(gap)) {
            gaps.add(gap);
        }
        return new Content().placeholder("To be completed: " + wanted + ".");
    }

    /** The firm, with the currency that the user gave if the panel names none. */
    Firm inCurrency(Firm firm) {
        if (!firm.text(Attribute.CURRENCY).isEmpty() || documentation.currency().isEmpty()) {
            return firm;
        }
        Map<Attribute, String> attributes = new HashMap<>(firm.attributes());
        attributes.put(Attribute.CURRENCY, documentation.currency());
        return new Firm(firm.id(), attributes, firm.years(), firm.shareReturns(), firm.defect(), firm.segments());
    }
}
