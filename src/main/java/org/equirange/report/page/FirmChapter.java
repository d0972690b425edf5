package org.equirange.report.page;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.finance.beta.Estimate;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.catalog.PeersMethod;
import org.equirange.finance.lutz.Lutz;
import org.equirange.finance.stats.Ols;
import org.equirange.finance.valuation.Capm;
import org.equirange.finance.valuation.FirmAlpha;
import org.equirange.finance.valuation.MarketRisk;
import org.equirange.finance.valuation.Sensitivity;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.ValueInterval;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.report.model.MethodValue;
import org.equirange.report.model.NamedPeers;
import org.equirange.report.model.Recomputation;
import org.equirange.report.model.ReportModel;

/** One tested firm's valuation. */
public final class FirmChapter {
    private final ReportModel report;
    private final Valuer valuer;
    private final Valuation valuation;
    private final Content chapter = new Content();
    private final String currency;

    private FirmChapter(ReportModel report, Firm firm) {
        this.report = report;
        valuer = report.valuer();
        valuation = valuer.value(firm);
        currency = firm.text(Attribute.CURRENCY);
    }

    /** Empty for a firm that has no cash flow, no beta and no value by any method. */
    public static Content of(ReportModel report, Firm firm) {
        FirmChapter chapter = new FirmChapter(report, firm);
        Valuation valuation = chapter.valuation;
        boolean nothing = valuation.flows().isEmpty()
                && valuation.capm().isEmpty()
                && Recomputation.noticeOf(report.run(), valuation).isEmpty()
                && report.values(valuation).stream()
                        .allMatch(method -> method.value().isEmpty());
        return nothing ? new Content() : chapter.write();
    }

    private Content write() {
        chapter.lead(valuation
                .solution()
                .solved()
                .map(solved -> "By Lutz's method its equity is worth "
                        + Figures.money(solved.mve(), currency) + " in "
                        + valuation.year().orElseThrow() + ", at a cost of equity of "
                        + Figures.percent(solved.costOfEquity()) + ": the risk-free "
                        + Figures.percent(valuation.rates().riskFree()) + " and a premium of "
                        + Figures.percent(solved.erp()) + ".")
                .orElseGet(() -> "Lutz's method gives no value. " + valuation.reason()));
        chapter.warn(Recomputation.noticeOf(report.run(), valuation));
        valuation
                .impliedSpread()
                .ifPresent(spread -> chapter.say("Its growth of "
                        + Figures.percent(valuation.lutzRates().growth()) + " is implied by the market caps of "
                        + Figures.count(spread.peers(), "other listed firm") + "."));
        report.interval(valuation.firm().id()).ifPresent(resampled -> chapter.say(interval(resampled)));
        valuation.warnings().forEach(warning -> chapter.warn(warning.meaning()));
        if (valuation.hasAlphaFrom(FirmAlpha.Basis.DEFAULT)) {
            chapter.warn(
                    "The price of risk of 1 is the paper's example figure, not an estimate. Give market data or valuation.alpha before relying on this value or on the required return.");
        }
        Optional<Lutz> model = valuation.usableModel().filter(lutz -> lutz.cashFlow() > 0);
        if (!valuation.flows().isEmpty()) {
            chapter.chart(FirmCharts.cashFlows(valuation));
            model.ifPresent(lutz -> chapter.chart(FirmCharts.equilibrium(valuation, lutz)));
            cashFlows();
        }
        methods();
        model.ifPresent(lutz -> Sensitivity.of(valuation, valuer.assumptions().window())
                .ifPresent(moves -> SensitivityTables.add(chapter, lutz, moves, unit())));
        beta();
        if (report.run().study().methods().has(PeersMethod.NAME)) {
            NamedPeers.add(report.evidence(valuation), chapter);
        }
        return chapter;
    }

    private static String interval(ValueInterval resampled) {
        double unsolved = resampled.unsolvedShare();
        String draws = "Its years were resampled " + Figures.count(ValueInterval.DRAWS, "time") + ", and "
                + (unsolved == 0
                        ? "every draw has a solution."
                        : unsolved == 1
                                ? "no draw has a solution."
                                : Figures.percent(unsolved) + " of the draws have no solution.");
        return draws
                + resampled
                        .mve()
                        .map(value -> " The solutions' 95% interval is " + Figures.amount(value.low()) + " to "
                                + Figures.amount(value.high()) + " for the value, and "
                                + Figures.percent(resampled.erp().orElseThrow().low()) + " to "
                                + Figures.percent(resampled.erp().orElseThrow().high()) + " for the premium.")
                        .orElse("");
    }

    private void cashFlows() {
        Table table = new Table(
                "Cash-flow history (" + valuer.assumptions().window().fcfe().key() + ")" + unit(),
                "Year",
                "Net income",
                "Equity",
                "Cash flow",
                "Rescaled");
        for (Window.Flow flow : valuation.flows()) {
            Function<Field, TableCell> figure =
                    field -> TableCell.of(valuation.firm().figure(field, flow.year()), Figures::amount);
            table.row(
                    String.valueOf(flow.year()),
                    figure.apply(Field.NET_INCOME),
                    figure.apply(Field.EQUITY),
                    TableCell.amount(flow.amount()),
                    TableCell.amount(flow.rescaled()));
        }
        chapter.table(table);
        valuation
                .cashFlow()
                .ifPresent(level -> chapter.aside("The rescaled flows have a mean C of " + Figures.amount(level.mean())
                        + " and a volatility σ of " + Figures.amount(level.standardDeviation()) + "."
                        + valuation
                                .alpha()
                                .map(alpha -> " The price of risk α is " + Figures.number(alpha) + ".")
                                .orElse("")));
    }

    private void methods() {
        List<MethodValue> methods = report.values(valuation);
        Table table =
                new Table("Value under each method" + unit(), "Method", "Equity value", "Discount rate", "Remark");
        methods.forEach(method -> table.row(
                method.method(), TableCell.amount(method.value()), TableCell.percent(method.rate()), method.remark()));
        chapter.table(table);
        List<MethodValue> valued =
                methods.stream().filter(method -> method.value().isPresent()).toList();
        if (valued.size() > 1) {
            chapter.chart(FirmCharts.values(valuation, valued));
        }
        if (report.run().study().methods().isEmpty()) {
            chapter.aside(
                    "The study asks for no other method, so these checks are worked out for the tested firms alone. With valuation.methods: all they are stored for every firm, with listed peers' multiples, a blend of the methods and a value from named peers.");
        }
    }

    private void beta() {
        MarketRisk risk = valuation.risk();
        if (valuation.capm().isEmpty()
                && risk.prices().isEmpty()
                && risk.accounts().isEmpty()) {
            return;
        }
        chapter.heading("Beta")
                .say(
                        valuation
                                .capm()
                                .map(FirmChapter::capm)
                                .orElse(
                                        "There is no beta: it needs the market's returns, and share prices of this firm or of five listed peers."));
        risk.prices().ifPresent(fit -> {
            int year = valuation.year().orElseThrow();
            chapter.chart(FirmCharts.regression(valuer.betas().monthlyPairs(valuation.firm(), year), fit));
        });
        String first = "Regression on the market's return";
        Table table = new Table("", first, "n", "Beta", "Standard error", "Intercept", "R²", "Correlation");
        BiConsumer<String, Ols> row = (name, fit) -> table.row(
                name,
                TableCell.plain(fit.n()),
                TableCell.number(fit.slope()),
                TableCell.number(fit.slopeError()),
                TableCell.percent(fit.intercept()),
                TableCell.number(fit.rSquared()),
                TableCell.number(fit.correlation()));
        risk.prices().ifPresent(fit -> row.accept("Share returns, monthly", fit));
        risk.accounts().ifPresent(fit -> row.accept("Return on equity, yearly", fit));
        chapter.table(table);
    }

    private static String capm(Capm capm) {
        Estimate beta = capm.beta();
        String source = beta.origin() == Estimate.Origin.OWN
                ? "Its own share returns give a beta of "
                : "It is unlisted, or has too few share prices for a regression. The median unlevered beta of "
                        + Figures.count(beta.peers(), "listed firm")
                        + (beta.origin() == Estimate.Origin.INDUSTRY ? " in its industry" : " in the panel") + ", "
                        + Figures.number(capm.unleveredBeta()) + ", relevered to its own debt, gives ";
        return source + Figures.number(beta.value()) + ". By the CAPM its cost of equity is "
                + Figures.percent(capm.costOfEquity()) + ".";
    }

    private String unit() {
        return currency.isEmpty() ? "" : ", in " + currency;
    }
}
