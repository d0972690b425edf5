package org.equirange.report.localfile;

import java.util.Locale;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.amountb.AmountB;
import org.equirange.pricing.amountb.AmountBFinding;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.reward.ProfitSplit;
import org.equirange.pricing.reward.ResidualSplit;
import org.equirange.report.methods.AmountBDescriptor;
import org.equirange.report.model.Audience;
import org.equirange.report.model.Labels;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.study.Documentation;

/** Tests that are not a range of comparables. */
final class OtherMethods {
    private OtherMethods() {}

    static String introduction(ReportedTest test) {
        if (test.outcome().method() instanceof AmountB) {
            return "The simplified and streamlined approach for baseline marketing and distribution activities (Amount B) is applied, as the annex to chapter IV of the OECD Guidelines sets it out. It takes the return on sales from a pricing matrix, by the industry and by the intensity of the distributor's operating assets and expenses.";
        }
        return test.outcome().method() instanceof ResidualSplit
                ? "The transactional profit split method is applied, in its residual form (OECD Guidelines, chapter II, part III). Each party first receives a return for its routine contributions, and the rest of the combined profit is shared by a key."
                : "The method applied is: " + test.subject() + ".";
    }

    static String conclusion(ReportModel report, AuthorText author, ReportedTest test) {
        return test.finding(ProfitSplit.class)
                .map(split -> {
                    Firm firm = author.inCurrency(report.asTested(test));
                    ProfitSplit.Share own = split.shares().get(0);
                    return "The split gives " + Phrases.name(firm) + " a profit of "
                            + Phrases.money(own.share().doubleValue(), firm) + " for " + test.year() + ". It reported "
                            + Phrases.money(own.claim().actual(), firm) + ", so the difference is "
                            + Phrases.money(own.adjustment(), firm) + ".";
                })
                .or(() -> test.finding(AmountBFinding.class)
                        .flatMap(found -> found.price()
                                .map(price -> amountB(
                                        author.inCurrency(report.asTested(test)), test.year(), found, price.band()))))
                .orElseGet(() -> test.conclusion(Audience.PAGE));
    }

    private static String amountB(Firm firm, int year, AmountBFinding found, Range band) {
        double change = found.adjustment().orElse(0);
        return "The return on sales of " + Phrases.name(firm) + " for " + year + " is "
                + Figures.percent(found.testedValue()) + ". This is "
                + Labels.verdict(band.place(found.testedValue())).toLowerCase(Locale.ROOT) + " the Amount B band of "
                + Figures.percent(band.lower()) + " to " + Figures.percent(band.upper()) + ". "
                + (change == 0
                        ? "No adjustment is required."
                        : Phrases.change(change, firm, Field.OPERATING_PROFIT, year) + " would bring it to "
                                + Figures.percent(band.median()) + ".");
    }

    static Content chapter(ReportModel report, AuthorText author, ReportedTest test) {
        Content chapter = new Content();
        if (test.outcome().method() instanceof AmountB method
                && test.outcome().finding() instanceof AmountBFinding found) {
            chapter.section(
                            "Scope",
                            new Content()
                                    .say("The approach applies only where these conditions are met:")
                                    .list(AmountBDescriptor.CONDITIONS)
                                    .addAll(author.required(
                                            Documentation.Part.SCOPE,
                                            "The scope of Amount B",
                                            "how the entity meets each of these conditions")))
                    .section(
                            "Calculation",
                            new Content()
                                    .table(AmountBDescriptor.working(test, method, found))
                                    .aside("Source: " + method.tables().source() + "."));
        } else {
            chapter.section("Calculation", working(report, test));
        }
        return chapter.section("Conclusion", new Content().lead(conclusion(report, author, test)));
    }

    /** Of a split, only the entity's own share is shown. */
    static Content working(ReportModel report, ReportedTest test) {
        Content working = new Content();
        test.finding(ProfitSplit.class)
                .map(split -> split.shares().get(0))
                .ifPresentOrElse(
                        own -> working.table(new Table("The entity's share" + report.amountsIn(test), "Item", "Amount")
                                .row(
                                        "Return that comes first",
                                        TableCell.amount(own.claim().first()))
                                .row("Part of the residual profit", TableCell.amount(own.residual()))
                                .marked(
                                        Table.Emphasis.TOTAL,
                                        "Share of the profit",
                                        TableCell.amount(own.share().doubleValue()))
                                .row(
                                        "Reported profit",
                                        TableCell.amount(own.claim().actual()))
                                .marked(
                                        Table.Emphasis.TOTAL,
                                        "Difference",
                                        TableCell.of(own.adjustment(), Figures::signed))),
                        () -> test.descriptor().describe(report, test, working));
        return working;
    }
}
