package org.equirange.method.reward;

import java.util.List;
import java.util.Optional;
import org.equirange.document.Content;
import org.equirange.document.TableCell;
import org.equirange.panel.Firm;
import org.equirange.pricing.Method;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.WorkbookFormulas;
import org.equirange.store.results.ResultTable;
import org.equirange.study.Section;
import org.equirange.study.TestContext;

/** The test of whether equity earns a market return for its risk. */
public final class MarketReturnDescriptor implements TestMethodDescriptor, WorkbookFormulas {
    @Override
    public String key() {
        return MarketReturn.KEY;
    }

    @Override
    public List<String> settings() {
        return List.of("equity");
    }

    @Override
    public List<Method> read(Section test, TestContext context) {
        return List.of(new MarketReturn(test.amount("equity")));
    }

    @Override
    public List<ResultTable<?>> tables() {
        return List.of(RewardTables.MARKET_RETURNS);
    }

    @Override
    public String title(Method method) {
        return "Market return on equity";
    }

    @Override
    public void describe(ReportModel report, ReportedTest test, Content section) {
        test.finding(MarketReturn.Result.class)
                .ifPresent(result -> section.table(RequiredFlows.table(result.required(), report.amountsIn(test))
                                .row("Actual cash flow, C", TableCell.amount(result.cashFlow()))
                                .total("Excess, C − C*", TableCell.amount(result.excess())))
                        .aside(RequiredFlows.formula(result.required())));
    }

    @Override
    public Optional<LiveResult> formulas(StudyWorkbook workbook, ReportedTest test, Firm firm) {
        return Optional.of(new RewardSheet(workbook).marketReturn(test, firm, test.method(MarketReturn.class)));
    }
}
