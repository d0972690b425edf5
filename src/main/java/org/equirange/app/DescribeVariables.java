package org.equirange.app;

import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Latex;
import org.equirange.finance.regression.Description;
import org.equirange.finance.regression.Description.Summary;
import org.equirange.finance.regression.Dimension;
import org.equirange.finance.regression.Regression;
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
 * The descriptive statistics of a regression's sample as text, as rows for CSV and JSON, and as LaTeX.
 *
 * @param selection how the rows were screened and winsorised, as the end of a caption
 */
record DescribeVariables(PanelSample sample, String selection, Analysed<Description> described)
        implements ResearchAnswer {
    private static final List<String> STATISTICS =
            List.of("mean", "standard_deviation", "min", "lower_quartile", "median", "upper_quartile", "max");

    private record Line(String group, long n, Summary variable) {
        List<Double> statistics() {
            return List.of(
                    variable.mean(),
                    variable.deviation(),
                    variable.min(),
                    variable.lower(),
                    variable.median(),
                    variable.upper(),
                    variable.max());
        }
    }

    @Override
    public boolean isEmpty() {
        return lines().isEmpty();
    }

    @Override
    public void csv(Writer out, CsvDialect dialect) {
        new CsvWriter(out, dialect).table(columns(), lines());
    }

    @Override
    public JsonObject json() {
        return Json.object("sample", caption())
                .with(
                        "variables",
                        lines().stream().map(columns()::row).map(Row::toMap).toList())
                .with("warnings", warnings());
    }

    @Override
    public List<String> warnings() {
        Stream<String> ofGroups = described.byGroup().entrySet().stream()
                .filter(group -> group.getValue().variables().isEmpty())
                .map(group -> (group.getKey().isEmpty() ? "" : group.getKey() + ": ")
                        + Regression.tooFew(group.getValue().n(), sample.variables()));
        return Stream.concat(ofGroups, described.warnings().stream()).toList();
    }

    @Override
    public Content text() {
        return new Content()
                .line(caption())
                .line("")
                .table(statistics(RegressVariables::digits))
                .line("")
                .table(correlations());
    }

    @Override
    public String latex() {
        return latex(caption(), statistics(Latex::number)) + "\n" + latex("Correlations", correlations());
    }

    private String latex(String caption, List<List<String>> cells) {
        int words = sample.by().isPresent() ? 2 : 1;
        Latex table =
                new Latex(caption, "l".repeat(words) + "r".repeat(cells.get(0).size() - words)).rule();
        for (int i = 0; i < cells.size(); i++) {
            table.row(cells.get(i).stream().map(Latex::escape).toList());
            if (i == 0) {
                table.rule();
            }
        }
        return table.rule().end();
    }

    private String caption() {
        return "Descriptive statistics" + (sample.between() ? " of the firms' means" : "") + selection;
    }

    private List<List<String>> statistics(Function<Double, String> show) {
        return cells(
                "variable",
                Stream.concat(Stream.of("n"), STATISTICS.stream().map(name -> name.replace('_', ' '))),
                line -> Stream.concat(
                        Stream.of(Figures.amount((double) line.n())),
                        line.statistics().stream().map(show)));
    }

    private List<List<String>> correlations() {
        return cells(
                "correlation",
                sample.variables().stream(),
                line -> line.variable().correlations().stream()
                        .map(r -> r.isPresent() ? Latex.number(r.getAsDouble()) : "-"));
    }

    private List<List<String>> cells(String corner, Stream<String> headers, Function<Line, Stream<String>> figures) {
        Stream<String> header =
                Stream.concat(Stream.of(sample.by().map(Dimension::key).orElse(""), corner), headers);
        Stream<Stream<String>> rows = lines().stream()
                .map(line ->
                        Stream.concat(Stream.of(line.group(), line.variable().name()), figures.apply(line)));
        return Stream.concat(Stream.of(header), rows)
                .map(row -> row.skip(sample.by().isPresent() ? 0 : 1).toList())
                .toList();
    }

    private Columns<Line> columns() {
        Columns<Line> columns = new Columns<Line>()
                .add("group", Line::group)
                .add("variable", line -> line.variable().name())
                .add("n", Line::n);
        IntStream.range(0, STATISTICS.size())
                .forEach(i ->
                        columns.add(STATISTICS.get(i), line -> line.statistics().get(i)));
        IntStream.range(0, sample.variables().size())
                .forEach(i -> columns.add(
                        "correlation_" + sample.variables().get(i),
                        line -> line.variable().correlations().get(i)));
        return columns;
    }

    private List<Line> lines() {
        return described.byGroup().entrySet().stream()
                .flatMap(group -> group.getValue().variables().stream()
                        .map(variable ->
                                new Line(group.getKey(), group.getValue().n(), variable)))
                .toList();
    }
}
