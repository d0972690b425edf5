package org.equirange.method.amountb;

import static org.equirange.report.model.Sentences.phrase;

import java.util.Optional;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.pricing.amountb.AmountB;
import org.equirange.pricing.amountb.AmountBFinding;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.Range;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.FiledTest;
import org.equirange.report.localfile.Outline;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.Calculation;
import org.equirange.study.Documentation;

/** An Amount B test's part in a local file. */
final class FiledAmountB extends FiledTest {
    private final AmountB method;
    private final AmountBFinding found;

    FiledAmountB(ReportModel report, AuthorText author, ReportedTest test) {
        super(report, author, test);
        method = test.method(AmountB.class);
        found = test.found(AmountBFinding.class);
    }

    @Override
    public String introduction() {
        return phrase("amount-b.method");
    }

    @Override
    public boolean isOneSided() {
        return true;
    }

    /** Amount B looks at the three years before, with the opening balances of the first. */
    @Override
    public int firstYear(int fileYear) {
        return fileYear - AmountB.YEARS - 1;
    }

    @Override
    public String conclusion() {
        Range band = found.price().map(AmountBFinding.Price::band).orElse(null);
        if (band == null) {
            return super.conclusion();
        }
        double tested = found.testedValue();
        double change = found.adjustment().orElse(0);
        String place = Vocabulary.place(band.place(tested));
        String ends = Vocabulary.ends(Indicator.OPERATING_MARGIN, band);
        String result = phrase(
                "amount-b.result", Vocabulary.tidyName(party()), test.year(), Figures.percent(tested), place, ends);
        if (change == 0) {
            return result + " " + phrase("amount-b.no-adjustment");
        }
        String adjustment = Vocabulary.change(change, party(), Field.OPERATING_PROFIT, test.year());
        return result + " " + phrase("amount-b.adjust", adjustment, Figures.percent(band.median()));
    }

    @Override
    public void write(Outline outline) {
        Content scope = new Content()
                .say(phrase("amount-b.applies"))
                .list(Sentences.items("amount-b.conditions"))
                .addAll(author.required(Documentation.Part.SCOPE));
        Content calculation = new Content()
                .table(AmountBDescriptor.working(test, method, found))
                .aside(Sentences.paragraph(
                        found.price().isPresent()
                                        && report.run().study().calculation().compareTo(Calculation.V3) >= 0
                                ? phrase(
                                        "amount-b.band",
                                        Figures.number(100 * method.tables().band()))
                                : "",
                        phrase("amount-b.source", method.tables().source())));
        outline.chapter(
                title(),
                new Content()
                        .section(phrase("amount-b.scope"), scope)
                        .section(phrase("file.calculation"), calculation)
                        .section(phrase("file.conclusion"), new Content().lead(conclusion())));
    }

    @Override
    public Optional<Table> source() {
        return Optional.of(new Table(phrase("amount-b.title"))
                .row(phrase("rule.source"), method.tables().source())
                .row(phrase("amount-b.checked"), method.tables().checked()));
    }
}
