package org.equirange.app;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Figures;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.risk.Calibration;
import org.equirange.pricing.search.RiskClass;
import org.equirange.report.CsvWriter;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.Vocabulary;
import org.equirange.research.RangeCalibration;
import org.equirange.store.table.Columns;
import org.equirange.study.CsvDialect;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;
import org.jspecify.annotations.Nullable;

/** How fairly each kind of range treats a stored run's firms, at each level of risk. */
public final class CalibrateRanges implements CsvAnswer {
    private final RangeCalibration calibration;
    private final Columns<Calibration.Result> columns;

    private CalibrateRanges(RangeCalibration calibration) {
        this.calibration = calibration;
        columns = new Columns<Calibration.Result>()
                .add("indicator", row -> calibration.indicator())
                .add("method", Calibration.Result::approach)
                .add("risk", CalibrateRanges::risk)
                .add("n", Calibration.Result::n)
                .add("below", Calibration.Result::below)
                .add("within", Calibration.Result::within)
                .add("above", Calibration.Result::above)
                .add("median_width", Calibration.Result::medianWidth);
    }

    /** Without an indicator it takes the test's, or else the operating margin. */
    public static CalibrateRanges of(StoredRun run, Optional<String> indicator, Optional<Integer> test) {
        Optional<Indicator> chosen = indicator.map(CalibrateRanges::indicator);
        return new CalibrateRanges(test.map(number -> RangeCalibration.ofTest(run, number, chosen))
                .orElseGet(() -> RangeCalibration.ofIndustries(run, chosen.orElse(Indicator.OPERATING_MARGIN))));
    }

    private static Indicator indicator(String name) {
        List<String> offered = Stream.of(Indicator.values())
                .filter(known -> known.formula().isPresent())
                .map(Indicator::key)
                .toList();
        return Stream.of(Indicator.values())
                .filter(known -> known.key().equalsIgnoreCase(name.replace('_', '-')))
                .findAny()
                .orElseThrow(() -> Refusal.usage(
                        "--indicator: \"" + name + "\" is not known. " + Spelling.suggest(name, offered)));
    }

    @Override
    public void csv(Writer out, CsvDialect dialect) {
        new CsvWriter(out, dialect).table(columns, calibration.results());
    }

    @Override
    public JsonObject json() {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (Calibration.Result result : calibration.results()) {
            Map<String, @Nullable Object> row = columns.row(result).toMap();
            row.put("expected_within", result.expectedWithin());
            rows.add(row);
        }
        return Json.object("run_id", calibration.run().run().id())
                .with("scope", calibration.scope())
                .with("calibration", rows);
    }

    @Override
    public Content text() {
        Table table =
                new Table("", "method", "risk", "firms", "below", "within", "above", "expected within", "median width");
        calibration
                .results()
                .forEach(row -> table.row(
                        row.approach().key(),
                        risk(row),
                        TableCell.amount(row.n()),
                        share(row.below()),
                        share(row.within()),
                        share(row.above()),
                        share(row.expectedWithin()),
                        TableCell.of(row.medianWidth(), calibration.indicator()::show)));
        Content text = new Content()
                .heading("Calibration of ranges on " + Vocabulary.indicator(calibration.indicator()))
                .say(calibration.scope())
                .table(table)
                .line("")
                .say(
                        "Independent firms are at arm's length by definition, so a fair range holds the expected share at every level of risk and leaves as many below as above. Risk is the firm's third by the volatility of its yearly indicator. The expected share is under half because type 7 quartiles of m comparables hold 0.5 (m - 1) / (m + 1).")
                .say(
                        "plain takes all the other firms. risk-matched takes the third of them nearest in volatility, as comparables.risk: own does.");
        double[] alphas = calibration.alphas();
        if (alphas.length > 0) {
            double highest = alphas[alphas.length - 1];
            text.say(
                    "risk-adjusted moves the others as risk-adjusted-roe does, at the median alpha of the firms compared: "
                            + Figures.number(alphas[0])
                            + (alphas[0] == highest ? "" : " to " + Figures.number(highest) + ", by industry") + ".");
        }
        return text;
    }

    private static String risk(Calibration.Result row) {
        return row.risk().map(RiskClass::key).orElse("all");
    }

    private static TableCell share(double fraction) {
        return TableCell.of(fraction, known -> String.format(Locale.ROOT, "%.1f%%", 100 * known));
    }
}
