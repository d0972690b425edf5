package org.equirange.pricing.search;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.panel.Industries;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** Watches the firms of a search for the words and codes of its screens that none of them has. */
final class UnmatchedTerms {
    private record Term(ListScreen screen, String text, Predicate<Firm> matches) {}

    private final List<Term> unmatched = new ArrayList<>();
    private final List<Term> sections = new ArrayList<>();
    private final Map<String, Set<String>> sectionsAsCodes = new TreeMap<>();
    private final Predicate<Firm> inFull;

    /** Of a firm that is not {@code inFull}, only the industry counts, since a large panel gives no more of it. */
    UnmatchedTerms(List<Screen> screens, Predicate<Firm> inFull) {
        this.inFull = inFull;
        for (Screen screen : screens) {
            if (screen instanceof ListScreen list) {
                list.terms().forEach((text, matches) -> unmatched.add(new Term(list, text, matches)));
            }
        }
        unmatched.stream()
                .filter(term -> term.screen() instanceof IndustryScreen
                        && Industries.divisions(term.text()).isPresent())
                .forEach(sections::add);
    }

    void see(Firm firm) {
        if (!unmatched.isEmpty()) {
            boolean whole = inFull.test(firm);
            unmatched.removeIf(term -> (whole || term.screen() instanceof IndustryScreen)
                    && term.matches().test(firm));
        }
        for (Term section : sections) {
            String industry = firm.text(Attribute.INDUSTRY);
            if (!industry.isEmpty()
                    && Character.isDigit(industry.charAt(0))
                    && section.matches().test(firm)) {
                sectionsAsCodes
                        .computeIfAbsent(section.screen().setting(), key -> new TreeSet<>())
                        .add(section.text() + " is "
                                + Industries.divisions(section.text()).orElseThrow());
            }
        }
    }

    List<Message> cautions() {
        List<Message> cautions = new ArrayList<>();
        unmatched.stream()
                .collect(groupingBy(term -> term.screen().setting(), LinkedHashMap::new, Collectors.toList()))
                .forEach((setting, terms) -> cautions.add(MessageCode.TERMS_UNMATCHED.with(
                        setting,
                        terms.stream().map(term -> '"' + term.text() + '"').toList())));
        sectionsAsCodes.forEach(
                (setting, read) -> cautions.add(MessageCode.SECTION_AS_CODES.with(setting, List.copyOf(read))));
        return cautions;
    }
}
