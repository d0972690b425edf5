package org.equirange.report.model;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.equirange.finance.lutz.Status;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.Choice;
import org.equirange.finance.valuation.FirmAlpha;
import org.equirange.finance.valuation.Warning;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.read.PriceFile;
import org.equirange.read.Problem;
import org.equirange.read.SourceColumn;
import org.equirange.store.panel.InputFile;
import org.equirange.store.panel.PanelFigure;
import org.equirange.store.panel.PanelTotal.Measure;
import org.equirange.store.panel.SpreadCount;

/** The sentences about a whole run that the terminal and the report share. */
public final class RunSentences {
    private static final int MAX_NAMED = 4;

    private RunSentences() {}

    public static String read(StoredRun run) {
        List<String> files = run.panelFiles().stream().map(InputFile::file).toList();
        long problems = run.total(Measure.PROBLEM);
        List<String> codes = new ArrayList<>();
        run.counts(Measure.PROBLEM).forEach((code, n) -> codes.add(Figures.amount(n.doubleValue()) + " " + code));
        return firmsAndSegments(run.firms(), run.segments()) + " in "
                + Figures.count(run.run().rowsRead(), "row") + " of " + some(files) + "; "
                + Figures.count(run.rowsDropped(), "row") + " dropped; "
                + (problems == 0
                        ? "no problems."
                        : Figures.count(problems, "problem") + " in problems.csv (" + some(codes) + ").");
    }

    /** What the reader decided for the whole panel, and the user must know; "" if there is nothing. */
    public static String readings(StoredRun run) {
        List<String> unitless = run.results().sourceColumns().stream()
                .filter(column -> column.equals(SourceColumn.noUnit(column.file())))
                .map(SourceColumn::file)
                .distinct()
                .toList();
        String units = unitless.isEmpty()
                ? ""
                : "No unit is stated for " + some(unitless)
                        + ", so amounts are read as they stand. If they are in thousands or millions, set "
                        + (run.panelFiles().size() == 1
                                        && run.study().entities().isEmpty()
                                ? "panel.unit. "
                                : "unit in that file's entry. ");
        String years = run.count(Measure.PROBLEM, Problem.Code.RENUMBERED.name()) == 0
                ? ""
                : "Labels and dates gave one period two years, so every year is numbered by its date.";
        return (units + years).strip();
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
        if (run.study().hasYields()) {
            Optional<String> median = run.median(PanelFigure.RISK_FREE).map(Figures::percent);
            riskFree.add("the yield at the year's end"
                    + median.map(rate -> " (median " + rate + ")").orElse(""));
        } else {
            riskFree.add((riskFree.isEmpty() ? "" : "otherwise ") + Figures.percent(assumed.riskFree()));
        }
        return assumed.window().fcfe().key() + " cash flow over "
                + assumed.window().years() + " years to "
                + (assumed.year().isPresent() ? String.valueOf(assumed.year().getAsInt()) : "each firm's latest")
                + "; risk-free " + orColumn(run, Field.RISK_FREE, String.join(", ", riskFree))
                + "; growth " + orColumn(run, Field.GROWTH, growth(assumed)) + "; "
                + assumed.shocks().key() + " shocks.";
    }

    private static String growth(Assumptions assumed) {
        OptionalDouble below = assumed.growthBelowRiskFree();
        return below.isPresent()
                ? "at the risk-free rate less " + Figures.percent(below.getAsDouble())
                : (assumed.impliedGrowth() ? "implied by listed peers, on cash flows at " : "")
                        + Figures.percent(assumed.growth());
    }

    /** A setting, which holds only for the firms that have no cell of their own. */
    private static String orColumn(StoredRun run, Field field, String setting) {
        long own = run.count(Measure.OWN_SETTING, field.key());
        return own == 0
                ? setting
                : "from the panel's column" + (own < run.total(Measure.STATUS) ? ", or else " + setting : "");
    }

    /** Which columns of the panel replace which settings, and for how many firms; empty if none does. */
    public static Optional<String> ownSettings(StoredRun run) {
        Map<String, Long> counts = new TreeMap<>(run.counts(Measure.OWN_SETTING));
        if (counts.isEmpty()) {
            return Optional.empty();
        }
        List<SourceColumn> columns = run.results().sourceColumns();
        StringJoiner taken = new StringJoiner("; ");
        counts.forEach((key, firms) ->
                taken.add(firmsOrSegments(run, firms) + (firms == 1 ? " takes " : " take ") + key + " from the column "
                        + some(columns.stream()
                                .filter(column -> column.field().equals(key))
                                .map(column -> '"' + column.header() + "\" of " + column.file())
                                .distinct()
                                .toList())));
        return Optional.of(
                taken + ". To use the study's setting instead, list that column under panel.keep, or rename it.");
    }

    /** Says where the risk-free rate is too low for the growth, so that most firms have no value; empty where it is not. */
    public static Optional<String> spread(StoredRun run) {
        SpreadCount latest = run.firmsByStatus().entrySet().stream()
                .map(status -> SpreadCount.of(Status.valueOf(status.getKey()), status.getValue()))
                .reduce(new SpreadCount(0, 0), SpreadCount::plus);
        Set<String> years = new TreeSet<>(run.counts(Measure.STOPPED_YEAR).keySet());
        if (!latest.stopsMost() && years.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("The risk-free rate is near or below growth, which leaves "
                + (years.isEmpty()
                        ? Figures.amount((double) latest.stopped()) + " of the " + Figures.count(latest.tried(), "firm")
                                + " with a positive cash flow without a value"
                        : "most firms without a value in " + String.join(", ", years))
                + ". The setting valuation.growth: {below_risk_free: 2.5%} keeps growth below each firm's own rate"
                + (run.count(Measure.OWN_SETTING, Field.GROWTH.key()) > 0
                        ? ", unless the panel's column gives its growth."
                        : "."));
    }

    public static String alpha(StoredRun run) {
        Choice<Assumptions.Alpha> alpha = run.study().assumptions().alpha();
        long correlations = run.count(Measure.CORRELATION_SOURCE, "own");
        List<String> parts = new ArrayList<>();
        for (FirmAlpha.Basis basis : FirmAlpha.Basis.values()) {
            long firms = run.count(Measure.ALPHA_SOURCE, basis.key());
            if (firms > 0) {
                String source = switch (basis) {
                    case FIRM -> "from the panel's alpha column";
                    case GIVEN -> "as given, " + Figures.number(alpha.number()) + ",";
                    case MARKET -> "from the market (" + Figures.count(correlations, "own correlation") + ")";
                    case IMPLIED -> "implied by listed peers' market caps";
                    case REGRESSION -> "the slope of return on equity on its volatility";
                    case DEFAULT -> "1, the paper's example figure, for lack of market data,";
                };
                parts.add(source + " for " + firmsOrSegments(run, firms));
            }
        }
        if (parts.isEmpty()) {
            return "No firm has an alpha."
                    + (alpha.mode().isEstimated()
                            ? " " + run.valuer().latest().alphas().obstacle(alpha.mode())
                            : "");
        }
        boolean varies = parts.size() > 1
                || run.count(Measure.ALPHA_SOURCE, "default") + run.count(Measure.ALPHA_SOURCE, "given") == 0;
        Optional<Double> median = varies ? run.median(PanelFigure.ALPHA) : Optional.empty();
        return "Alpha is " + String.join("; ", parts)
                + median.map(value -> "; median " + Figures.number(value)).orElse("") + ".";
    }

    public static String premia(StoredRun run) {
        long extreme = run.count(Measure.WARNING, Warning.EXTREME_PREMIUM.name());
        Function<PanelFigure, Optional<String>> median =
                figure -> run.median(figure).map(Figures::percent);
        return median.apply(PanelFigure.ERP)
                .map(erp -> "Medians of the valued firms: Lutz " + erp + " | with permanent shocks "
                        + median.apply(PanelFigure.ERP_PERMANENT).orElse("n/a") + " | CAPM "
                        + median.apply(PanelFigure.CAPM_PREMIUM).orElse("n/a (needs share prices)"))
                .map(medians -> extreme == 0
                        ? medians
                        : medians + ". Left out: " + firmsOrSegments(run, extreme) + " with a premium above 100%.")
                .orElse(
                        extreme == 0
                                ? "No firm has a value, so there is no premium."
                                : "Every premium is above 100%, so there is no median.");
    }

    public static Optional<String> returns(StoredRun run) {
        long firms = run.count(PanelFigure.EXCESS_ROE);
        return firms == 0
                ? Optional.empty()
                : Optional.of(Figures.amount((double) run.count(PanelFigure.ROE_SHORTFALL)) + " of "
                        + Figures.count(firms, "firm") + " earn less on their equity than their risk requires.");
    }

    public static String some(List<String> names) {
        return names.stream().limit(MAX_NAMED).collect(joining(", "))
                + (names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : "");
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
