package org.equirange.report.localfile;

import static org.equirange.report.model.Sentences.phrase;

import java.util.List;
import java.util.Optional;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.report.model.Audience;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;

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
