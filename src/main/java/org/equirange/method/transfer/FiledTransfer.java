package org.equirange.method.transfer;

import static org.equirange.report.model.Sentences.phrase;

import java.util.List;
import org.equirange.document.Content;
import org.equirange.method.price.FiledTransaction;
import org.equirange.panel.Figures;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.Outline;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;

/** The chapter of a transferred business in a local file. */
final class FiledTransfer extends FiledTransaction {
    FiledTransfer(ReportModel report, AuthorText author, ReportedTest test) {
        super(report, author, test);
    }

    /** Its values are the study's own, and no candidates. */
    @Override
    public List<String> unreviewed() {
        return List.of();
    }

    @Override
    protected String rangeOfRule(String range) {
        return phrase(
                "transfer.drawn",
                Figures.amount(found.n()),
                terms.rule().practice().title());
    }

    @Override
    public void write(Outline outline) {
        TransferSection section =
                new TransferSection(report, test, author.amounts(test.outcome().currency())::ifFitFor);
        chapter(
                outline,
                new Content()
                        .section(phrase("transaction.heading"), new Content().table(tables.facts()))
                        .section(phrase("transfer.forecast-heading"), section.forecasts())
                        .section(phrase("transfer.values"), section.values()));
    }
}
