package org.equirange.read.entities;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.panel.Provenance;
import org.equirange.read.Limits;
import org.equirange.read.Problem;
import org.equirange.read.options.AccountsOptions;
import org.equirange.read.options.LineName;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.statements.Citations;
import org.equirange.read.statements.Line;
import org.equirange.read.statements.Reading;
import org.equirange.read.statements.Statement;
import org.equirange.read.statements.StatementFile;
import org.equirange.read.statements.StatementView;

/** The statements of one entry of accounts or of monthly figures, read as the user's {@code lines} and {@code unused} say. */
public final class AccountsReading {
    private final AccountsOptions given;
    private final PanelOptions options;
    private final LineFinder finder;
    private final List<Reading> readings = new ArrayList<>();
    private final List<NamedFigure> figures = new ArrayList<>();
    private final Set<Line> unused = new HashSet<>();
    private final List<String> vanished = new ArrayList<>();
    private final String file;
    private final String firmName;
    private final boolean lacksUnit;

    public AccountsReading(List<StatementFile> files, PanelOptions options) {
        this.options = options;
        given = options.stated().accounts().orElseThrow();
        List<Statement> statements =
                files.stream().flatMap(one -> one.statements().stream()).toList();
        file = statements.stream()
                .map(statement -> statement.grid().source().name())
                .distinct()
                .collect(joining(" or "));
        firmName = files.stream()
                .map(StatementFile::firmName)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
        lacksUnit = statements.stream()
                .filter(statement -> statement.kind() != Statement.Kind.OTHER)
                .anyMatch(Statement::lacksUnit);
        finder = new LineFinder(statements, files.get(0).dictionary().profiles().captions());
        for (LineName name : given.unused()) {
            List<LineFinder.Found> found = finder.all(name);
            found.forEach(one -> unused.add(one.line()));
            if (found.isEmpty()) {
                vanished.add(name.caption());
            }
        }
        files.forEach(one -> readings.addAll(Reading.of(one.statements(), options, line -> !unused.contains(line))));
        for (Reading reading : readings) {
            reading.figures().values().stream()
                    .filter(figure -> !given.lines().containsKey(figure.field()))
                    .forEach(figure -> figures.add(new NamedFigure(
                            figure.field(),
                            figure.terms().stream()
                                    .map(term -> new NamedFigure.Part(reading.statement(), term, false))
                                    .toList())));
        }
        given.lines().forEach((field, names) -> figures.addAll(NamedFigure.of(field, names, finder, given, file)));
    }

    /** "" if no title gives one. */
    public String firmName() {
        return firmName;
    }

    public List<Reading> readings() {
        return readings;
    }

    /** Those that the user named, and those that the captions gave for the other fields. */
    public List<NamedFigure> figures() {
        return figures;
    }

    boolean isAssigned(Field field) {
        return given.lines().containsKey(field);
    }

    /** The kindred lines of a statement that a figure leaves out, unless the user has given them another use. */
    public List<Line> leftOut(NamedFigure figure, Statement statement) {
        return Reading.akin(
                figure.field(),
                statement,
                figure::covers,
                line -> !unused.contains(line)
                        && figures.stream()
                                .noneMatch(other -> isAssigned(other.field())
                                        && other.parts().stream()
                                                .anyMatch(part ->
                                                        part.term().line().equals(line))));
    }

    /** A confirmation holds while the file has exactly the lines that the study lists. */
    Provenance.Confirmation confirmation() {
        if (!given.confirmed()) {
            return Provenance.Confirmation.UNCONFIRMED;
        }
        return vanished.isEmpty() && unlisted().isEmpty()
                ? Provenance.Confirmation.CONFIRMED
                : Provenance.Confirmation.LAPSED;
    }

    List<LineFinder.Found> unlisted() {
        Set<Line> named = figures.stream()
                .filter(figure -> isAssigned(figure.field()))
                .flatMap(figure -> figure.parts().stream())
                .map(part -> part.term().line())
                .collect(Collectors.toSet());
        return amounts()
                .filter(one -> !named.contains(one.line()) && !unused.contains(one.line()))
                .toList();
    }

    /** The lines of the income statement and of the balance sheet. */
    Stream<LineFinder.Found> amounts() {
        return readings.stream()
                .map(Reading::statement)
                .filter(statement ->
                        statement.kind() != Statement.Kind.OTHER && statement.kind() != Statement.Kind.CASH_FLOW)
                .flatMap(statement -> statement.lines().stream()
                        .filter(Line::isAmount)
                        .map(line -> new LineFinder.Found(statement, line)));
    }

    List<Problem> problems() {
        List<Problem> problems = new ArrayList<>();
        boolean anyScaled = Citations.anyScaled(readings);
        for (Reading reading : readings) {
            Statement statement = reading.statement();
            List<NamedFigure> own = figures.stream()
                    .filter(figure -> figure.parts().stream()
                            .anyMatch(part -> part.statement().isSame(statement)))
                    .toList();
            if (own.isEmpty() && statement.kind() == Statement.Kind.OTHER) {
                continue;
            }
            problems.addAll(statement.problems());
            Set<Long> named = own.stream()
                    .filter(figure -> isAssigned(figure.field()))
                    .flatMap(figure -> Stream.concat(
                            figure.parts().stream().map(part -> part.term().line()),
                            Stream.ofNullable(reading.figures().get(figure.field()))
                                    .map(replaced -> replaced.terms().get(0).line())))
                    .map(line -> line.row().line())
                    .collect(Collectors.toSet());
            reading.problems().stream()
                    .filter(problem -> !named.contains(problem.line()))
                    .forEach(problems::add);
            problems.addAll(statement.kind() == Statement.Kind.OTHER ? List.of() : reading.misfits());
            problems.addAll(own.isEmpty() ? List.of() : Citations.unitDoubt(statement, anyScaled, options));
            own.forEach(figure -> leftOut(figure, statement)
                    .forEach(line -> problems.add(Citations.leftOut(statement, figure.field(), line))));
        }
        figures.stream()
                .filter(figure -> isAssigned(figure.field()))
                .forEach(figure -> figure.unsigned()
                        .forEach(part -> problems.add(part.statement()
                                .problem(
                                        part.term().line(),
                                        Problem.Code.ASSUMED,
                                        "No sum shows whether this line is a credit or a debit, so it counts as it would if it alone were "
                                                + figure.field().key() + ". Check the sign."))));
        if (confirmation() == Provenance.Confirmation.LAPSED) {
            String remedy =
                    ", so the confirmation has lapsed. List every line under lines or unused, as \"equirange init\" does.";
            unlisted().stream()
                    .limit(Limits.TITLE_ROWS)
                    .forEach(one -> problems.add(one.statement()
                            .problem(
                                    one.line(),
                                    Problem.Code.UNUSED_ITEM,
                                    "The study does not list this line" + remedy)));
            vanished.forEach(caption -> problems.add(
                    Problem.about(file, 0, caption, Problem.Code.UNUSED_ITEM, "This line is gone" + remedy)));
        }
        return problems;
    }

    public List<StatementView> views() {
        Map<Line, List<String>> uses = new HashMap<>();
        for (NamedFigure figure : figures) {
            Line first = figure.parts().get(0).term().line();
            figure.parts()
                    .forEach(part -> uses.computeIfAbsent(part.term().line(), line -> new ArrayList<>())
                            .add((figure.parts().size() == 1
                                            ? ""
                                            : part.minus() || part.term().line().isWithin(first)
                                                    ? "taken out of "
                                                    : "in the sum for ")
                                    + figure.field().key()));
        }
        return readings.stream()
                .map(Reading::statement)
                .map(statement -> StatementView.of(
                        statement,
                        uses,
                        figures.stream()
                                .filter(figure ->
                                        figure.parts().get(0).statement().isSame(statement))
                                .collect(Collectors.toMap(
                                        NamedFigure::field, figure -> leftOut(figure, statement), (a, b) -> a))))
                .toList();
    }

    /** The whole reading as settings, for a person to check. A kindred line is in neither list, so that tests name it until someone decides. */
    public AccountsOptions asSettings() {
        Map<Field, List<LineName>> lines = new EnumMap<>(Field.class);
        Set<Line> named = new HashSet<>();
        Map<Field, Long> sources = figures.stream().collect(groupingBy(NamedFigure::field, counting()));
        for (NamedFigure figure : figures) {
            Line first = figure.parts().get(0).term().line();
            // Where each year has its own sheet, the captions alone serve for all of them.
            boolean several = sources.getOrDefault(figure.field(), 0L) > 1;
            List<LineName> names = figure.parts().stream()
                    .map(part -> finder.name(
                            part.statement(),
                            part.term().line(),
                            part.minus() || part.term().line().isWithin(first)))
                    .map(name -> several ? new LineName(name.caption(), "", name.heading(), 0, name.minus()) : name)
                    .toList();
            if (lines.putIfAbsent(figure.field(), names) == null) {
                names.forEach(name -> finder.all(name).forEach(one -> named.add(one.line())));
            }
        }
        Set<Line> akin = figures.stream()
                .flatMap(figure -> leftOut(figure, figure.parts().get(0).statement()).stream())
                .collect(Collectors.toSet());
        List<LineName> rest = amounts()
                .filter(one -> !named.contains(one.line()) && !akin.contains(one.line()))
                .map(one -> finder.name(one.statement(), one.line(), false))
                .toList();
        return new AccountsOptions(given.setting(), lines, rest, false, given.year());
    }

    /** Whether neither a statement nor the user gives its amounts a unit. */
    boolean lacksUnit() {
        return lacksUnit;
    }
}
