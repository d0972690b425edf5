package org.equirange.report.page;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.equirange.document.Axis;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.document.MarkStyle;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.finance.lutz.Status;
import org.equirange.finance.valuation.Warning;
import org.equirange.panel.Figures;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.IndustryRange;
import org.equirange.read.Problem;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.Vocabulary;
import org.equirange.store.panel.PanelFigure;
import org.equirange.store.panel.PanelTotal;

/** The panel as a whole, from its stored totals. */
final class PanelChapter {
    private static final int MAX_DRAWN = 15;
    private static final int MAX_INDUSTRIES = 100;
    private static final int MAX_PROBLEMS = 50;

    private PanelChapter() {}

    static Content of(StoredRun run) {
        Content chapter = new Content().lead(RunSentences.read(run)).say(RunSentences.readings(run));
        chapter.table(statuses("Firms", run.firmsByStatus(), run.firms()))
                .table(statuses("Segments", run.counts(PanelTotal.Measure.SEGMENT_STATUS), run.segments()));
        run.counts(PanelTotal.Measure.WARNING)
                .forEach((warning, n) -> chapter.aside(RunSentences.firmsOrSegments(run, n) + ": "
                        + Warning.valueOf(warning).meaning()));
        Table premia = new Table("Equity risk premia of the valued firms", "Premium", "Firms", "Median");
        BiConsumer<String, PanelFigure> premium = (name, figure) -> run.median(figure)
                .ifPresent(median ->
                        premia.row(name, TableCell.amount((double) run.count(figure)), TableCell.percent(median)));
        premium.accept("Lutz, as in this study", PanelFigure.ERP);
        premium.accept("Lutz, with permanent shocks", PanelFigure.ERP_PERMANENT);
        premium.accept("CAPM", PanelFigure.CAPM_PREMIUM);
        chapter.table(premia).say(RunSentences.returns(run).orElse(""));
        industries(run, chapter);
        problems(run, chapter);
        return chapter;
    }

    private static Table statuses(String kind, Map<String, Long> counts, long total) {
        Table table = new Table(kind + " by status", "Status", "Code in valuations.csv", kind, "Share");
        counts.forEach((status, n) -> table.row(
                Strings.capital(Status.valueOf(status).meaning()),
                status,
                TableCell.amount(n.doubleValue()),
                TableCell.percent(n.doubleValue() / total)));
        return table;
    }

    private static void industries(StoredRun run, Content chapter) {
        List<IndustryRange> ranges = run.results().industryRanges();
        if (ranges.isEmpty()) {
            return;
        }
        chapter.heading("Distributions by industry");
        Map<String, Long> sizes = new TreeMap<>();
        ranges.forEach(row -> sizes.merge(row.industry(), (long) row.n(), Math::max));
        List<String> largest = sizes.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MAX_INDUSTRIES)
                .map(Map.Entry::getKey)
                .toList();
        Set<String> drawn = Set.copyOf(largest.subList(0, Math.min(MAX_DRAWN, largest.size())));
        Set<String> listed = Set.copyOf(largest);
        Table table = new Table("", "Industry", "Indicator", "Firms", "Lower quartile", "Median", "Upper quartile");
        for (Indicator indicator : Indicator.values()) {
            List<IndustryRange> rows = ranges.stream()
                    .filter(row -> row.indicator() == indicator && listed.contains(row.industry()))
                    .toList();
            rows.forEach(row -> table.marked(
                    drawn.contains(row.industry()) ? Table.Emphasis.PLAIN : Table.Emphasis.SCREEN_ONLY,
                    row.industry(),
                    Vocabulary.heading(indicator),
                    TableCell.amount(row.n()),
                    TableCell.percent(row.lower()),
                    TableCell.percent(row.median()),
                    TableCell.percent(row.upper())));
            List<IndustryRange> boxes =
                    rows.stream().filter(row -> drawn.contains(row.industry())).toList();
            if (!boxes.isEmpty()) {
                chapter.chart(quartiles(indicator, boxes));
            }
        }
        chapter.table(table)
                .aside("Margins and returns are pooled over three years, and quartiles are of type 7."
                        + (sizes.size() <= MAX_DRAWN
                                ? ""
                                : " Of " + Figures.amount((double) sizes.size()) + " industries, the " + MAX_DRAWN
                                        + " largest are drawn and printed; industry_ranges.csv has them all."));
    }

    private static Chart quartiles(Indicator indicator, List<IndustryRange> rows) {
        String name = Vocabulary.heading(indicator);
        Axis axis = Axis.of(
                name, indicator, rows.stream().flatMapToDouble(row -> DoubleStream.of(0, row.lower(), row.upper())));
        List<String> industries =
                rows.stream().map(row -> Strings.clip(row.industry(), 18)).toList();
        Chart chart = Chart.rows(name + " by industry", Chart.NARROW, 16, axis, industries);
        for (int i = 0; i < rows.size(); i++) {
            IndustryRange row = rows.get(i);
            double median = row.median();
            chart.box(MarkStyle.BAND, row.lower(), -i - 0.3, row.upper(), -i + 0.3)
                    .line(MarkStyle.MEDIAN, median, -i - 0.4, median, -i + 0.4);
        }
        return chart.key(MarkStyle.BAND, "Interquartile range").key(MarkStyle.MEDIAN, "Median");
    }

    private static void problems(StoredRun run, Content chapter) {

        long total = run.total(PanelTotal.Measure.PROBLEM);
        if (total == 0) {

            return;
        }
        Table counts = new Table("", "Code in problems.csv", "Problems");
        run.counts(PanelTotal.Measure.PROBLEM)
                .forEach((code, n) -> counts.row(code, TableCell.amount(n.doubleValue())));
        Table first = new Table("", "File", "Line", "Firm", "Code", "Problem");
        for (Problem row : run.results().firstProblems(MAX_PROBLEMS)) {
            first.row(
                    row.file(),
                    row.line() > 0 ? TableCell.amount((double) row.line()) : TableCell.MISSING,
                    row.firmId(),
                    row.code().name(),
                    (row.column().isEmpty() ? "" : row.column() + ": ") + row.message());
        }
        chapter.heading("Data problems").table(counts).table(first);
        if (total > MAX_PROBLEMS) {
            chapter.aside("These are the first " + MAX_PROBLEMS + " of " + Figures.count(total, "problem")
                    + "; problems.csv has them all.");
        }
    }
}
