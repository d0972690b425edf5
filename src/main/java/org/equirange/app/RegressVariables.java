package org.equirange.app;

import static java.util.stream.Collectors.joining;

import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.TextRenderer;
import org.equirange.finance.regression.Design;
import org.equirange.finance.regression.Dimension;
import org.equirange.finance.regression.Estimates;
import org.equirange.finance.regression.Estimates.Coefficient;
import org.equirange.finance.regression.Estimates.Fitted;
import org.equirange.panel.Figures;
import org.equirange.panel.Quantities;
import org.equirange.report.CsvWriter;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.StoredRun;
import org.equirange.research.PanelRegression;
import org.equirange.store.table.Columns;
import org.equirange.store.table.Row;
import org.equirange.study.CsvDialect;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;
import org.equirange.support.Refusal;

/** A regression's estimates as text, as rows for CSV and JSON, and as LaTeX. */
public record RegressVariables(PanelRegression regression, Map<String, Estimates> estimates) implements CsvAnswer {
    private record Line(String group, Fitted fit, Coefficient coefficient) {
        List<String> cells() {
            OptionalDouble pValue = coefficient.pValue();
            return List.of(
                    group,
                    coefficient.name(),
                    digits(coefficient.estimate()),
                    digits(coefficient.error()),
                    pValue.isPresent() ? String.format(Locale.ROOT, "%.3f", pValue.getAsDouble()) : "-",
                    Figures.amount((double) fit.n()),
                    String.format(Locale.ROOT, "%.4f", fit.rSquared()));
        }
    }

    private static final Columns<Line> COLUMNS = new Columns<Line>()
            .add("group", Line::group)
            .add("variable", line -> line.coefficient().name())
            .add("coefficient", line -> line.coefficient().estimate())
            .add("standard_error", line -> line.coefficient().error())
            .add("p_value", line -> line.coefficient().pValue())
            .add("n", line -> line.fit().n())
            .add("r_squared", line -> line.fit().rSquared());

    /** What is to be estimated, checked before any data is read. */
    public static final class Request {
        private final PanelRegression regression;

        /** Without variables, it regresses return on equity on its volatility. */
        public Request(
                List<String> variables,
                List<Dimension> effects,
                boolean between,
                boolean robust,
                List<Dimension> clusters,
                String winsorise,
                List<String> screens,
                Optional<Dimension> by) {
            boolean byYear = effects.contains(Dimension.YEAR) || clusters.contains(Dimension.YEAR);
            if (between && (byYear || effects.contains(Dimension.FIRM))) {
                throw Refusal.usage(
                        "--between leaves one row for each firm and no years, so it takes neither firm nor year effects, nor clusters by year.");
            }
            try {
                List<String> names = variables.isEmpty() ? List.of("roe", "roe_volatility") : variables;
                regression = new PanelRegression(
                        new Design(names, effects, robust, clusters, Quantities.rate(winsorise)), between, screens, by);
            } catch (IllegalArgumentException e) {
                throw Refusal.usage(String.valueOf(e.getMessage()));
            }
        }

        public RegressVariables on(StoredRun run) {
            return of(regression, regression.estimate(run));
        }

        public RegressVariables on(Path table) {
            return of(regression, regression.estimate(table));
        }
    }

    /** Refuses a regression of which no group could be estimated. */
    private static RegressVariables of(PanelRegression regression, Map<String, Estimates> estimates) {
        RegressVariables answer = new RegressVariables(regression, estimates);
        if (answer.lines().findAny().isEmpty()) {
            throw Refusal.input(RunSentences.some(answer.warnings()));
        }
        return answer;
    }

    @Override
    public void csv(Writer out, CsvDialect dialect) {
        new CsvWriter(out, dialect).table(COLUMNS, lines().toList());
    }

    @Override
    public JsonObject json() {
        return Json.object("model", caption())
                .with("coefficients", lines().map(COLUMNS::row).map(Row::toMap).toList())
                .with("warnings", warnings());
    }

    /** What was estimated, in a sentence. */
    private String caption() {
        Design design = regression.design();
        String effects = design.effects().stream().map(Dimension::key).collect(joining(" and "));
        return design.variables().get(0)
                + (regression.between() ? ", between firms" : design.effects().isEmpty() ? ", pooled" : "")
                + (effects.isEmpty() ? "" : ", with " + effects + " effects")
                + "; standard errors " + design.errors()
                + (design.winsorise() > 0 ? "; winsorised at " + Figures.percent(design.winsorise()) : "")
                + (regression.screens().isEmpty() ? "" : "; where " + String.join(" and ", regression.screens()));
    }

    /** The groups that could not be estimated, and the doubts about those that could. */
    public List<String> warnings() {
        return estimates.entrySet().stream()
                .flatMap(group -> (group.getValue() instanceof Fitted fit
                                ? fit.warnings().stream()
                                : Stream.of(((Estimates.Refused) group.getValue()).reason()))
                        .map(warning -> (group.getKey().isEmpty() ? "" : group.getKey() + ": ") + warning))
                .toList();
    }

    @Override
    public Content text() {
        return new Content().line(caption()).line("").table(cells());
    }

    public String latex() {
        List<String> rows = cells().stream()
                .map(row -> row.stream().map(RegressVariables::escape).collect(joining(" & ", "", " \\\\\n")))
                .toList();
        return "\\begin{table}\n\\caption{" + escape(caption()) + "}\n\\begin{tabular}{"
                + (regression.by().isPresent() ? "l" : "") + "lrrrrr}\n\\hline\n" + rows.get(0) + "\\hline\n"
                + String.join("", rows.subList(1, rows.size())) + "\\hline\n\\end{tabular}\n\\end{table}\n";
    }

    private List<List<String>> cells() {
        String group = regression.by().map(Dimension::key).orElse("");
        List<String> header = List.of(group, "variable", "coefficient", "standard error", "p", "n", "R-squared");
        return Stream.concat(Stream.of(header), lines().map(Line::cells))
                .map(row -> row.subList(group.isEmpty() ? 1 : 0, row.size()))
                .toList();
    }

    private Stream<Line> lines() {
        return estimates.entrySet().stream()
                .flatMap(group -> group.getValue() instanceof Fitted fit
                        ? fit.coefficients().stream().map(coefficient -> new Line(group.getKey(), fit, coefficient))
                        : Stream.empty());
    }

    private static String digits(double number) {
        return BigDecimal.valueOf(number).round(new MathContext(7)).toPlainString();
    }

    private static String escape(String text) {
        return Pattern.compile("[\\\\&%$#_{}~^<>]")
                .matcher(TextRenderer.printable(text))
                .replaceAll(special -> Matcher.quoteReplacement(
                        switch (special.group()) {
                            case "\\" -> "\\textbackslash{}";
                            case "~", "^" -> "\\" + special.group() + "{}";
                            case "<", ">" -> "$" + special.group() + "$";
                            default -> "\\" + special.group();
                        }));
    }
}
