package org.equirange.report.methods;

import java.util.List;
import java.util.Optional;
import org.equirange.document.Content;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.Method;
import org.equirange.pricing.reward.CoEntrepreneurs;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.WorkbookFormulas;
import org.equirange.store.results.ResultTable;
import org.equirange.store.results.RewardTables;
import org.equirange.study.Section;
import org.equirange.study.TestContext;

/** A profit split among parties that all bear risk. */
public final class CoEntrepreneurDescriptor implements TestMethodDescriptor, WorkbookFormulas {
    @Override
    public String key() {
        return CoEntrepreneurs.KEY;
    }

    @Override
    public List<String> settings() {
        return List.of("with", "profit", "keys");
    }

    @Override
    public List<Method> read(Section test, TestContext context) {
        return List.of(
                new CoEntrepreneurs(Splits.partners(test), test.field("profit", Field.NET_INCOME), Splits.keys(test)));
    }

    @Override
    public List<ResultTable<?>> tables() {
        return List.of(RewardTables.SPLITS);
    }

    @Override
    public String title(Method method) {
        return "Split among co-entrepreneurs";
    }

    @Override
    public void describe(ReportModel report, ReportedTest test, Content section) {
        Splits.describe(report, test, section);
    }

    @Override
    public Optional<LiveResult> formulas(StudyWorkbook workbook, ReportedTest test, Firm firm) {
        return Optional.of(
                workbook.rewards().split(test, ((CoEntrepreneurs) test.outcome().method()).profit()));
    }
}
