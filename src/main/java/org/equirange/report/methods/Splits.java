package org.equirange.report.methods;

import java.util.List;
import java.util.Map;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Figures;
import org.equirange.pricing.reward.ProfitSplit;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.study.Section;
import org.equirange.study.Value;

/** What the profit splits share. */
final class Splits {
    private Splits() {}

    static List<String> partners(Section test) {
        if (test.find("group").isPresent()) {
            throw test.refuse(
                    "a split is one test for all its parties. Name one under tested and the others under with.");
        }
        return test.require("with", "Name the other parties, such as with: [PARENT].")
                .texts();
    }

    static Map<String, Double> keys(Section test) {
        return test.read("keys", section -> section.each(Value::notNegative));
    }

    static void describe(ReportModel report, ReportedTest test, Content section) {
        Table table = new Table(
                "The split" + report.amountsIn(test),
                "Party",
                "Actual profit",
                "First claim",
                "Key",
                "Residual",
                "Share",
                test.adjustmentLabel());
        for (ProfitSplit.Share share :
                test.finding(ProfitSplit.class).map(ProfitSplit::shares).orElse(List.of())) {
            table.row(
                    share.claim().party(),
                    TableCell.amount(share.claim().actual()),
                    TableCell.amount(share.claim().first()),
                    TableCell.percent(share.key()),
                    TableCell.amount(share.residual()),
                    TableCell.amount(share.share().doubleValue()),
                    TableCell.of(share.adjustment(), Figures::signed));
        }
        section.table(table);
    }
}
