package org.equirange.report.localfile;

import static org.equirange.report.model.Sentences.phrase;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.search.Decision;
import org.equirange.report.model.Audience;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Vocabulary;

/** One test's part in a local file. A method overrides what it has more to say on. */
public class FiledTest {
    /**
     * How a test measures its party.
     *
     * @param label what tells the test from the entity's others
     * @param definition the indicator, in a paragraph
     * @param period the years, in a paragraph
     */
    public record Measure(String label, Indicator indicator, String definition, String period) {}

    protected final ReportModel report;
    protected final AuthorText author;
    protected final ReportedTest test;

    public FiledTest(ReportModel report, AuthorText author, ReportedTest test) {
        this.report = report;
        this.author = author;
        this.test = test;
    }

    public final Firm party() {
        return author.inCurrency(report.asTested(test));
    }

    /** The paragraph that names the method. It begins with "The". */
    public String introduction() {
        return phrase("method.other", test.subject());
    }

    /** Whether the method looks at one party alone, which a profit split does not. */
    public boolean isOneSided() {
        return false;
    }

    public Optional<Measure> measure() {
        return Optional.empty();
    }

    /** The first year whose accounts the test needs shown, in the file of a given year. */
    public int firstYear(int fileYear) {
        return fileYear;
    }

    /** Whether the tested year's figures are partly a forecast. */
    public boolean isOutlook() {
        return false;
    }

    public String conclusion() {
        return test.conclusion(Audience.PAGE);
    }

    /** Why a test has no result. */
    public String failure() {
        // The calculation's advice names settings and output files, which the reader of a local file has not seen.
        String cause = conclusion().replaceAll("; [^;.]*\\.csv[^.]*", "");
        for (Indicator indicator : Indicator.values()) {
            cause = cause.replace(" no " + indicator.key(), " no " + Vocabulary.indicator(indicator));
        }
        return Vocabulary.withFieldNames(cause.replace("working_capital.rate", "The adjustment for working capital"));
    }

    /**
     * The names of the candidates that count in the result, and that nobody has reviewed. These keep the file a draft.
     * A method whose candidates are not in the accept/reject matrix must name them itself.
     */
    public List<String> unreviewed() {
        List<String> names = new ArrayList<>();
        report.run().scanMatrix(test.outcome(), row -> {
            Decision decision = row.decision();
            if (decision.countsBeforeMatching() && decision.review().isEmpty()) {
                names.add(Vocabulary.tidyName(decision.name(), decision.firmId()));
            }
            return true;
        });
        return names;
    }

    /** The test's paragraph in the file's summary. */
    public String summary(Outline outline) {
        return conclusion();
    }

    /** The calculation. It must disclose nothing of the group's other entities. */
    public Content working() {
        Content working = new Content();
        test.descriptor().describe(report, test, working);
        return working;
    }

    /** Adds the test's chapters and appendices. */
    public void write(Outline outline) {
        outline.chapter(
                title(),
                new Content()
                        .section(phrase("file.calculation"), working())
                        .section(phrase("file.conclusion"), new Content().lead(conclusion())));
    }

    /** The rule and its source, for the appendix. Equal tables are shown once. */
    public Optional<Table> source() {
        return Optional.empty();
    }

    /** The exchange rates behind the amounts that the test shows, for the appendix. */
    public List<Conversion> conversions() {
        return test.outcome().finding().conversions();
    }

    /** Where the test departs from that rule; otherwise "". */
    public String departure() {
        return "";
    }

    protected final String title() {
        return report.firm(test.tested())
                .filter(Firm::isSegment)
                .map(segment -> phrase("file.test-of-segment", test.subject(), segment.text(Attribute.SEGMENT)))
                .orElse(test.subject());
    }
}
