package org.equirange.research;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.regression.Design;
import org.equirange.finance.regression.Dimension;
import org.equirange.finance.regression.Estimates;
import org.equirange.finance.regression.Regression;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.read.cells.CellRow;
import org.equirange.read.formats.Records;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Texts;
import org.equirange.report.model.StoredRun;
import org.equirange.research.Variables.Variable;
import org.equirange.support.Refusal;

/**
 * A regression over firms and years.
 *
 * @param between whether each firm's rows are first averaged into one
 * @param screens conditions such as {@code roe>0}
 * @param by the dimension for whose groups it is run apart
 */
public record PanelRegression(Design design, boolean between, List<String> screens, Optional<Dimension> by) {
    /** The estimates for each group, or under "" for all, on a stored run's firm-years. */
    public Map<String, Estimates> estimate(StoredRun run) {
        Assumptions assumptions = run.study().assumptions();
        Selection<Firm> selection = new Selection<>(this, Variables.ofFirms(assumptions));
        return fit(sink -> run.panel().scan(firm -> {
            if (firm.isSegment()) {
                return;
            }
            String industry = firm.industryGroup(assumptions.industryDigits());
            for (FirmYear year : firm.years()) {
                selection.values(firm, year.year()).ifPresent(values -> {
                    Map<Dimension, String> labels = new EnumMap<>(Dimension.class);
                    labels.put(Dimension.FIRM, firm.id());
                    labels.put(Dimension.INDUSTRY, industry);
                    labels.put(Dimension.COUNTRY, firm.text(Attribute.COUNTRY));
                    labels.put(Dimension.YEAR, String.valueOf(year.year()));
                    sink.accept(new Dataset.Case(labels, values));
                });
            }
        }));
    }

    /** The same on any table, whose headers are the variables and the dimensions. */
    public Map<String, Estimates> estimate(Path file) {
        List<Selection<CellRow>> selection = new ArrayList<>();
        Map<Dimension, Integer> columns = new EnumMap<>(Dimension.class);
        return fit(sink -> Records.read(file, (header, row) -> {
            if (selection.isEmpty()) {
                selection.add(new Selection<>(this, columnsOf(file, header)));
                List<String> folded = header.texts().stream().map(Texts::fold).toList();
                for (Dimension known : Dimension.values()) {
                    columns.put(known, Math.max(folded.indexOf(known.key()), folded.indexOf(known.key() + "id")));
                }
                dimensions()
                        .filter(needed -> columns.getOrDefault(needed, -1) < 0)
                        .findAny()
                        .ifPresent(needed -> {
                            throw Refusal.input(file.getFileName() + ", line " + header.line()
                                    + ": there is no column \"" + needed.key() + "\". Add one, or do without it.");
                        });
            }
            Map<Dimension, String> labels = new EnumMap<>(Dimension.class);
            columns.forEach((dimension, column) -> labels.put(dimension, column < 0 ? "" : row.text(column)));
            selection.get(0).values(row, 0).ifPresent(values -> sink.accept(new Dataset.Case(labels, values)));
        }));
    }

    private static Map<String, Variable<CellRow>> columnsOf(Path file, CellRow header) {
        Map<String, Variable<CellRow>> known = new LinkedHashMap<>();
        IntStream.range(0, header.width())
                .forEach(i -> known.put(header.text(i), (row, lag) -> {
                    if (lag != 0) {
                        throw Refusal.usage("lag() needs a stored run. With --from, give the lag as a column.");
                    }
                    double value = DecimalMark.POINT.parse(row, i, 0);
                    if (Double.isNaN(value) && !Texts.isMissing(row.text(i))) {
                        throw Refusal.input(file.getFileName() + ", line " + row.line() + ", column \"" + header.text(i)
                                + "\": \"" + row.text(i) + "\" is not a number. Write it with a decimal point.");
                    }
                    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
                }));
        return known;
    }

    private Stream<Dimension> dimensions() {
        List<Dimension> averaged = between ? List.of(Dimension.FIRM) : List.of();
        return Stream.of(design.effects(), design.clusters(), by.stream().toList(), averaged)
                .flatMap(List::stream);
    }

    private Map<String, Estimates> fit(Consumer<Consumer<Dataset.Case>> source) {
        Map<String, Estimates> estimates = new LinkedHashMap<>();
        List<Dimension> needed = dimensions().distinct().toList();
        Set<Dimension> seen = EnumSet.noneOf(Dimension.class);
        AtomicBoolean any = new AtomicBoolean();
        try (Dataset rows = new Dataset(
                design.variables().size(),
                by,
                sink -> source.accept(row -> {
                    any.set(true);
                    List<Dimension> labelled = needed.stream()
                            .filter(dimension -> !row.label(dimension).isEmpty())
                            .toList();
                    seen.addAll(labelled);
                    if (labelled.size() == needed.size()) {
                        sink.accept(row);
                    }
                }))) {
            for (Dimension dimension : needed) {
                if (any.get() && !seen.contains(dimension)) {
                    throw Refusal.input("No row has a " + dimension.key() + ". Add it to the panel, or do without it.");
                }
            }
            rows.forEachGroup(
                    between, (group, observations) -> estimates.put(group, Regression.fit(design, observations)));
        }
        return estimates;
    }

    /** Reads the variables of the rows that have them all and pass the screens. */
    private static final class Selection<T> {
        private final List<Variable<T>> variables;
        private final List<BiPredicate<T, Integer>> screens;

        Selection(PanelRegression regression, Map<String, Variable<T>> known) {
            variables = regression.design().variables().stream()
                    .map(name -> Variables.parse(name, known))
                    .toList();
            screens = regression.screens().stream()
                    .map(screen -> Variables.screen(screen, known))
                    .toList();
        }

        Optional<List<Double>> values(T subject, int year) {
            List<Double> values = new ArrayList<>(variables.size());
            for (Variable<T> variable : variables) {
                variable.of(subject, year).ifPresent(values::add);
            }
            return values.size() == variables.size() && screens.stream().allMatch(screen -> screen.test(subject, year))
                    ? Optional.of(values)
                    : Optional.empty();
        }
    }
}
