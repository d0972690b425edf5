package org.equirange.method.split;

import static org.equirange.report.model.Sentences.phrase;

import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.reward.ProfitSplit;
import org.equirange.pricing.reward.ResidualSplit;
import org.equirange.report.localfile.Amounts;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.FiledTest;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;

/** A profit split's part in a local file, which shows only the entity's own share. */
final class FiledSplit extends FiledTest {
    private final ProfitSplit.Share own;

    FiledSplit(ReportModel report, AuthorText author, ReportedTest test) {
        super(report, author, test);
        own = test.found(ProfitSplit.class).shares().get(0);
    }

    @Override
    public String introduction() {
        return test.outcome().method() instanceof ResidualSplit
                ? phrase("split.residual-method")
                : super.introduction();
    }

    @Override
    public String conclusion() {
        Firm firm = party();
        String share = Vocabulary.money(own.share().doubleValue(), firm);
        String actual = Vocabulary.money(own.claim().actual(), firm);
        String difference = Vocabulary.money(own.adjustment(), firm);
        return phrase("split.result", Vocabulary.tidyName(firm), share, test.year(), actual, difference);
    }

    @Override
    public Content working() {
        Amounts amounts = author.amounts(party().text(Attribute.CURRENCY));
        Table table = Sentences.table("split.table", amounts.label())
                .row(phrase("split.first"), amounts.cell(own.claim().first()))
                .row(phrase("split.residual"), amounts.cell(own.residual()))
                .total(phrase("split.share"), amounts.cell(own.share().doubleValue()))
                .row(phrase("split.reported"), amounts.cell(own.claim().actual()))
                .total(phrase("split.difference"), amounts.change(own.adjustment()));
        return new Content().table(table);
    }
}
