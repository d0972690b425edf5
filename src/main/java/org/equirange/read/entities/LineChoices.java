package org.equirange.read.entities;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.equirange.panel.Field;
import org.equirange.read.options.AccountsOptions;
import org.equirange.read.options.FileGroups;
import org.equirange.read.options.LineName;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.statements.Line;
import org.equirange.read.statements.Statement;
import org.equirange.read.statements.StatementFile;
import org.equirange.read.statements.StatementPeriod;
import org.equirange.read.statements.StatementView;

/**
 * The statements of one entry of accounts, for a person to give each line its field. A line that the study names and the file
 * no longer has is listed, where a run would refuse the file.
 */
public final class LineChoices {
    /** A field that a line goes into, or is taken out of. */
    public record Use(Field field, boolean minus) {}

    /**
     * One line.
     *
     * @param key tells it from every other line of the entry; "" for a heading
     * @param isNew whether a confirmed reading does not list it
     * @param akin the field that it may belong to, and that leaves it out
     */
    public record Row(String key, StatementView.Row shown, List<Use> uses, boolean isNew, Optional<Field> akin) {}

    /** One statement with its lines. */
    public record Part(StatementView view, Statement.Kind kind, List<Row> rows) {}

    private final List<StatementFile> files;
    private final PanelOptions options;
    private final AccountsOptions given;
    private final LineFinder finder;
    private final Map<String, LineFinder.Found> byKey = new LinkedHashMap<>();
    private final List<String> gone = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private final Set<Line> akin = new HashSet<>();

    public LineChoices(FileGroups.Group group) {
        files = EntityFigures.files(group);
        options = group.options();
        given = options.stated().accounts().orElseThrow();
        finder = new LineFinder(
                files.stream().flatMap(file -> file.statements().stream()).toList(),
                files.get(0).dictionary().profiles().captions());
        Map<Field, List<LineName>> named = new EnumMap<>(Field.class);
        given.lines().forEach((field, names) -> named.put(field, present(names)));
        named.values().removeIf(names -> names.stream().allMatch(LineName::minus));
        List<LineName> unused = present(given.unused());
        AccountsReading asGiven = read(named, unused);
        Set<Line> unlisted = asGiven.unlisted().stream()
                .filter(one -> given.confirmed())
                .map(LineFinder.Found::line)
                .collect(Collectors.toSet());
        // What is shown must be what a confirmation writes, so the lines that captions gave are named too.
        asGiven.asSettings().lines().forEach(named::putIfAbsent);
        describe(read(named, unused), unlisted);
    }

    /** The last whole year that any of its statements has; 0 without one. */
    public int lastYear() {
        return files.stream()
                .flatMap(file -> file.statements().stream())
                .flatMap(statement -> statement.periods().stream())
                .filter(StatementPeriod::mayBeYear)
                .mapToInt(StatementPeriod::year)
                .max()
                .orElse(0);
    }

    public List<Part> parts() {
        return parts;
    }

    /** The captions that the study names, and the file does not have. */
    public List<String> gone() {
        return gone.stream().distinct().toList();
    }

    /**
     * The settings under which each line has just these uses. Until a person confirms, a kindred line stays in neither list,
     * so that tests go on naming it.
     */
    public AccountsOptions settings(Map<String, List<Use>> uses, boolean confirmed) {
        Map<Field, List<LineName>> lines = new EnumMap<>(Field.class);
        for (Field field : Field.ALL) {
            List<Term> terms = byKey.entrySet().stream()
                    .flatMap(line -> uses.getOrDefault(line.getKey(), List.of()).stream()
                            .distinct()
                            .filter(use -> use.field() == field)
                            .map(use -> new Term(line.getValue(), use.minus())))
                    .sorted(Comparator.comparing(Term::minus))
                    .toList();
            if (!terms.isEmpty()) {
                lines.put(field, names(field, terms));
            }
        }
        Set<Line> unused = new HashSet<>();
        read(lines, List.of()).unlisted().stream()
                .map(LineFinder.Found::line)
                .filter(line -> confirmed || !akin.contains(line))
                .forEach(unused::add);
        // The reader would take a field that has no line from any caption that fits it.
        boolean more = true;
        while (more) {
            more = unused.addAll(takenByCaption(read(lines, names(unused))));
        }
        return new AccountsOptions(given.setting(), lines, names(unused), confirmed, given.year());
    }

    private record Term(LineFinder.Found found, boolean minus) {}

    private List<LineName> names(Field field, List<Term> terms) {
        Collection<List<Term>> byStatement = terms.stream()
                .collect(groupingBy(
                        term -> term.found().statement().lines().get(0), LinkedHashMap::new, Collectors.toList()))
                .values();
        List<LineName> names = terms.stream()
                .map(term -> finder.name(term.found().statement(), term.found().line(), term.minus()))
                .toList();
        if (names.stream().allMatch(LineName::minus)) {
            throw given.refuse(
                    field, "a line is taken out of " + field.key() + ", and no line gives it. Choose its total too.");
        }
        if (byStatement.size() == 1) {
            return names;
        }
        Function<List<Term>, List<String>> captions = some -> some.stream()
                .map(term -> term.minus() + term.found().line().words())
                .toList();
        if (byStatement.stream().map(captions).distinct().count() == 1) {
            // Where each year has its own sheet, the captions alone serve for all of them.
            return byStatement.iterator().next().stream()
                    .map(term -> names.get(terms.indexOf(term)))
                    .map(name -> new LineName(name.caption(), "", name.heading(), 0, name.minus()))
                    .toList();
        }
        List<Statement> statements = byStatement.stream()
                .map(some -> some.get(0).found().statement())
                .toList();
        if (statements.stream().map(Statement::kind).distinct().count() < statements.size()) {
            throw given.refuse(
                    field,
                    "the lines of " + field.key()
                            + " stand in several statements of one kind, and differ between them, so their sum could count a year twice. Choose the same lines in each, or add the file once for each sheet.");
        }
        return names;
    }

    private List<LineName> names(Set<Line> lines) {
        return byKey.values().stream()
                .filter(one -> lines.contains(one.line()))
                .map(one -> finder.name(one.statement(), one.line(), false))
                .toList();
    }

    private static List<Line> takenByCaption(AccountsReading reading) {
        return reading.figures().stream()
                .filter(figure -> !reading.isAssigned(figure.field()))
                .flatMap(figure -> figure.parts().stream())
                .map(part -> part.term().line())
                .toList();
    }

    private List<LineName> present(List<LineName> names) {
        Map<Boolean, List<LineName>> found = names.stream()
                .collect(Collectors.partitioningBy(name -> !finder.all(name).isEmpty()));
        found.getOrDefault(false, List.of()).forEach(name -> gone.add(name.caption()));
        return found.getOrDefault(true, List.of());
    }

    private AccountsReading read(Map<Field, List<LineName>> lines, List<LineName> unused) {
        AccountsOptions chosen = new AccountsOptions(given.setting(), lines, unused, false, given.year());
        PanelOptions.Stated stated = options.stated();
        return new AccountsReading(
                files, options.with(stated.ofEntity(stated.firm().orElseThrow(), Optional.empty(), chosen)));
    }

    private void describe(AccountsReading reading, Set<Line> unlisted) {
        Map<Line, List<Use>> uses = new HashMap<>();
        Map<Line, Field> leftOut = new HashMap<>();
        for (NamedFigure figure : reading.figures()) {
            figure.parts()
                    .forEach(part -> uses.computeIfAbsent(part.term().line(), line -> new ArrayList<>())
                            .add(new Use(figure.field(), part.minus())));
            reading.leftOut(figure, figure.parts().get(0).statement())
                    .forEach(line -> leftOut.put(line, figure.field()));
        }
        akin.addAll(leftOut.keySet());
        List<StatementView> views = reading.views();
        for (int s = 0; s < views.size(); s++) {
            Statement statement = reading.readings().get(s).statement();
            List<Row> rows = new ArrayList<>();
            for (int i = 0; i < statement.lines().size(); i++) {
                Line line = statement.lines().get(i);
                String key = line.isHeading() ? "" : s + "-" + i;
                if (!line.isHeading()) {
                    byKey.put(key, new LineFinder.Found(statement, line));
                }
                rows.add(new Row(
                        key,
                        views.get(s).rows().get(i),
                        uses.getOrDefault(line, List.of()),
                        unlisted.contains(line),
                        Optional.ofNullable(leftOut.get(line))));
            }
            parts.add(new Part(views.get(s), statement.kind(), rows));
        }
    }
}
