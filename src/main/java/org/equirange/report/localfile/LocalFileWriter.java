package org.equirange.report.localfile;

import static org.equirange.report.model.Sentences.phrase;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Document;
import org.equirange.document.Filing;
import org.equirange.document.Table;
import org.equirange.panel.Attribute;
import org.equirange.panel.Countries;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.Provenance;
import org.equirange.pricing.Outcome;
import org.equirange.report.model.Audience;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Schedule;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.Vocabulary;
import org.equirange.report.page.FirmChapter;
import org.equirange.store.runs.Run;
import org.equirange.study.Documentation;
import org.equirange.study.Documentation.Part;
import org.equirange.study.TestMethods;

/** Puts the frame of a local file around the chapters of its tests. */
final class LocalFileWriter {

    private final Run run;
    private final LocalFile.Basis basis;
    private final Firm entity;
    private final ReportModel report;
    private final AuthorText author;
    private final List<FiledTest> listed;
    private final List<FiledTest> filed;
    private final List<FiledTest> failed;
    private final List<FiledTest> leftOut;
    private final List<Firm> testedSegments;
    private final Outline outline;
    private final int year;

    LocalFileWriter(StoredRun stored, LocalFile.Basis basis, Firm firm, List<Outcome> outcomes) {
        this.basis = basis;
        run = stored.run();
        report = ReportModel.of(stored, outcomes);
        author = new AuthorText(
                basis.documentation(), firm.id(), AccountsChapter.scale(firm, report.testedIn(report.listed())));
        entity = author.inCurrency(firm);
        listed =
                report.listed().stream().map(test -> file(report, author, test)).toList();
        List<FiledTest> tests =
                listed.stream().filter(one -> !one.test.isCrossCheck()).toList();
        failed = tests.stream().filter(one -> !one.test.hasFinding()).toList();
        // Tests under a national rule lead the file.
        filed = new ArrayList<>(tests.stream()
                .filter(one -> one.test.hasFinding())
                .sorted(Comparator.comparing(one -> one.test.rule().isEmpty()))
                .toList());
        // An outlook for the next year must not turn the file of a year that has ended into a draft.
        leftOut = filed.stream().allMatch(FiledTest::isOutlook)
                ? List.of()
                : filed.stream().filter(FiledTest::isOutlook).toList();
        filed.removeAll(leftOut);
        testedSegments = report.testedIn(report.listed()).stream()
                .filter(Firm::isSegment)
                .map(author::inCurrency)
                .toList();
        outline = new Outline(filed, !testedSegments.isEmpty());
        year = filed.stream()
                .map(one -> one.test.year())
                .max(Integer::compare)
                .or(() -> outcomes.stream()
                        .flatMap(test -> test.year().stream().boxed())
                        .max(Integer::compare))
                .orElse(entity.latestYear().orElse(0));
    }

    private static FiledTest file(ReportModel report, AuthorText author, ReportedTest test) {
        return TestMethods.of(test.outcome().method(), LocalFileChapters.class)
                .filter(method -> test.hasFinding())
                .map(method -> method.file(report, author, test))
                .orElseGet(() -> new FiledTest(report, author, test));
    }

    LocalFile write(boolean workingPapers) {
        Content cover = cover();
        Amounts amounts = author.amounts(entity.text(Attribute.CURRENCY));
        outline.chapter(phrase("summary.title"), summary());
        outline.chapter(phrase("entity.title"), author.sections(Part.MANAGEMENT, Part.BUSINESS, Part.COMPETITORS));
        outline.chapter(
                phrase("transactions.title"),
                author.transactions().addAll(author.sections(Part.AGREEMENTS, Part.RULINGS)));
        outline.chapter(phrase("method.title"), new MethodChapter(filed).write(author));
        outline.chapter(phrase("accounts.title"), AccountsChapter.of(entity, testedSegments, year, filed, amounts));
        filed.forEach(test -> test.write(outline));
        List<OpenPoint> points = points();
        outline.chapter(phrase("settled.title"), OpenPointPages.settled(points));
        outline.appendix(phrase("schedule.title"), AccountsChapter.schedule(entity, year, filed, amounts));
        outline.appendix(phrase("rule.title"), Appendices.rules(filed));
        outline.appendix(phrase("rates.title"), Appendices.exchangeRates(report, filed));
        outline.appendix(phrase("sources.title"), Appendices.fingerprints(report, entity));
        points.addAll(author.gaps(Stream.concat(outline.chapters.stream(), outline.appendices.stream())));
        points.sort(Comparator.comparing(OpenPoint::kind));
        if (workingPapers) {
            workingPapers();
        }
        String subject = phrase("file.subject", Vocabulary.tidyName(entity), year);
        Document body = new Document(phrase("file.title"), subject, outline.chapters);
        String header = phrase("file.header", subject);
        String writer = author.documentation().author();
        List<String> pages = Sentences.items("file.pages");
        Filing.Labels labels = new Filing.Labels(
                phrase("file.contents"), phrase("file.table"), phrase("file.figure"), pages.get(0), pages.get(1));
        Filing filing = new Filing(
                body, cover, outline.appendices, header, writer, run.startedAt(), OpenPointPages.draft(points), labels);
        return new LocalFile(filing, points, cautions(workingPapers));
    }

    /** All points but the parts that are not written, which are known only once the chapters are. */
    private List<OpenPoint> points() {
        OpenPointFinder finder = new OpenPointFinder(report, author.documentation(), entity);
        List<OpenPoint> points = new ArrayList<>();
        basis.changes().get().forEach(change -> points.add(OpenPoint.of(OpenPoint.Kind.CHANGED, entity.id(), change)));
        points.addAll(finder.find(Stream.concat(filed.stream(), failed.stream()).toList()));
        AccountsChapter.doubts(entity, year, filed).forEach(doubt -> points.add(finder.doubt(doubt)));
        return points;
    }

    private List<String> cautions(boolean workingPapers) {
        Stream<String> warnings =
                report.listed().stream().filter(test -> !test.isCrossCheck()).map(this::caution);
        Stream<String> outlooks = leftOut.stream()
                .filter(outlook -> !workingPapers)
                .map(outlook -> "The outlook for " + outlook.test.year() + " is left out of the file for " + year
                        + ". It is among the working papers.");
        Stream<String> unconfirmed = Stream.of(new Schedule(entity).confirmation())
                .filter(any -> entity.provenance().confirmation() == Provenance.Confirmation.UNCONFIRMED);
        return Stream.of(warnings, outlooks, unconfirmed)
                .flatMap(cautions -> cautions)
                .filter(caution -> !caution.isEmpty())
                .distinct()
                .toList();
    }

    /** Why a test has no result, and its warnings; "" if it has neither. */
    private String caution(ReportedTest test) {
        String caution = Sentences.paragraph(
                test.outcome().failed() ? test.conclusion(Audience.TERMINAL) : "", test.warnings(Audience.TERMINAL));
        return caution.isEmpty() || test.tested().equals(entity.id()) ? caution : test.tested() + ": " + caution;
    }

    private Content cover() {
        Documentation given = author.documentation();
        Table facts = new Table("");
        BiConsumer<String, String> fact = (key, value) -> {
            if (!value.isEmpty()) {
                facts.row(phrase(key), value);
            }
        };
        fact.accept("cover.entity", Vocabulary.tidyName(entity));
        fact.accept("cover.country", country(entity.text(Attribute.COUNTRY)));
        fact.accept(
                "cover.year",
                Stream.concat(Stream.of(entity), testedSegments.stream())
                        .flatMap(party -> party.year(year).flatMap(FirmYear::periodEnd).stream())
                        .findFirst()
                        .map(end -> phrase("cover.year-ended", year, Vocabulary.date(end)))
                        .orElse(String.valueOf(year)));
        fact.accept("cover.client", given.client());
        fact.accept("cover.author", given.author());
        fact.accept("cover.date", Vocabulary.date(LocalDate.ofInstant(run.startedAt(), ZoneOffset.UTC)));
        return new Content().table(facts).addAll(author.unlessGiven(given.author(), "author"));
    }

    /** A code becomes the country's name. A study's wording may give that as a term, such as term.DE. */
    private static String country(String given) {
        return Countries.code(given)
                .filter(code -> given.length() <= 3)
                .map(code -> Sentences.has("term." + code)
                        ? phrase("term." + code)
                        : new Locale("", code).getDisplayCountry(Locale.UK))
                .orElse(given);
    }

    private Content summary() {
        Content summary = new Content()
                .say(phrase("summary.purpose", Vocabulary.tidyName(entity), year))
                .addAll(author.unlessGiven(entity.text(Attribute.CURRENCY), "currency"));
        filed.forEach(test -> summary.lead(test.summary(outline)));
        summary.say(filed.stream().anyMatch(FiledTest::isOutlook) ? phrase("summary.outlook") : "");
        failed.forEach(
                test -> summary.lead(phrase("open.of-test", test.title(), phrase("open.no-result", test.failure()))));
        List<List<Object>> adjusted = filed.stream()
                .filter(one -> one.test.adjustment().orElse(0.0) != 0)
                .map(one -> List.<Object>of(one.test.tested(), one.test.year()))
                .toList();
        return summary.say(Set.copyOf(adjusted).size() < adjusted.size() ? phrase("summary.alternatives") : "");
    }

    private void workingPapers() {
        for (FiledTest paper : listed) {
            if (paper.test.detailed()) {
                outline.appendix(
                        phrase("file.working-paper", paper.title()),
                        new Content()
                                .say(paper.conclusion())
                                .warn(paper.test.crossCheck(Audience.PAGE))
                                .warn(paper.test.warnings(Audience.PAGE))
                                .addAll(paper.working()));
            }
        }
        outline.appendix(
                phrase("file.working-paper-valuation"),
                entity.years().isEmpty() ? new Content() : FirmChapter.of(report, entity));
    }
}
