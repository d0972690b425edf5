package org.equirange.method.price;

import static org.equirange.report.model.Sentences.phrase;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.equirange.document.Content;
import org.equirange.panel.Figures;
import org.equirange.pricing.price.PriceSide;
import org.equirange.pricing.search.Decision;
import org.equirange.read.tables.UserTable;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.Outline;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;

/** The chapter of a price, a royalty or a loan in a local file. */
final class FiledPrice extends FiledTransaction {
    private static final int MAX_ACCEPTED = 1000;
    private static final int MAX_REJECTED = 300;

    private final PriceTest method;
    private final PriceSection section;

    FiledPrice(ReportModel report, AuthorText author, ReportedTest test) {
        super(report, author, test);
        method = test.method(PriceTest.class);
        section = new PriceSection(report, test);
    }

    /** A row is known by its identifier, since many may have one name. */
    @Override
    public List<String> unreviewed() {
        List<String> ids = new ArrayList<>();
        // The accepted rows come first.
        report.run().scanMatrix(test.outcome(), row -> {
            if (row.decision().accepted() && row.decision().review().isEmpty()) {
                ids.add(row.decision().firmId());
            }
            return row.decision().accepted();
        });
        return ids;
    }

    @Override
    public void write(Outline outline) {
        Content own = new Content().section(phrase("transaction.heading"), new Content().table(section.facts()));
        if (terms.is(PriceSide.PAYS)) {
            own.section(phrase("loan.capacity-heading"), section.capacity());
        }
        if (method.comparables().isEmpty()) {
            chapter(outline, own);
            return;
        }
        List<Decision> accepted = new ArrayList<>();
        List<Decision> rejected = new ArrayList<>();
        report.run().scanMatrix(test.outcome(), row -> {
            Decision decision = row.decision();
            if (!decision.accepted()) {
                rejected.add(decision);
            } else if (accepted.size() < MAX_ACCEPTED) {
                accepted.add(decision);
            }
            return rejected.size() < MAX_REJECTED;
        });
        accepted.sort(Comparator.comparingDouble(row -> row.value().orElseThrow()));
        RowQuery query = method.comparables().get();
        UserTable table = query.table();
        long rows = test.funnel().get(0).remaining();
        Content search = new Content()
                .say(Sentences.paragraph(
                        phrase("price.source", table.name(), Sentences.count("count.rows", rows)),
                        query.asOf()
                                .map(day -> phrase("price.as-of", Vocabulary.date(day)))
                                .orElse(""),
                        rejected.isEmpty() ? "" : phrase("price.appendix", outline.nextAppendix())))
                .table(section.funnel())
                .aside(phrase("price.digest", table.fileSha256()));
        Content comparables = new Content()
                .say(
                        accepted.size() < found.n()
                                ? phrase("price.listed", Figures.amount(accepted.size()), Figures.amount(found.n()))
                                : "")
                .table(section.rows(
                        phrase("price.accepted"),
                        accepted,
                        accepted.stream().anyMatch(row -> row.review().isPresent())));
        chapter(outline, own.section(phrase("search.title"), search).section(phrase("price.comparables"), comparables));
        long rejections = rows - found.n();
        outline.appendix(
                phrase("price.rejected-title", title()),
                new Content()
                        .say(
                                rejected.size() < rejections
                                        ? phrase(
                                                "price.listed", Figures.amount(rejected.size()), Figures.amount((double)
                                                        rejections))
                                        : "")
                        .table(section.rows(phrase("price.rejected"), rejected, true)));
    }
}
