package org.equirange.report.localfile;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.equirange.report.model.Sentences.phrase;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import org.equirange.document.Content;
import org.equirange.document.Strings;
import org.equirange.panel.Firm;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.Documentation.Part;

/** The chapter on method, tested party, indicator and period. The run gives the facts, and the user the reasons. */
record MethodChapter(List<FiledTest> tests) {
    Content write(AuthorText author) {
        Content methods = paragraphs(FiledTest::introduction);
        Content parties = new Content().say(testedParties());
        Content indicators = paragraphs(
                test -> test.measure().map(FiledTest.Measure::definition).orElse(""));
        return new Content()
                .section(phrase("method.method"), methods.addAll(author.required(Part.METHOD)))
                .section(phrase("method.tested-party"), withReasons(parties, author, Part.TESTED_PARTY))
                .section(phrase("method.indicator"), withReasons(indicators, author, Part.INDICATOR))
                .section(phrase("method.period"), withReasons(periods(), author, Part.PERIOD))
                .section(phrase("method.assumptions"), author.required(Part.ASSUMPTIONS));
    }

    /** A choice needs its reasons only under a method that makes it. */
    private static Content withReasons(Content choice, AuthorText author, Part reasons) {
        return choice.addAll(choice.isEmpty() ? author.optional(reasons) : author.required(reasons));
    }

    /** Each paragraph once. Where segments are tested, it names the parties of which it holds. */
    private Content paragraphs(Function<FiledTest, String> paragraph) {
        boolean hasSegments = tests.stream().anyMatch(test -> test.party().isSegment());
        Content content = new Content();
        tests.stream()
                .collect(groupingBy(paragraph, LinkedHashMap::new, mapping(FiledTest::party, toList())))
                .forEach((text, parties) -> {
                    String clause = text.replaceFirst("^The ", "the ");
                    boolean named = hasSegments && !text.isEmpty();
                    content.say(named ? phrase("method.for-parties", Vocabulary.parties(parties), clause) : text);
                });
        return content;
    }

    /** Where one party's tests differ in their periods, each paragraph names its test. */
    private Content periods() {
        Function<FiledTest, String> period =
                test -> test.measure().map(FiledTest.Measure::period).orElse("");
        boolean differ = tests.stream()
                .filter(test -> test.measure().isPresent())
                .collect(groupingBy(test -> test.party().id(), mapping(period, toSet())))
                .values()
                .stream()
                .anyMatch(periods -> periods.size() > 1);
        if (!differ) {
            return paragraphs(period);
        }
        Content content = new Content();
        tests.stream()
                .flatMap(test -> test.measure().stream())
                .map(measure -> Strings.capital(measure.label()) + ". " + measure.period())
                .distinct()
                .forEach(content::say);
        return content;
    }

    private String testedParties() {
        List<Firm> tested = tests.stream()
                .filter(FiledTest::isOneSided)
                .map(FiledTest::party)
                .toList();
        if (tested.stream().map(Firm::id).distinct().count() > 1) {
            return phrase("method.several-parties", Vocabulary.parties(tested));
        }
        return tested.isEmpty() ? "" : phrase("method.one-party", Vocabulary.tidyName(tested.get(0)));
    }
}
