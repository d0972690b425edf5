package org.equirange.report.localfile;

import static java.util.stream.Collectors.joining;
import static org.equirange.report.model.Sentences.phrase;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.diff.CausesOfChange;
import org.equirange.report.localfile.OpenPoint.Kind;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;
import org.equirange.store.runs.Alarm;
import org.equirange.study.Documentation;
import org.equirange.study.TestMethods;

/** Finds what a run leaves open for one entity, under any test method. */
record OpenPointFinder(ReportModel report, Documentation documentation, Firm entity) {
    private static final int MAX_NAMED = 200;
    private static final Set<String> FIRM_ARGUMENTS = Set.of("firm", "firms", "others", "party", "counterparty");

    /** These alarms name the parties that they concern. */
    private static final Set<Alarm.Code> ABOUT_PARTIES =
            Set.of(Alarm.Code.TESTED_YEAR_MOVED_BACK, Alarm.Code.TESTED_JUMP, Alarm.Code.COMPARABLES_LOST);

    /** Takes the tests that are filed or have failed. */
    List<OpenPoint> find(List<FiledTest> tests) {
        List<OpenPoint> points = new ArrayList<>();
        if (tests.isEmpty()) {
            points.add(point(Kind.NO_RESULT, phrase("open.no-method")));
        }
        for (FiledTest filed : tests) {
            of(filed).forEach(point -> points.add(point.about(filed.test.number(), filed.title())));
        }
        switch (entity.provenance().confirmation()) {
            case UNCONFIRMED ->
                points.add(point(Kind.UNCONFIRMED, phrase("open.unconfirmed", Vocabulary.tidyName(entity))));
            case LAPSED -> points.add(point(Kind.UNCONFIRMED, phrase("open.lapsed", Vocabulary.tidyName(entity))));
            case NOT_ASKED, CONFIRMED -> {}
        }
        report.run().standingAlarms().stream()
                .filter(alarm -> concerns(alarm, tests))
                .forEach(alarm -> points.add(alarm(alarm)));
        return points;
    }

    /** A doubt about the entity's accounts, which a reason can settle. */
    OpenPoint doubt(AccountsChapter.Doubt doubt) {
        return point(Kind.WARNING, doubt.sentence()).settledIn(documentation, doubt.code(), doubt.facts());
    }

    private List<OpenPoint> of(FiledTest filed) {
        ReportedTest test = filed.test;
        List<OpenPoint> points = new ArrayList<>();
        if (test.outcome().failed()) {
            points.add(point(Kind.NO_RESULT, phrase("open.no-result", filed.failure())));
        }
        if (filed.isOutlook()) {
            points.add(point(Kind.OUTLOOK, phrase("open.outlook", test.year())));
        }
        List<String> names = filed.unreviewed().stream()
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
        if (!names.isEmpty()) {
            String named = String.join("; ", names.subList(0, Math.min(MAX_NAMED, names.size())));
            String all = names.size() > MAX_NAMED
                    ? phrase("open.more", named, Figures.amount(names.size() - MAX_NAMED))
                    : named;
            List<String> sentences =
                    Sentences.items("open.unreviewed", Figures.amount(names.size()), all.replaceFirst("\\.$", ""));
            points.add(point(Kind.UNREVIEWED, sentences.get(names.size() == 1 ? 0 : 1)));
        }
        test.outcome().finding().cautions().stream()
                .filter(warning -> warning.code() != MessageCode.CONFIRMATION_LAPSED)
                .distinct()
                .forEach(warning -> points.add(warning(test, warning)));
        return points;
    }

    /** The test's number is no part of the key, since it changes when another test is added. */
    private OpenPoint warning(ReportedTest test, Message warning) {
        String code = warning.code().name();
        String sentence = Vocabulary.sentence(
                warning,
                "warning." + code.toLowerCase(Locale.ROOT),
                (placeholder, words) -> reword(test, placeholder, words));
        String title = test.descriptor().shortTitle(test.outcome().method());
        return point(Kind.WARNING, sentence)
                .settledIn(
                        documentation,
                        code,
                        List.of(test.tested(), test.year(), title, test.verdict(), warning.arguments()));
    }

    private String reword(ReportedTest test, String placeholder, String words) {
        if (FIRM_ARGUMENTS.contains(placeholder)) {
            return Stream.of(words.split(", ", -1))
                    .map(id -> report.firm(id).map(Vocabulary::tidyName).orElse(id))
                    .collect(joining("; "));
        }
        return switch (placeholder) {
            case "verdict" ->
                Stream.of(Verdict.values())
                        .filter(verdict -> verdict.name().equalsIgnoreCase(words.replace(' ', '_')))
                        .map(Vocabulary::place)
                        .findAny()
                        .orElse(words);
            case "rule" -> test.rule().map(rule -> rule.practice().title()).orElse(words);
            case "sum", "cause" -> Vocabulary.withFieldNames(words);
            default -> words;
        };
    }

    /** A test without a result is a point of its own entity alone. */
    private boolean concerns(Alarm alarm, List<FiledTest> tests) {
        if (!ABOUT_PARTIES.contains(alarm.code()) || alarm.message().matches("(?s).* and \\d+ more.*")) {
            return alarm.code() != Alarm.Code.UNTESTED;
        }
        Stream<String> others = tests.stream()
                .map(filed -> filed.test.outcome())
                .flatMap(test -> TestMethods.of(test.method(), CausesOfChange.class).stream()
                        .flatMap(method -> method.parties(test).stream()));
        return Stream.concat(Stream.of(entity.id()), others)
                .anyMatch(id -> Pattern.compile(" " + Pattern.quote(id) + "[ /,.]")
                        .matcher(alarm.message())
                        .find());
    }

    private OpenPoint alarm(Alarm alarm) {
        String code = alarm.code().name();
        // An alarm's first sentence says what it found, and the rest how to mend that in the study file.
        String found = alarm.message().replaceFirst("(?s)\\. (Check|Correct|Look|Remove|Give|A decision) .*", ".");
        String plain = found.replaceFirst(", which is more than panel.max_shrink .*", ".")
                .replace(" in valuation.risk_free", " of the risk-free rates");
        return point(Kind.ALARM, phrase("alarm." + code.toLowerCase(Locale.ROOT)))
                .detailed(plain)
                .settledIn(documentation, code, List.of(plain.replaceFirst("^Since run \\d+", "")));
    }

    private OpenPoint point(Kind kind, String sentence) {
        return OpenPoint.of(kind, entity.id(), sentence);
    }
}
