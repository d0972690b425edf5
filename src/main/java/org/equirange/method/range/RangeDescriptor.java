package org.equirange.method.range;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.document.Strings;
import org.equirange.method.range.localfile.FiledRange;
import org.equirange.method.range.page.RangeCharts;
import org.equirange.method.range.page.RangeSection;
import org.equirange.method.range.settings.RangeSettings;
import org.equirange.method.range.settings.SearchSettings;
import org.equirange.method.range.workbook.RangeSheets;
import org.equirange.panel.Firm;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.report.diff.CausesOfChange;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.FiledTest;
import org.equirange.report.localfile.LocalFileChapters;
import org.equirange.report.model.RangeFigures;
import org.equirange.report.model.RangeRow;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.model.Vocabulary;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.WorkbookFormulas;
import org.equirange.store.results.ResultTable;
import org.equirange.store.table.Row;
import org.equirange.study.Section;
import org.equirange.study.Setting;
import org.equirange.study.TestContext;

/** An indicator against the arm's-length range of comparables. */
public final class RangeDescriptor
        implements RangeForm, TestMethodDescriptor, WorkbookFormulas, LocalFileChapters, CausesOfChange {
    @Override
    public String key() {
        return RangeMethod.KEY;
    }

    /** A contract mark-up from comparables is a range test too. */
    @Override
    public boolean describes(Method method) {
        return method instanceof RangeMethod;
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
    public void readShared(Section study, Consumer<Path> filesRead) {
        SearchSettings.readNamed(study, filesRead);
    }

    @Override
    public void removeConflicts(Map<String, Setting> test, Map<String, Setting> changes) {
        RangeSettings.removeConflicts(test, changes);
    }

    @Override
    public Optional<Indicator> indicator(Method method) {
        return Optional.of(((RangeMethod) method).indicator());
    }

    @Override
    public Optional<Rule> rule(Method method) {
        return Optional.of(((RangeMethod) method).rule());
    }

    @Override
    public boolean isRangeGiven(Method method) {
        return ((RangeMethod) method).options().given().isPresent();
    }

    @Override
    public List<ResultTable<?>> tables() {
        return List.of(
                RangeTables.RANGES,
                RangeTables.YEARS,
                RangeTables.FUNNEL,
                RangeTables.TRUE_UPS,
                RiskTables.MATCHES,
                RangeTables.COUNTERPARTIES);
    }

    @Override
    public String title(Method method) {
        RangeMethod range = (RangeMethod) method;
        return (range.options().markup().isPresent()
                        ? "Contract manufacturer's mark-up from comparables"
                        : Strings.capital(Vocabulary.indicator(range.indicator())))
                + ", "
                + (isRangeGiven(range) ? "given range" : range.rule().practice().title() + " rule") + qualifiers(range);
    }

    @Override
    public String shortTitle(Method method) {
        RangeMethod range = (RangeMethod) method;
        return (range.options().markup().isPresent()
                        ? range.key()
                        : range.indicator().key()) + ", "
                + (isRangeGiven(range) ? "given" : range.rule().name()) + qualifiers(range);
    }

    @Override
    public void describe(ReportModel report, ReportedTest test, Content section) {
        test.finding(RangeFinding.class)
                .ifPresent(found ->
                        new RangeSection(report, test, test.method(RangeMethod.class), found, section).write());
    }

    @Override
    public Optional<LiveResult> formulas(StudyWorkbook workbook, ReportedTest test, Firm firm) {
        return workbook.group(RangeSheets.class, RangeSheets::new).add(test, firm);
    }

    @Override
    public Optional<RangeFigures> figures(Outcome outcome) {
        RangeMethod method = (RangeMethod) outcome.method();
        Indicator indicator = method.indicator();
        return Optional.of(
                outcome.finding() instanceof RangeFinding found
                        ? new RangeFigures(
                                indicator,
                                Optional.of((double) found.n()).filter(n -> !isRangeGiven(method)),
                                found.range(),
                                Optional.of(found.testedValue()))
                        : new RangeFigures(indicator, Optional.of(0.0), Optional.empty(), Optional.empty()));
    }

    @Override
    public Optional<RangeRow> rangeRow(Outcome outcome) {
        RangeMethod method = (RangeMethod) outcome.method();
        Optional<RangeFinding> found = RangeTables.found(outcome);
        boolean given = isRangeGiven(method);
        return figures(outcome)
                .map(figures -> new RangeRow(
                        figures,
                        found.map(RangeFinding::target).orElse(OptionalDouble.empty()),
                        method.convention(found.map(RangeFinding::n).orElse(0)),
                        given ? RangeRow.GIVEN : method.rule().source(),
                        given ? "" : method.rule().checked(),
                        found.flatMap(RangeFinding::comparables).map(RangeFinding.Comparables::unreviewed)));
    }

    @Override
    public Optional<Chart> picture(ReportedTest test) {
        return RangeCharts.range(test);
    }

    @Override
    public List<FunnelStep> funnel(Outcome outcome) {
        return outcome.finding() instanceof RangeFinding found ? found.funnel() : List.of();
    }

    @Override
    public FiledTest file(ReportModel report, AuthorText author, ReportedTest test) {
        return test.isCrossCheck() ? new FiledTest(report, author, test) : new FiledRange(report, author, test);
    }

    @Override
    public Map<String, String> definition(Outcome test) {
        Map<String, String> definition = new LinkedHashMap<>();
        if (test.method() instanceof RangeMethod method && test.finding() instanceof RangeFinding found) {
            definition.put("first_year", String.valueOf(found.period().first()));
            definition.put("averaging", method.averaging().key());
            definition.put("controlled", method.controlled().key());
            definition.put("convention", method.convention(found.n()));
            found.comparables()
                    .flatMap(RangeFinding.Comparables::used)
                    .ifPresent(used -> definition.put("comparables_last_year", String.valueOf(used.last())));
            found.trueUp().ifPresent(trueUp -> definition.put("months", String.valueOf(trueUp.months())));
            definition.put("the rule's target", method.rule().target().key());
        }
        return definition;
    }

    @Override
    public String alert(Outcome before, Outcome after) {
        if (!(after.finding() instanceof RangeFinding found) || found.trueUp().isEmpty()) {
            return "";
        }
        if (before.isOutside()) {
            return found.verdict() == Verdict.WITHIN ? "The outlook is back within the range." : "";
        }
        return after.isOutside() ? "The outlook left the range." : "";
    }

    @Override
    public Row row(Outcome test) {
        return RangeTables.RANGES.rows(test).get(0);
    }

    private static String qualifiers(RangeMethod method) {
        return method.search().risk().map(risk -> ", " + risk.key() + " risk").orElse("")
                + (method.options().outlook().isPresent() ? ", outlook" : "");
    }
}
