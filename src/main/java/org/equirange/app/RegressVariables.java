package org.equirange.app;

import static java.util.stream.Collectors.joining;

import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Latex;
import org.equirange.finance.regression.Design;
import org.equirange.finance.regression.Dimension;
import org.equirange.finance.regression.Estimates;
import org.equirange.finance.regression.Estimates.Coefficient;
import org.equirange.finance.regression.Estimates.Fitted;
import org.equirange.panel.Figures;
import org.equirange.report.CsvWriter;
import org.equirange.research.PanelSample;
import org.equirange.research.PanelSample.Analysed;
import org.equirange.store.table.Columns;
import org.equirange.store.table.Row;
import org.equirange.study.CsvDialect;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;

/**
 * A regression's estimates as text, as rows for CSV and JSON, and as LaTeX.
 *
 * @param selection how the rows were screened and winsorised, as the end of a caption
 */
record RegressVariables(PanelSample sample, Design design, String selection, Analysed<Estimates> estimates)
        implements ResearchAnswer {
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

    @Override
    public boolean isEmpty() {
        return lines().findAny().isEmpty();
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

        String effects = design.effects().stream().map(Dimension::key).collect(joining(" and "));
        return design.variables().get(0)
                + (sample.between() ? ", between firms" : design.effects().isEmpty() ? ", pooled" : "")
                + (effects.isEmpty() ? "" : ", with " + effects + " effects")
                + "; standard errors " + design.errors()
                + selection;
    }

    @Override
    public List<String> warnings() {
        Stream<String> ofGroups = estimates.byGroup().entrySet().stream()
                .flatMap(group -> (group.getValue() instanceof Fitted fit
                                ? fit.warnings().stream()
                                : Stream.of(((Estimates.Refused) group.getValue()).reason()))
                        .map(warning -> (group.getKey().isEmpty() ? "" : group.getKey() + ": ") + warning));
        return Stream.concat(ofGroups, estimates.warnings().stream()).toList();
    }

    @Override
    public Content text() {
        return new Content().line(caption()).line("").table(cells());
    }

    /** As journals print it, with a panel for each group. */
    @Override
    public String latex() {
        Latex table = new Latex(caption(), "lc")
                .rule()
                .row(List.of("", Latex.escape(design.variables().get(0))));
        estimates.byGroup().forEach((group, result) -> {
            if (result instanceof Fitted fit) {
                table.rule();
                sample.by().ifPresent(by -> table.across(Latex.escape(by.key() + " " + group)));
                for (Coefficient coefficient : fit.coefficients()) {
                    table.row(List.of(
                                    Latex.escape(coefficient.name()),
                                    Latex.number(coefficient.estimate()) + stars(coefficient)))
                            .row(List.of("", "(" + Latex.number(coefficient.error()) + ")"));
                }
                table.rule()
                        .row(List.of("$n$", Figures.amount((double) fit.n())))
                        .row(List.of(
                                (design.effects().isEmpty() ? "" : "Within ") + "$R^2$", Latex.number(fit.rSquared())));
            }
        });
        return table.rule()
                .across("Standard errors in brackets. $^{*}$ $p<0.1$, $^{**}$ $p<0.05$, $^{***}$ $p<0.01$.")
                .end();
    }

    private static String stars(Coefficient coefficient) {
        double p = coefficient.pValue().orElse(1);
        return p < 0.1 ? "$^{" + (p < 0.01 ? "***" : p < 0.05 ? "**" : "*") + "}$" : "";
    }

    private List<List<String>> cells() {
        String group = sample.by().map(Dimension::key).orElse("");
        List<String> header = List.of(group, "variable", "coefficient", "standard error", "p", "n", "R-squared");
        return Stream.concat(Stream.of(header), lines().map(Line::cells))
                .map(row -> row.subList(group.isEmpty() ? 1 : 0, row.size()))
                .toList();
    }

    private Stream<Line> lines() {
        return estimates.byGroup().entrySet().stream()
                .flatMap(group -> group.getValue() instanceof Fitted fit
                        ? fit.coefficients().stream().map(coefficient -> new Line(group.getKey(), fit, coefficient))
                        : Stream.empty());
    }

    static String digits(double number) {
        return BigDecimal.valueOf(number).round(new MathContext(7)).toPlainString();
    }
}
