package org.equirange.method.reward;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.method.range.settings.RangeSettings;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Method;
import org.equirange.pricing.range.EquityMarkup;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.RequiredFlow;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.WorkbookFormulas;
import org.equirange.store.results.ResultTable;
import org.equirange.study.Section;
import org.equirange.study.Setting;
import org.equirange.study.TestContext;

/** The mark-up that pays a contract manufacturer for its equity and its risk. With comparables it is a range test. */
public final class ContractMarkupDescriptor implements TestMethodDescriptor, WorkbookFormulas {
    private static final List<String> OF_A_RANGE =
            List.of("comparables", "rule", "years", "averaging", "target", "wholesale", "seed", "counterparty");

    @Override
    public String key() {
        return ContractMarkup.KEY;
    }

    @Override
    public boolean describes(Method method) {
        return method instanceof ContractMarkup;
    }

    @Override
    public List<String> settings() {
        return Stream.concat(Stream.of("equity", "volatility", "interest"), OF_A_RANGE.stream())
                .toList();
    }

    @Override
    public List<Method> read(Section test, TestContext context) {
        if (test.written().contains("comparables")) {
            if (test.find("volatility").isPresent()) {
                throw test.refuse(
                        "with comparables, their returns price the risk. Leave volatility out, and set comparables.risk.");
            }
            return RangeSettings.readMarkups(
                    test, context, new EquityMarkup(test.amount("equity"), test.amount("interest")));
        }
        OF_A_RANGE.stream().filter(test.written()::contains).findFirst().ifPresent(key -> {
            throw test.refuse(
                    key + " applies to a mark-up from comparables. Add comparables, such as comparables: {risk: low}.");
        });
        return List.of(new ContractMarkup(test.amount("equity"), test.amount("volatility"), test.amount("interest")));
    }

    @Override
    public void removeConflicts(Map<String, Setting> test, Map<String, Setting> changes) {
        RangeSettings.removeConflicts(test, changes);
    }

    @Override
    public List<ResultTable<?>> tables() {
        return List.of(RewardTables.MARKUPS);
    }

    @Override
    public String title(Method method) {
        return "Contract manufacturer's mark-up";
    }

    @Override
    public void describe(ReportModel report, ReportedTest test, Content section) {
        test.finding(ContractMarkup.Result.class)
                .ifPresent(result -> section.table(working(result, report.amountsIn(test)))
                        .aside(RequiredFlows.formula(result.required()))
                        .aside(formula(result)));
    }

    @Override
    public Optional<LiveResult> formulas(StudyWorkbook workbook, ReportedTest test, Firm firm) {
        return Optional.of(new RewardSheet(workbook).markup(test, firm, test.method(ContractMarkup.class)));
    }

    private static Table working(ContractMarkup.Result result, String unit) {
        return RequiredFlows.table(result.required(), unit)
                .row("Interest", TableCell.amount(result.interest()))
                .row(
                        "Required operating profit, (C* + growth × K) / (1 − tax rate) + interest",
                        TableCell.amount(result.requiredProfit()))
                .row("Costs", TableCell.amount(result.costs()))
                .row("Required mark-up", TableCell.percent(result.markup()))
                .row("Actual mark-up", TableCell.percent(result.actualMarkup()))
                .total("Difference", TableCell.of(result.adjustment(), Figures::signed));
    }

    private static String formula(ContractMarkup.Result result) {
        RequiredFlow flow = result.required();
        return "Mark-up = ((" + Figures.amount(flow.flow()) + " + "
                + Figures.amount(flow.rates().growth() * flow.equity()) + ") / (1 − "
                + Figures.percent(flow.rates().taxRate()) + ") + " + Figures.amount(result.interest()) + ") / "
                + Figures.amount(result.costs()) + " = " + Figures.percent(result.markup());
    }
}
