package org.equirange.research;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.equirange.finance.regression.Dimension;
import org.equirange.finance.regression.Observation;
import org.equirange.report.model.StoredRun;
import org.equirange.research.Variables.Variable;
import org.equirange.support.Refusal;

/**
 * The rows of a regression or of its description: those that have every variable and label, and pass the screens.
 *
 * @param labels the dimensions that the effects and the clusters need
 * @param between whether each firm's rows are first averaged into one
 * @param screens conditions such as {@code roe>0}
 * @param by the dimension for whose groups the work is done apart
 */
public record PanelSample(
        List<String> variables, List<Dimension> labels, boolean between, List<String> screens, Optional<Dimension> by) {
    /** What is worked out from one group's rows, which are offered firm by firm as often as it asks. */
    public interface Analysis<R> {
        R of(Consumer<Consumer<Observation>> rows);
    }

    /** The result of each group, or under "" of all rows, with what the reader should know of the rows. */
    public record Analysed<R>(Map<String, R> byGroup, List<String> warnings) {}

    /** On a stored run's firm-years. */
    public <R> Analysed<R> analyse(StoredRun run, Analysis<R> analysis) {
        return analyse(new StoredRows(run), analysis);
    }

    /** On any table, for some of whose dimensions {@code headers} may name the column. */
    public <R> Analysed<R> analyse(Path file, Map<Dimension, String> headers, Analysis<R> analysis) {
        return analyse(new TableRows(file, headers), analysis);
    }

    private <T, R> Analysed<R> analyse(RowSource<T> source, Analysis<R> analysis) {
        Selection<T> selection = new Selection<>(this, source);
        Map<String, R> results = new LinkedHashMap<>();
        try (Dataset rows = new Dataset(variables.size(), by, selection::forEach)) {
            selection.requireLabels();
            rows.forEachGroup(between, (group, observations) -> results.put(group, analysis.of(observations)));
        }
        return new Analysed<>(results, selection.warnings());
    }

    private static final class Selection<T> {
        private final RowSource<T> source;
        private final List<Variable<T>> variables;
        private final List<Filter<T>> filters;
        private final Set<Dimension> needed = EnumSet.noneOf(Dimension.class);
        private final Set<Dimension> seen = EnumSet.noneOf(Dimension.class);
        private boolean any;

        Selection(PanelSample sample, RowSource<T> source) {
            this.source = source;
            variables =
                    sample.variables().stream().map(source.variables()::parse).toList();
            filters = sample.screens().stream()
                    .map(screen -> new Filter<>(screen, source))
                    .toList();
            needed.addAll(sample.labels());
            sample.by().ifPresent(needed::add);
            filters.forEach(filter -> filter.dimension().ifPresent(needed::add));
            if (sample.between()) {
                needed.add(Dimension.FIRM);
            }
        }

        void forEach(Consumer<Dataset.Case> each) {
            source.forEach(needed, (subject, year) -> {
                any = true;
                Map<Dimension, String> labels = new EnumMap<>(Dimension.class);
                for (Dimension dimension : Dimension.values()) {
                    String label = source.label(subject, year, dimension);
                    if (!label.isEmpty()) {
                        labels.put(dimension, label);
                    }
                }
                seen.addAll(labels.keySet());
                // Every filter sees every row, so that it knows which of its codes exist.
                boolean passes = labels.keySet().containsAll(needed);
                for (Filter<T> filter : filters) {
                    passes &= filter.passes(subject, year);
                }
                List<Double> values = new ArrayList<>(variables.size());
                for (int i = 0; passes && i == values.size() && i < variables.size(); i++) {
                    variables.get(i).of(subject, year).ifPresent(values::add);
                }
                if (values.size() == variables.size()) {
                    each.accept(new Dataset.Case(labels, values));
                }
            });
        }

        void requireLabels() {
            for (Dimension dimension : needed) {
                if (any && !seen.contains(dimension)) {
                    throw Refusal.input("No row has a " + dimension.key() + ". Add it to the panel, or do without it.");
                }
            }
        }

        List<String> warnings() {
            return Stream.concat(
                            source.warnings().stream(), filters.stream().flatMap(filter -> filter.warning().stream()))
                    .toList();
        }
    }
}
