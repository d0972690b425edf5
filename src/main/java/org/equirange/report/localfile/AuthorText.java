package org.equirange.report.localfile;

import static org.equirange.report.model.Sentences.phrase;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.equirange.document.Block;
import org.equirange.document.Chapter;
import org.equirange.document.Content;
import org.equirange.document.Markdown;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.report.model.Sentences;
import org.equirange.study.Documentation;
import org.equirange.study.Documentation.Part;
import org.equirange.support.SettingPath;

/** Puts in what the user wrote about one entity, or else a placeholder. No business fact is ever made up. */
public final class AuthorText {
    private final Documentation documentation;
    private final String entity;
    private final Amounts scale;
    private final Set<OpenPoint> gaps = new LinkedHashSet<>();
    private final Set<String> placeholders = new HashSet<>();

    AuthorText(Documentation documentation, String entity, Amounts scale) {
        this.documentation = documentation;
        this.entity = entity;
        this.scale = scale;
    }

    /** The file's one scale of amounts, in a currency. */
    public Amounts amounts(String currency) {
        return scale.in(currency);
    }

    public Documentation documentation() {
        return documentation;
    }

    /** The parts that are missing. A method's own placeholder among the chapters counts as one. */
    List<OpenPoint> gaps(Stream<Chapter> chapters) {
        Stream<OpenPoint> others = chapters.flatMap(chapter -> chapter.content().blocks().stream())
                .flatMap(block ->
                        block instanceof Block.Paragraph paragraph && paragraph.tone() == Block.Tone.PLACEHOLDER
                                ? Stream.of(paragraph.text())
                                : Stream.empty())
                .filter(text -> !placeholders.contains(text))
                .map(text -> OpenPoint.of(OpenPoint.Kind.UNWRITTEN, entity, text));
        return Stream.concat(gaps.stream(), others).distinct().toList();
    }

    /** The part's text; nothing if it was not written. */
    public Content optional(Part part) {
        return Markdown.parse(documentation.text(entity, part), 2);
    }

    public Content required(Part part) {
        return documentation.text(entity, part).isEmpty()
                ? missing(
                        phrase("part." + part.key()),
                        Documentation.pathOf(entity).key(part.key()),
                        part.key())
                : optional(part);
    }

    /** A placeholder for a setting of the whole study, if its value is empty. */
    public Content unlessGiven(String value, String key) {
        return value.isEmpty() ? missing(phrase("part." + key), Documentation.PATH.key(key), key) : new Content();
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
        boolean shared = documentation.own(entity).transactions().isEmpty()
                && !documentation.transactions(entity).isEmpty();
        SettingPath owner = shared ? Documentation.PATH : Documentation.pathOf(entity);
        for (int i = 0; i < transactions.size(); i++) {
            Documentation.Transaction transaction = transactions.get(i);
            SettingPath setting = owner.key("transactions").item(i);
            BiConsumer<String, String> part = (key, text) -> {
                String name = phrase("part." + key);
                String gap = transaction.title() + ": " + name.toLowerCase(Locale.ROOT);
                sections.subheading(name)
                        .addAll(text.isEmpty() ? missing(gap, setting.key(key), key) : Markdown.parse(text, 3));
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

    private Content missing(String name, SettingPath setting, String part) {
        gaps.add(OpenPoint.of(OpenPoint.Kind.UNWRITTEN, entity, name).at(setting));
        String placeholder =
                phrase("file.missing", Sentences.items("part." + part).get(1));
        placeholders.add(placeholder);
        return new Content().placeholder(placeholder);
    }
}
