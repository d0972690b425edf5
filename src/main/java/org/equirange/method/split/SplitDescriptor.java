package org.equirange.method.split;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Conversion;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.reward.ProfitSplit;
import org.equirange.report.diff.CausesOfChange;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.FiledTest;
import org.equirange.report.localfile.LocalFileChapters;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.WorkbookFormulas;
import org.equirange.store.results.ResultTable;
import org.equirange.study.Section;
import org.equirange.study.Value;

/** The table, page section, sheet and filed chapter that both profit splits share. */
abstract class SplitDescriptor implements TestMethodDescriptor, WorkbookFormulas, LocalFileChapters, CausesOfChange {
    /** Only the parties in another currency than the tested firm's have a row. */
    private static final ResultTable<ProfitSplit.Share> CONVERTED = ResultTable.of(
            "split_conversions",
            "",
            ProfitSplit.class,
            split -> split.shares().stream()
                    .filter(share ->
                            split.profitRates().containsKey(share.claim().party()))
                    .toList(),
            ResultTable.<ProfitSplit.Share>testColumns()
                    .add("year", p -> p.outcome().year())
                    .add("firm_id", p -> p.part().claim().party())
                    .add("adjustment", p -> p.part().adjustment())
                    .add("currency", p -> back(p).from())
                    .add("exchange_rate", p -> back(p).rate())
                    .add("converted_adjustment", p -> back(p).apply(p.part().adjustment()))
                    .add("converted_currency", p -> back(p).to()));

    private static final ResultTable<ProfitSplit.Share> SPLITS = ResultTable.of(
            "splits",
            "split_share",
            ProfitSplit.class,
            ProfitSplit::shares,
            ResultTable.<ProfitSplit.Share>testColumns()
                    .add("year", p -> p.outcome().year())
                    .add("method", p -> p.outcome().method().key())
                    .add("firm_id", p -> p.part().claim().party())
                    .add("actual_profit", p -> p.part().claim().actual())
                    .add("first_claim", p -> p.part().claim().first())
                    .add("residual_key", p -> p.part().key())
                    .add("residual", p -> p.part().residual())
                    .add("share", p -> p.part().share().doubleValue())
                    .add("adjustment", p -> p.part().adjustment()));

    /** The field that holds the profit to be split. */
    abstract Field profit(ReportedTest test);

    @Override
    public List<ResultTable<?>> tables() {
        return List.of(SPLITS, CONVERTED);
    }

    /** From the split's currency to the party's own. */
    private static Conversion back(ResultTable.Part<ProfitSplit.Share> party) {
        ProfitSplit split = (ProfitSplit) party.outcome().finding();
        return requireNonNull(split.profitRates().get(party.part().claim().party()))
                .inverse();
    }

    @Override
    public Optional<LiveResult> formulas(StudyWorkbook workbook, ReportedTest test, Firm firm) {
        return Optional.of(new SplitSheet(workbook).add(test, profit(test)));
    }

    @Override
    public FiledTest file(ReportModel report, AuthorText author, ReportedTest test) {
        return new FiledSplit(report, author, test);
    }

    @Override
    public List<String> parties(Outcome test) {
        return test.finding() instanceof ProfitSplit split
                ? split.shares().stream().map(share -> share.claim().party()).toList()
                : List.of();
    }

    static List<String> partners(Section test) {
        if (test.find("group").isPresent()) {
            throw test.refuse(
                    "a split is one test for all its parties. Name one under tested and the others under with.");
        }
        return test.require("with", "Name the other parties, such as with: [PARENT].")
                .firmIds();
    }

    static Map<String, Double> keys(Section test) {
        return test.read("keys", section -> section.byFirm(Value::notNegative));
    }

    @Override
    public void describe(ReportModel report, ReportedTest test, Content section) {
        String caption = "The split" + report.amountsIn(test);
        String last = test.adjustmentLabel();
        Table table = new Table(caption, "Party", "Actual profit", "First claim", "Key", "Residual", "Share", last);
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
