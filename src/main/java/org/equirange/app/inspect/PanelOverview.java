package org.equirange.app.inspect;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.cashflow.Window;
import org.equirange.panel.Figures;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.read.Problem;
import org.equirange.read.plan.TablePlan;
import org.equirange.support.Refusal;

/**
 * An inspection in brief, for someone who is setting a study up.
 *
 * @param problems each kind's count, with an example
 * @param indicators those that the figures give for at least one firm
 * @param objection why a run on these files would be refused
 */
public record PanelOverview(
        String summary,
        List<Source> sources,
        List<String> problems,
        List<Indicator> indicators,
        Optional<Refusal> objection) {
    /** One table, with the columns that are read and the headers of the others. */
    public record Source(String name, String layout, List<Column> columns, List<String> unread) {}

    public record Column(String header, String field, String unit, String note) {}

    public static PanelOverview of(Inspection inspection, Window window) {
        InspectionReport report = new InspectionReport(inspection, window);
        List<TablePlan> tables = inspection.parsed().plan().tables();
        Set<String> met = inspection.met().entrySet().stream()
                .filter(need -> need.getValue() > 0)
                .map(need -> need.getKey().result())
                .collect(Collectors.toSet());
        return new PanelOverview(
                inspection.extent() + ". "
                        + Figures.amount((double) inspection.rowsUsed()) + " of "
                        + Figures.count(inspection.parsed().rows(), "row") + " are used.",
                IntStream.range(0, tables.size())
                        .mapToObj(i -> new Source(
                                tables.get(i).table().name(),
                                tables.get(i).table().layout().describe(),
                                report.lines(i).stream()
                                        .map(line -> new Column(
                                                line.header(),
                                                line.field(),
                                                line.unit(),
                                                (line.note() + (line.reversed() ? " sign reversed" : "")).strip()))
                                        .toList(),
                                InspectionReport.ignored(tables.get(i).table()).stream()
                                        .filter(header -> !header.equals("(unnamed)"))
                                        .toList()))
                        .toList(),
                inspection.problemCounts().entrySet().stream()
                        .map(kind -> inspection.examples(kind.getKey()).stream()
                                        .findFirst()
                                        .map(Problem::describe)
                                        .orElse(kind.getKey().name())
                                + (kind.getValue() > 1
                                        ? " (" + Figures.amount(kind.getValue() - 1.0) + " more of this kind)"
                                        : ""))
                        .toList(),
                Stream.of(Indicator.values())
                        .filter(indicator -> met.contains(indicator.key()))
                        .toList(),
                inspection.objection());
    }
}
