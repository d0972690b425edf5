package org.equirange.app;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.equirange.document.Content;
import org.equirange.finance.catalog.BlendMethod;
import org.equirange.finance.catalog.PeersMethod;
import org.equirange.panel.Figures;
import org.equirange.report.CsvWriter;
import org.equirange.report.model.StoredRun;
import org.equirange.research.Accuracy;
import org.equirange.research.Backtest;
import org.equirange.research.PremiumCheck;
import org.equirange.store.table.Columns;
import org.equirange.store.table.Row;
import org.equirange.study.CsvDialect;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;

/** Every valuation method against a stored run's market caps and share prices, as rows and as text. */
public final class BacktestMethods implements CsvAnswer {
    /** The tables, of which the CSV form has one. */
    public enum Part {
        ACCURACY,
        PREMIA
    }

    /** A median of fewer firms is mostly chance, so the text leaves such industries to the CSV form. */
    private static final int MIN_SHOWN = 10;

    private static final Columns<Accuracy> ACCURACY = new Columns<Accuracy>()
            .add("industry", Accuracy::industry)
            .add("method", Accuracy::method)
            .add("firms", Accuracy::firms)
            .add("valued", Accuracy::valued)
            .add("coverage", Accuracy::coverage)
            .add("bias", Accuracy::bias)
            .add("error", Accuracy::error)
            .add("paired", Accuracy::paired)
            .add("paired_error", Accuracy::pairedError)
            .add("pe_error", Accuracy::priceEarningsError)
            .add("interval_coverage", Accuracy::inside);

    private static final Columns<PremiumCheck> PREMIA = new Columns<PremiumCheck>()
            .add("method", PremiumCheck::method)
            .add("firms", PremiumCheck::firms)
            .add("premium", PremiumCheck::premium)
            .add("capm_premium", PremiumCheck::capm)
            .add("gap", PremiumCheck::gap)
            .add("rank_correlation", PremiumCheck::rankCorrelation);

    private final List<Accuracy> accuracy;
    private final List<PremiumCheck> premia;
    private final List<String> obstacles;
    private final Part part;

    public BacktestMethods(StoredRun run, Part part) {
        this.part = part;
        Backtest backtest = new Backtest(run);
        accuracy = backtest.accuracy();
        premia = backtest.premia();
        obstacles = backtest.obstacles();
    }

    @Override
    public JsonObject json() {
        return Json.object(
                        "accuracy",
                        accuracy.stream().map(ACCURACY::row).map(Row::toMap).toList())
                .with("premia", premia.stream().map(PREMIA::row).map(Row::toMap).toList())
                .with("notes", obstacles);
    }

    @Override
    public void csv(Writer out, CsvDialect dialect) {
        CsvWriter csv = new CsvWriter(out, dialect);
        if (part == Part.ACCURACY) {
            csv.table(ACCURACY, accuracy);
        } else {
            csv.table(PREMIA, premia);
        }
    }

    @Override
    public Content text() {
        Content text = new Content();
        if (accuracy.isEmpty()) {
            text.line("No firm has a market_cap in its valuation year, so values cannot be tested.");
        } else {
            overall(text);
            industries(text);
        }
        premia(text);
        if (!obstacles.isEmpty()) {
            text.heading("Without a value");
            obstacles.forEach(text::say);
        }
        return text;
    }

    private void overall(Content text) {
        List<Accuracy> all =
                accuracy.stream().filter(row -> row.industry().isEmpty()).toList();
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("method", "valued", "coverage", "bias", "error", "with a P/E", "error there", "P/E's error"));
        all.forEach(row -> table.add(List.of(
                row.method(),
                Figures.amount((double) row.valued()),
                share(row.coverage()),
                fixed(row.bias()),
                fixed(row.error()),
                Figures.amount((double) row.paired()),
                fixed(row.pairedError()),
                fixed(row.priceEarningsError()))));
        text.heading("Values against the market caps of "
                        + Figures.count(all.get(0).firms(), "firm"))
                .table(table)
                .line("")
                .say(
                        "Bias is the median of ln(value / market cap), and error that of its size: at 0.40, half the values"
                                + " are within a factor of 1.5. No firm's market cap enters its own value. lutz is the run's own reading.");
        all.forEach(row -> row.inside()
                .ifPresent(inside -> text.say(
                        "The 80% interval of " + row.method() + " holds " + share(inside) + " of the market caps.")));
    }

    private void industries(Content text) {
        List<List<String>> table = new ArrayList<>();
        table.add(
                List.of("industry", "firms", "method", "coverage", "bias", "error", "error with a P/E", "P/E's error"));
        accuracy.stream()
                .filter(row -> !row.industry().isEmpty() && row.firms() >= MIN_SHOWN)
                .filter(row -> List.of(BlendMethod.LUTZ, BlendMethod.NAME, PeersMethod.NAME)
                        .contains(row.method()))
                .forEach(row -> table.add(List.of(
                        row.industry(),
                        Figures.amount((double) row.firms()),
                        row.method(),
                        share(row.coverage()),
                        fixed(row.bias()),
                        fixed(row.error()),
                        fixed(row.pairedError()),
                        fixed(row.priceEarningsError()))));
        if (table.size() > 1) {
            text.heading("Industries of " + MIN_SHOWN
                            + " firms or more; --table accuracy has every industry and method")
                    .table(table);
        }
    }

    private void premia(Content text) {
        text.heading("Premia against the CAPM's");
        if (premia.isEmpty()) {
            text.say("No valued firm has a beta from its own share prices. Set market.prices and market.returns.");
            return;
        }
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("method", "firms", "median", "CAPM's median", "median gap", "rank correlation"));
        premia.forEach(row -> table.add(List.of(
                row.method(),
                Figures.amount((double) row.firms()),
                Figures.percent(row.premium()),
                Figures.percent(row.capm()),
                Figures.percent(row.gap()),
                fixed(row.rankCorrelation()))));
        text.table(table);
    }

    private static String share(double fraction) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * fraction);
    }

    private static String fixed(OptionalDouble number) {
        return number.isPresent()
                ? String.format(Locale.ROOT, "%.2f", Math.round(100 * number.getAsDouble()) / 100.0)
                : "-";
    }
}
