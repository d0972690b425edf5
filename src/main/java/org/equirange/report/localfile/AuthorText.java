package org.equirange.report.localfile;

import static org.equirange.report.model.Sentences.phrase;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Markdown;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.report.model.Sentences;
import org.equirange.study.Documentation;
import org.equirange.study.Documentation.Part;

/** Puts in what the user wrote about one entity, or else a placeholder. No business fact is ever made up. */
public final class AuthorText {
    private final Documentation documentation;
    private final String entity;
    private final Set<LocalFile.Gap> gaps = new LinkedHashSet<>();

    AuthorText(Documentation documentation, String entity) {
        this.documentation = documentation;
        this.entity = entity;
    }

    public Documentation documentation() {
        return documentation;
    }

    List<LocalFile.Gap> gaps() {
        return List.copyOf(gaps);
    }

    /** The part's text; nothing if it was not written. */
    public Content optional(Part part) {
        return Markdown.parse(documentation.text(entity, part), 2);
    }

    public Content required(Part part) {
        return documentation.text(entity, part).isEmpty()
                ? missing(phrase("part." + part.key()), "entities." + entity + "." + part.key(), part.key())
                : optional(part);
    }

    /** A placeholder for a setting of the whole study, if its value is empty. */
    public Content unlessGiven(String value, String key) {
        return value.isEmpty() ? missing(phrase("part." + key), key, key) : new Content();
    }

    /** Sections that only the user can write. */
    Content sections(Part... parts) {
        Content sections = new Content();
        Stream.of(parts).forEach(part -> sections.section(phrase("part." + part.key()), required(part)));
        return sections;
    }

    /** A section for each controlled transaction, or for one if the user has named none. */
    Content transactions() {
        Content sections = new Content();
        List<Documentation.Transaction> transactions =
                documentation.transactions(entity).isEmpty()
                        ? List.of(new Documentation.Transaction(phrase("transactions.unnamed"), "", "", ""))
                        : documentation.transactions(entity);
        for (int i = 0; i < transactions.size(); i++) {
            Documentation.Transaction transaction = transactions.get(i);
            String setting = "entities." + entity + ".transactions." + i + ".";
            BiConsumer<String, String> part = (key, text) -> {
                String name = phrase("part." + key);
                String gap = transaction.title() + ": " + name.toLowerCase(Locale.ROOT);
                sections.subheading(name)
                        .addAll(text.isEmpty() ? missing(gap, setting + key, key) : Markdown.parse(text, 3));
            };
            sections.heading(transaction.title());
            part.accept("description", transaction.description());
            part.accept("amounts", transaction.amounts());
            part.accept("functions", transaction.functions());
        }
        return sections;
    }

    /** The firm, with the currency that the user gave if the panel names none. */
    public Firm inCurrency(Firm firm) {
        if (!firm.text(Attribute.CURRENCY).isEmpty() || documentation.currency().isEmpty()) {
            return firm;
        }
        Map<Attribute, String> attributes = new HashMap<>(firm.attributes());
        attributes.put(Attribute.CURRENCY, documentation.currency());
        return new Firm(
                firm.id(),
                attributes,
                firm.years(),
                firm.shareReturns(),
                firm.defect(),
                firm.segments(),
                firm.provenance());
    }

    private Content missing(String name, String setting, String part) {
        gaps.add(new LocalFile.Gap(name, "documentation." + setting));
        String wanted = Sentences.items("part." + part).get(1);
        return new Content().placeholder(phrase("file.missing", wanted));
    }
}
