package org.equirange.report.methods;

import java.util.List;
import java.util.Optional;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.document.Words;
import org.equirange.panel.Firm;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.report.model.Labels;
import org.equirange.report.model.RangeFigures;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.WorkbookFormulas;
import org.equirange.store.results.RangeTables;
import org.equirange.store.results.ResultTable;
import org.equirange.store.results.RiskTables;
import org.equirange.study.RangeSettings;
import org.equirange.study.Section;
import org.equirange.study.TestContext;

/** An indicator against the arm's-length range of comparables. */
public final class RangeDescriptor implements TestMethodDescriptor, WorkbookFormulas {
    @Override
    public String key() {
        return RangeMethod.KEY;
    }

    @Override
    public List<String> settings() {
        return RangeSettings.KEYS;
    }

    @Override
    public List<Method> read(Section test, TestContext context) {
        return RangeSettings.read(test, context);
    }

    @Override
    public List<ResultTable<?>> tables() {
        return List.of(
                RangeTables.RANGES, RangeTables.YEARS, RangeTables.FUNNEL, RangeTables.TRUE_UPS, RiskTables.MATCHES);
    }

    @Override
    public String title(Method method) {
        RangeMethod range = (RangeMethod) method;
        return Words.capital(Labels.indicator(range.indicator())) + ", "
                + (range.options().given().isPresent()
                        ? "given range"
                        : range.rule().practice().title() + " rule") + risk(range)
                + (range.options().outlook().isPresent() ? ", outlook" : "");
    }

    @Override
    public void describe(ReportModel report, ReportedTest test, Content section) {
        test.finding(RangeFinding.class)
                .ifPresent(found ->
                        new RangeSection(report, test, test.rangeMethod().orElseThrow(), found, section).write());
    }

    @Override
    public Optional<LiveResult> formulas(StudyWorkbook workbook, ReportedTest test, Firm firm) {
        return workbook.range(test, firm);
    }

    @Override
    public String shortTitle(Method method) {
        RangeMethod range = (RangeMethod) method;
        return range.indicator().key() + ", "
                + (range.options().given().isPresent() ? "given" : range.rule().name()) + risk(range)
                + (range.options().outlook().isPresent() ? ", outlook" : "");
    }

    @Override
    public Optional<RangeFigures> figures(Outcome outcome) {
        RangeMethod method = (RangeMethod) outcome.method();
        Indicator indicator = method.indicator();
        return Optional.of(
                outcome.finding() instanceof RangeFinding found
                        ? new RangeFigures(
                                indicator,
                                Optional.of((double) found.n())
                                        .filter(n -> method.options().given().isEmpty()),
                                found.range(),
                                Optional.of(found.testedValue()))
                        : new RangeFigures(indicator, Optional.of(0.0), Optional.empty(), Optional.empty()));
    }

    @Override
    public Optional<Chart> picture(ReportedTest test) {
        return RangeCharts.range(test);
    }

    /** What a title says of matching on risk. */
    static String risk(RangeMethod method) {
        return method.search().risk().map(risk -> ", " + risk.key() + " risk").orElse("");
    }
}
