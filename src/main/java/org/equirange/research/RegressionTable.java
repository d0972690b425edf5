package org.equirange.research;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
import org.equirange.store.table.Columns;
import org.equirange.store.table.Row;

/** A study's estimates as text, as rows for CSV and JSON, and as LaTeX. */
public record RegressionTable(PanelStudy study, Map<String, Estimates> estimates) {
    private record Line(String group, Fitted fit, Coefficient coefficient) {}

    private static final Columns<Line> COLUMNS = new Columns<Line>()
            .add("group", Line::group)
            .add("variable", line -> line.coefficient().name())
            .add("coefficient", line -> line.coefficient().estimate())
            .add("standard_error", line -> line.coefficient().error())
            .add("p_value", line -> line.coefficient().pValue())
            .add("n", line -> line.fit().n())
            .add("r_squared", line -> line.fit().rSquared());

    public List<Row> rows() {
        return lines().map(COLUMNS::row).toList();
    }

    /** What was estimated, in a sentence. */
    public String caption() {
        Design design = study.design();
        return design.variables().get(0)
                + (study.between() ? ", between firms" : design.effects().isEmpty() ? ", pooled" : "")
                + (design.effects().isEmpty()
                        ? ""
                        : design.effects().stream()
                                .map(Dimension::key)
                                .collect(joining(" and ", ", with ", " effects")))
                + "; standard errors " + design.errors()
                + (design.winsorise() > 0 ? "; winsorised at " + Figures.percent(design.winsorise()) : "")
                + (study.screens().isEmpty() ? "" : "; where " + String.join(" and ", study.screens()));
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

    public Content text() {
        return new Content().line(caption()).line("").table(cells());
    }

    public String latex() {
        List<String> rows = cells().stream()
                .map(row -> row.stream().map(RegressionTable::escape).collect(joining(" & ", "", " \\\\\n")))
                .toList();
        return "\\begin{table}\n\\caption{" + escape(caption()) + "}\n\\begin{tabular}{"
                + (study.by().isPresent() ? "l" : "") + "lrrrrr}\n\\hline\n" + rows.get(0) + "\\hline\n"
                + String.join("", rows.subList(1, rows.size())) + "\\hline\n\\end{tabular}\n\\end{table}\n";
    }

    private List<List<String>> cells() {
        int skipped = study.by().isPresent() ? 0 : 1;
        return Stream.concat(
                        Stream.of(List.of(
                                study.by().map(Dimension::key).orElse(""),
                                "variable",
                                "coefficient",
                                "standard error",
                                "p",
                                "n",
                                "R-squared")),
                        lines().map(line -> List.of(
                                line.group(),
                                line.coefficient().name(),
                                digits(line.coefficient().estimate()),
                                digits(line.coefficient().error()),
                                line.coefficient().pValue().stream()
                                        .mapToObj(p -> String.format(Locale.ROOT, "%.3f", p))
                                        .findAny()
                                        .orElse("-"),
                                Figures.amount((double) line.fit().n()),
                                String.format(Locale.ROOT, "%.4f", line.fit().rSquared()))))
                .map(row -> row.subList(skipped, row.size()))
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
