package org.equirange.report.workbook;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Firm;
import org.equirange.pricing.Finding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.RiskMatch;
import org.equirange.report.model.Recomputation;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.xlsx.Workbook;
import org.equirange.report.xlsx.Worksheet;
import org.equirange.store.panel.FirmCodec;
import org.equirange.store.table.IdRange;
import org.equirange.study.TestMethods;

/** Writes study.xlsx. */
public final class StudyWorkbook {
    public static final String FILE = "study.xlsx";
    /** Comparables with live formulas, over all tests. One that must be valued or ranked counts double. */
    private static final int MAX_COMPARABLES = 4000;

    private static final int MAX_VALUED = 500;

    private final ReportModel report;
    private final AssumptionSheet assumptions;
    private final FigureSheet figures;
    private final FlowSheet flows;
    private final ValuationSheet valuations;
    private final IndicatorSheet indicators;
    private final RiskSheet risks;
    private final ComparableSheet comparables;
    private final RangeSheet ranges;
    private final RewardSheet rewards;
    private final AmountBSheet amountB;
    private final OutlookSheet outlooks = new OutlookSheet();
    private int room = MAX_COMPARABLES;

    private StudyWorkbook(ReportModel report) {
        this.report = report;
        figures = new FigureSheet(report);
        indicators = new IndicatorSheet(figures);
        ranges = new RangeSheet(figures);
        amountB = new AmountBSheet(figures);
        Assumptions assumed = report.valuer().assumptions();
        assumptions = AssumptionSheet.of(report);
        flows = new FlowSheet(figures, assumed.window());
        valuations = new ValuationSheet(assumed, assumptions, figures, flows);
        risks = new RiskSheet(indicators, assumed.window());
        comparables = new ComparableSheet(report, indicators, valuations, risks);
        rewards = new RewardSheet(report, figures, valuations);
    }

    public static void write(ReportModel report, Path file) throws IOException {
        Workbook.write(new StudyWorkbook(report).sheets(), Files.newOutputStream(file));
    }

    public static byte[] bytes(ReportModel report) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            Workbook.write(new StudyWorkbook(report).sheets(), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public RewardSheet rewards() {
        return rewards;
    }

    public AmountBSheet amountB() {
        return amountB;
    }

    /** A range test's formulas, if its comparables fit. */
    public Optional<LiveResult> range(ReportedTest test, Firm firm) {
        RangeMethod method = test.rangeMethod().orElseThrow();

        int listed = test.riskMatch().map(RiskMatch::all).orElse(test.n());
        int needed = listed * (method.isCrossCheck() || test.riskMatch().isPresent() ? 2 : 1);
        if ((needed == 0 && method.options().given().isEmpty())
                || needed > room
                || test.beforeMatching().size() != listed) {
            return Optional.empty();
        }
        room -= needed;
        Firm tested = method.asTested(firm, test.year());
        Optional<OutlookSheet.Months> months =
                method.options().outlook().map(outlook -> outlooks.add(test, outlook.of(firm, test.year())));
        months.ifPresent(source -> figures.divert(tested, test.year(), source::of));
        LiveResult cells = ranges.add(
                test,
                tested,
                comparables.add(
                        test,
                        tested,
                        method.options().markup().map(markup -> rewards.asMarkup(test, tested, markup, indicators))));
        ranges.trueUp(test, cells.adjustment(), months);
        return Optional.of(cells);
    }

    private List<Worksheet> sheets() {
        SummarySheet summary = new SummarySheet(report);
        List<String> notices = new ArrayList<>();
        valued(report).limit(MAX_VALUED).map(report.valuer()::value).forEach(valuation -> {
            valuations.cells(valuation);
            String notice = notices.isEmpty() ? Recomputation.noticeOf(report.run(), valuation) : "";
            if (!notice.isEmpty()) {
                notices.add(" The first firm whose value differs is "
                        + valuation.firm().id() + ". " + notice);
            }
        });
        for (ReportedTest test : report.listed()) {
            TestMethods.of(test.outcome().method(), WorkbookFormulas.class)
                    .filter(method -> test.detailed() && !(test.outcome().finding() instanceof Finding.Failure))
                    .flatMap(method -> method.formulas(
                            this, test, report.firm(test.tested()).orElseThrow()))
                    .ifPresentOrElse(cells -> summary.live(test, cells), () -> summary.asRun(test));
        }
        List<Worksheet> tabs = new ArrayList<>(List.of(
                summary.finish(),
                SearchSheets.funnel(report),
                SearchSheets.matrix(report),
                comparables.tab(),
                ranges.tab()));
        tabs.addAll(risks.tabs());
        Stream.of(outlooks.steps(), amountB.steps(), rewards.steps()).forEach(steps -> tabs.add(steps.tab()));
        String scope = report.tests().isEmpty()
                ? "Shown are the panel's first firms, up to " + MAX_VALUED + "."
                : "Shown are the tested firms, up to " + MAX_VALUED
                        + ", then comparables whose indicator needs a valuation.";
        Collections.addAll(
                tabs,
                indicators.tab(),
                valuations.finish(scope + String.join("", notices)),
                flows.tab(),
                figures.segments().tab(),
                figures.finish(),
                assumptions.tab());
        tabs.subList(1, tabs.size()).removeIf(Worksheet::isEmpty);
        return tabs;
    }

    private static Stream<Firm> valued(ReportModel report) {
        return report.tests().isEmpty()
                ? report.run().panel().pages(IdRange.ALL).findFirst().orElseThrow().items().stream()
                        .map(FirmCodec::decode)
                : report.testedIn(report.listed()).stream();
    }
}
