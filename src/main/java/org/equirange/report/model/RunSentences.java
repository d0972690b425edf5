package org.equirange.report.model;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.FirmAlpha;
import org.equirange.panel.Figures;
import org.equirange.read.PriceFile;
import org.equirange.store.panel.InputFile;
import org.equirange.store.panel.PanelFigure;
import org.equirange.store.panel.PanelTotal.Measure;

/** The sentences about a whole run that the terminal and the report share. */
public final class RunSentences {
    private static final int NAMED = 4;

    private RunSentences() {}

    public static String read(StoredRun run) {
        List<String> files = run.panelFiles().stream().map(InputFile::file).toList();
        long problems = run.total(Measure.PROBLEM);
        return firmsAndSegments(run.firms(), run.segments()) + " in "
                + Figures.count(run.run().rowsRead(), "row") + " of " + some(files) + "; "
                + Figures.count(run.rowsDropped(), "row") + " dropped; "
                + (problems == 0
                        ? "no problems."
                        : Figures.count(problems, "problem") + " in problems.csv ("
                                + some(run.counts(Measure.PROBLEM).entrySet().stream()
                                        .map(code ->
                                                Figures.amount(code.getValue().doubleValue()) + " " + code.getKey())
                                        .toList())
                                + ").");
    }

    /** Such as "300 firms and 2 segments". A kind of which there is none is left out. */
    public static String firmsAndSegments(long firms, long segments) {
        return segments == 0
                ? Figures.count(firms, "firm")
                : (firms == 0 ? "" : Figures.count(firms, "firm") + " and ") + Figures.count(segments, "segment");
    }

    /** For a stored count that does not tell the two apart. */
    public static String firmsOrSegments(StoredRun run, long count) {
        return Figures.count(count, "firm") + (run.segments() == 0 ? "" : count == 1 ? " or segment" : " or segments");
    }

    /** How many price series belong to a firm of the panel; empty for a run without prices. */
    public static Optional<String> prices(StoredRun run) {
        List<PriceFile> files = run.panel().priceFiles();
        long series = files.stream().mapToLong(PriceFile::series).sum();
        long matches = files.stream().mapToLong(PriceFile::matches).sum();
        return files.isEmpty()
                ? Optional.empty()
                : Optional.of(Figures.amount((double) matches) + " of " + Figures.amount((double) series)
                        + " price series matched a firm"
                        + (matches < series ? "; problems.csv lists the others." : "."));
    }

    public static String assumed(StoredRun run) {
        Assumptions assumed = run.study().assumptions();
        List<String> riskFree = new ArrayList<>();
        new TreeMap<>(assumed.riskFreeByCurrency())
                .forEach((currency, rate) -> riskFree.add(currency + " " + Figures.percent(rate)));
        riskFree.add(
                run.study().hasYields()
                        ? "the yield at the year's end"
                                + run.median(PanelFigure.RISK_FREE)
                                        .map(rate -> " (median " + Figures.percent(rate) + ")")
                                        .orElse("")
                        : (riskFree.isEmpty() ? "" : "otherwise ") + Figures.percent(assumed.riskFree()));
        return assumed.window().fcfe().key() + " cash flow over "
                + assumed.window().years() + " years to "
                + (assumed.year().isPresent() ? String.valueOf(assumed.year().getAsInt()) : "each firm's latest")
                + "; risk-free " + String.join(", ", riskFree)
                + "; growth " + (assumed.impliedGrowth() ? "implied by listed peers, on cash flows at " : "")
                + Figures.percent(assumed.growth()) + "; "
                + assumed.shocks().key() + " shocks.";
    }

    public static String alpha(StoredRun run) {
        List<String> parts = new ArrayList<>();
        for (FirmAlpha.Basis basis : FirmAlpha.Basis.values()) {
            long firms = run.count(Measure.ALPHA_SOURCE, basis.key());
            if (firms > 0) {
                parts.add(switch (basis) {
                            case FIRM -> "from the panel's alpha column";
                            case GIVEN ->
                                "as given, "
                                        + Figures.number(run.study()
                                                .assumptions()
                                                .alpha()
                                                .number()) + ",";
                            case MARKET ->
                                "from the market ("
                                        + Figures.count(run.count(Measure.CORRELATION_SOURCE, "own"), "own correlation")
                                        + ")";
                            case IMPLIED -> "implied by listed peers' market caps";
                            case REGRESSION -> "the slope of return on equity on its volatility";
                            case DEFAULT -> "1, the paper's example figure, for lack of market data,";
                        }
                        + " for " + firmsOrSegments(run, firms));
            }
        }
        Assumptions.Alpha mode = run.study().assumptions().alpha().mode();
        boolean varies = parts.size() > 1
                || run.count(Measure.ALPHA_SOURCE, "default") + run.count(Measure.ALPHA_SOURCE, "given") == 0;
        return parts.isEmpty()
                ? ("No firm has an alpha. "
                                + (mode.isEstimated() ? run.valuer().alphas().obstacle(mode) : ""))
                        .strip()
                : "Alpha is " + String.join("; ", parts)
                        + run.median(PanelFigure.ALPHA)
                                .filter(median -> varies)
                                .map(median -> "; median " + Figures.number(median))
                                .orElse("")
                        + ".";
    }

    public static String premia(StoredRun run) {
        return run.median(PanelFigure.ERP)
                .map(erp -> "Medians of the valued firms: Lutz " + Figures.percent(erp)
                        + " | with permanent shocks "
                        + run.median(PanelFigure.ERP_PERMANENT)
                                .map(Figures::percent)
                                .orElse("n/a")
                        + " | CAPM "
                        + run.median(PanelFigure.CAPM_PREMIUM)
                                .map(Figures::percent)
                                .orElse("n/a")
                        + (run.median(PanelFigure.CAPM_PREMIUM).isEmpty() ? " (needs share prices)" : ""))
                .orElse("No firm has a value, so there is no premium.");
    }

    public static Optional<String> returns(StoredRun run) {
        long firms = run.count(PanelFigure.EXCESS_ROE);
        return firms == 0
                ? Optional.empty()
                : Optional.of(Figures.amount((double) run.count(PanelFigure.ROE_SHORTFALL)) + " of "
                        + Figures.count(firms, "firm") + " earn less on their equity than their risk requires.");
    }

    public static String some(List<String> names) {
        return names.stream().limit(NAMED).collect(joining(", "))
                + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "");
    }

    /** The columns whose meaning the study set, and Equirange did not recognise by itself; "" if there is none. */
    public static String mappedColumns(StoredRun run) {
        List<String> mapped = run.settings().entrySet().stream()
                .filter(setting -> setting.getKey().matches("panel\\.(files\\.\\d+\\.)?columns\\.[^.]+"))
                .map(setting -> '"' + setting.getValue() + "\" as "
                        + setting.getKey().substring(setting.getKey().lastIndexOf('.') + 1))
                .distinct()
                .toList();
        return mapped.isEmpty() ? "" : "Columns mapped by hand in the study: " + String.join(", ", mapped) + ".";
    }
}
