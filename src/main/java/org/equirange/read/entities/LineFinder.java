package org.equirange.read.entities;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.read.fields.Captions;
import org.equirange.read.options.AccountsOptions;
import org.equirange.read.options.LineName;
import org.equirange.read.statements.Line;
import org.equirange.read.statements.Statement;
import org.equirange.read.values.Texts;
import org.equirange.support.Spelling;

/** Finds the lines that a user names, and names lines so that they are found again. */
final class LineFinder {
    /** A line, in its statement. */
    record Found(Statement statement, Line line) {}

    /** How an unlabelled total is named. */
    private static final String TOTAL = "Total";

    private final Captions captions;
    private final Map<String, List<Found>> byCaption = new HashMap<>();
    private final Map<String, List<Found>> byWords = new HashMap<>();

    LineFinder(List<Statement> statements, Captions captions) {
        this.captions = captions;
        for (Statement statement : statements) {
            statement.lines().stream().filter(line -> !line.isHeading()).forEach(line -> {
                byCaption
                        .computeIfAbsent(Texts.fold(caption(line)), key -> new ArrayList<>())
                        .add(new Found(statement, line));
                byWords.computeIfAbsent(line.words(), key -> new ArrayList<>()).add(new Found(statement, line));
            });
        }
    }

    /** Every line that fits. A caption is looked for as it is, and then without its numbering and its notes, which change each year. */
    List<Found> all(LineName name) {
        String words = captions.parse(name.caption()).forms().get(0);
        List<Found> found = Optional.ofNullable(byCaption.get(Texts.fold(name.caption())))
                .orElse(
                        words.isEmpty() || name.caption().matches("\\W*\\d{3}.*")
                                ? List.of()
                                : byWords.getOrDefault(words, List.of()))
                .stream()
                .filter(one -> name.sheet().isEmpty()
                        || Texts.fold(sheet(one.statement())).equals(Texts.fold(name.sheet())))
                .filter(one -> name.heading().isEmpty()
                        || Texts.fold(one.line().heading()).equals(Texts.fold(name.heading())))
                .toList();
        return name.occurrence() == 0
                ? found
                : found.stream().skip(name.occurrence() - 1L).limit(1).toList();
    }

    /** The line that gives a field, in each statement that has it. The field's own statement comes before any other. */
    List<Found> forField(Field field, LineName name, AccountsOptions options, String file) {
        List<Found> found = all(name);
        Statement.Kind home = field.kind() == Field.Kind.BALANCE ? Statement.Kind.BALANCE : Statement.Kind.INCOME;
        for (Predicate<Found> better : List.<Predicate<Found>>of(
                one -> one.line().isAmount(),
                one -> one.statement().kind() != Statement.Kind.OTHER,
                one -> one.statement().kind() == home || one.statement().kind() == Statement.Kind.MIXED)) {
            found = found.stream().anyMatch(better)
                    ? found.stream().filter(better).toList()
                    : found;
        }
        if (found.isEmpty()) {
            List<String> known = byCaption.values().stream()
                    .map(lines -> caption(lines.get(0).line()))
                    .sorted()
                    .toList();
            throw options.refuse(
                    field,
                    file + " has no line \"" + name.caption() + '"'
                            + (name.heading().isEmpty() ? "" : " under \"" + name.heading() + '"')
                            + (name.sheet().isEmpty() ? "" : " on the sheet " + name.sheet())
                            + ", and a missing line never counts as 0. Correct the name, or take it out. "
                            + (known.size() > 40
                                    ? "\"equirange inspect\" lists the lines."
                                    : Spelling.suggest(name.caption(), known)));
        }
        IdentityHashMap<Statement, Found> byStatement = new IdentityHashMap<>();
        for (Found one : found) {
            Found other = byStatement.putIfAbsent(one.statement(), one);
            if (other != null
                    && IntStream.range(0, one.statement().periods().size())
                            .anyMatch(p -> Double.compare(
                                            one.line().amount(p), other.line().amount(p))
                                    != 0)) {
                throw options.refuse(
                        field,
                        '"' + name.caption() + "\" stands on lines "
                                + other.line().row().line() + " and "
                                + one.line().row().line() + " of "
                                + one.statement().name() + ". Say which, as in {line: " + name.caption()
                                + (one.line().heading().equals(other.line().heading())
                                        ? ", occurrence: 2}."
                                        : ", heading: " + one.line().heading() + "}."));
            }
        }
        return found.stream().filter(byStatement::containsValue).toList();
    }

    /** The shortest name that finds this line alone. */
    LineName name(Statement statement, Line line, boolean minus) {
        String sheet = sheet(statement);
        for (LineName name : List.of(
                new LineName(caption(line), "", "", 0, minus),
                new LineName(caption(line), "", line.heading(), 0, minus),
                new LineName(caption(line), sheet, "", 0, minus),
                new LineName(caption(line), sheet, line.heading(), 0, minus))) {
            if (all(name).size() == 1) {
                return name;
            }
        }
        List<Found> alike = all(new LineName(caption(line), "", "", 0, minus));
        return new LineName(
                caption(line),
                "",
                "",
                1 + alike.stream().map(Found::line).toList().indexOf(line),
                minus);
    }

    /** A file without sheets goes by its own name, since one entry may name several. */
    private static String sheet(Statement statement) {
        return statement.grid().sheet().orElse(statement.grid().source().name().replaceFirst(".*/", ""));
    }

    private static String caption(Line line) {
        return Texts.fold(line.caption()).isEmpty() ? TOTAL : line.caption();
    }
}
