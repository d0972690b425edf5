package org.equirange.report.workbook;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.equirange.document.xlsx.Workbook;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Firm;
import org.equirange.report.model.Recomputation;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.store.panel.FirmCodec;
import org.equirange.store.table.IdRange;
import org.equirange.study.TestMethods;

/** Writes study.xlsx: the sheets of figures and valuations, and those that the tests' methods add. */
public final class StudyWorkbook {
    public static final String FILE = "study.xlsx";
    private static final int MAX_VALUED = 500;

    /** Sheets that a method keeps across its tests, for more than a {@link Working} can hold. */
    public interface SheetGroup {
        /** Those that follow the summary and the searches. */
        List<Worksheet> results();

        /** Those that come just before the valuations and the figures. */
        List<Worksheet> sources();
    }

    private final ReportModel report;
    private final AssumptionSheet assumptions;
    private final FigureSheet figures;
    private final FlowSheet flows;
    private final ValuationSheet valuations;
    private final RateSheet rates = new RateSheet();
    private final Map<Class<?>, SheetGroup> groups = new LinkedHashMap<>();
    private final Map<String, Working> workings = new TreeMap<>();

    private StudyWorkbook(ReportModel report) {
        this.report = report;
        Assumptions assumed = report.valuer().assumptions();
        figures = new FigureSheet(report);
        assumptions = AssumptionSheet.of(report);
        flows = new FlowSheet(figures, assumed.window());
        valuations = new ValuationSheet(assumed, assumptions, figures, flows);
    }

    public static void write(ReportModel report, Path file) throws IOException {
        Workbook.write(new StudyWorkbook(report).sheets(), Files.newOutputStream(file));
    }

    public static byte[] bytes(ReportModel report) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Uncheck.run(() -> Workbook.write(new StudyWorkbook(report).sheets(), bytes));
        return bytes.toByteArray();
    }

    public ReportModel report() {
        return report;
    }

    public FigureSheet figures() {
        return figures;
    }

    public RateSheet rates() {
        return rates;
    }

    public ValuationSheet valuations() {
        return valuations;
    }

    /** The sheet of calculations under this heading, which is added when it is first asked for. */
    public Working working(Working.Heading heading) {
        return workings.computeIfAbsent(heading.name(), name -> new Working(heading));
    }

    /** The workbook's one group of this class. */
    public <G extends SheetGroup> G group(Class<G> type, Function<StudyWorkbook, G> create) {
        return type.cast(groups.computeIfAbsent(type, key -> create.apply(this)));
    }

    private List<Worksheet> sheets() {
        SummarySheet summary = new SummarySheet(report);
        List<String> notices = new ArrayList<>();
        valued().limit(MAX_VALUED).map(report.valuer()::value).forEach(valuation -> {
            valuations.cells(valuation);
            String notice = notices.isEmpty() ? Recomputation.noticeOf(report.run(), valuation) : "";
            if (!notice.isEmpty()) {
                notices.add(" The first firm whose value needs a notice is "
                        + valuation.firm().id() + ". " + notice);
            }
        });
        for (ReportedTest test : report.listed()) {
            TestMethods.of(test.outcome().method(), WorkbookFormulas.class)
                    .filter(method -> test.detailed() && test.hasFinding())
                    .flatMap(method -> method.formulas(
                            this, test, report.firm(test.tested()).orElseThrow()))
                    .ifPresentOrElse(cells -> summary.live(test, cells), () -> summary.asRun(test));
        }
        List<Worksheet> sheets =
                new ArrayList<>(List.of(summary.finish(), SearchSheets.funnel(report), SearchSheets.matrix(report)));
        groups.values().forEach(group -> sheets.addAll(group.results()));
        workings.values().forEach(working -> sheets.add(working.sheet()));
        groups.values().forEach(group -> sheets.addAll(group.sources()));
        String scope = report.tests().isEmpty()
                ? "Shown are the panel's first firms, up to " + MAX_VALUED + "."
                : "Shown are the tested firms, up to " + MAX_VALUED
                        + ", then comparables whose indicator needs a valuation.";
        Collections.addAll(
                sheets,
                valuations.finish(scope + String.join("", notices)),
                flows.sheet(),
                figures.segments().sheet(),
                figures.finish(),
                figures.accounts(),
                rates.sheet(),
                assumptions.sheet());
        sheets.subList(1, sheets.size()).removeIf(Worksheet::isEmpty);
        return sheets;
    }

    private Stream<Firm> valued() {
        return report.tests().isEmpty()
                ? report.run().panel().pages(IdRange.ALL).findFirst().orElseThrow().items().stream()
                        .map(FirmCodec::decode)
                : report.testedIn(report.listed()).stream();
    }
}
