package org.equirange.report.workbook;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.xlsx.Formula;
import org.equirange.report.xlsx.Workbook;
import org.equirange.report.xlsx.Worksheet;
import org.equirange.store.panel.FirmCodec;
import org.equirange.store.table.IdRange;

/** Writes study.xlsx. */
public final class StudyWorkbook {
    public static final String FILE = "study.xlsx";
    /** Comparables with live formulas, over all tests. One that must be valued counts double. */
    private static final int MOST_COMPARABLES = 4000;

    private static final int MOST_VALUED = 500;

    private StudyWorkbook() {}

    public static void write(ReportModel report, Path file) throws IOException {
        Assumptions assumed = report.valuer().assumptions();
        AssumptionSheet assumptions = AssumptionSheet.of(report);
        FigureSheet figures = new FigureSheet();
        FlowSheet flows = new FlowSheet(figures, assumed.window());
        ValuationSheet valuations = new ValuationSheet(assumed, assumptions, figures, flows);
        IndicatorSheet indicators = new IndicatorSheet(figures);
        ComparableSheet comparables = new ComparableSheet(report, indicators, valuations);
        RangeSheet ranges = new RangeSheet(figures);
        RewardSheet rewards = new RewardSheet(report, figures, valuations);
        SummarySheet summary = new SummarySheet(report);

        valued(report)
                .limit(MOST_VALUED)
                .forEach(firm -> valuations.cells(report.valuer().value(firm)));
        Set<Long> live = live(report);
        boolean anyReward = false;
        for (ReportedTest exhibit : report.listed()) {
            Optional<Formula> reward = exhibit.detailed() && !exhibit.test().flag("failed")
                    ? rewards.add(exhibit, report.firm(exhibit.tested()).orElseThrow())
                    : Optional.empty();
            if (reward.isPresent()) {
                summary.reward(exhibit, reward.get());
                anyReward = true;
            } else if (live.contains(exhibit.number())) {
                summary.range(
                        exhibit,
                        ranges.add(exhibit, report.firm(exhibit.tested()).orElseThrow(), comparables.add(exhibit)));
            } else {
                summary.asRun(exhibit);
            }
        }

        List<Worksheet> tabs = new ArrayList<>(List.of(
                summary.finish(),
                SearchSheets.funnel(report),
                SearchSheets.matrix(report),
                comparables.tab(),
                ranges.tab()));
        if (anyReward) {
            tabs.add(rewards.tab());
        }
        String scope = report.tests().isEmpty()
                ? "Shown are the panel's first firms, up to " + MOST_VALUED + "."
                : "Shown are the tested firms, up to " + MOST_VALUED
                        + ", then comparables whose indicator needs a valuation.";
        Collections.addAll(
                tabs, indicators.tab(), valuations.finish(scope), flows.tab(), figures.finish(), assumptions.tab());
        Workbook.write(tabs, file);
    }

    private static Stream<Firm> valued(ReportModel report) {
        return report.tests().isEmpty()
                ? report.run().panel().pages(IdRange.ALL).findFirst().orElseThrow().items().stream()
                        .map(FirmCodec::decode)
                : report.testedIn(report.listed()).stream();
    }

    /** The range tests whose comparables fit. */
    private static Set<Long> live(ReportModel report) {
        Set<Long> live = new HashSet<>();
        int room = MOST_COMPARABLES;
        for (ReportedTest exhibit : report.detailed()) {
            if (exhibit.n() > 0 && exhibit.hasAllComparables()) {
                Indicator indicator = exhibit.rangeMethod().orElseThrow().indicator();
                int needed = exhibit.n()
                        * (indicator.formula().isEmpty() || indicator == Indicator.RISK_ADJUSTED_ROE ? 2 : 1);
                if (needed <= room) {
                    live.add(exhibit.number());
                    room -= needed;
                }
            }
        }
        return live;
    }
}
