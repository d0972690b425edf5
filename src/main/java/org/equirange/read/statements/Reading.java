package org.equirange.read.statements;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.read.Problem;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.LineItem;
import org.equirange.read.options.PanelOptions;

/**
 * What one statement gives, once the other statements of its file have had their say.
 *
 * @param years the years for which its figures count; empty for all
 * @param leftOut for each field, the lines that are akin to it and are no part of it
 */
public record Reading(
        Statement statement,
        Map<Field, Figure> figures,
        Set<Integer> years,
        Map<Field, List<Line>> leftOut,
        List<Problem> problems) {
    /** The totals of a statement have no lines that could belong to them and do not. */
    private static final Set<Field> WITH_KIN =
            EnumSet.of(Field.REVENUE, Field.COGS, Field.RECEIVABLES, Field.INVENTORY, Field.PAYABLES);
    /** What a note may supply. Its totals are those of a segment, a pension plan or a company that was bought. */
    private static final Set<Field> IN_NOTES = EnumSet.of(
            Field.RESEARCH,
            Field.DEPRECIATION,
            Field.ADVERTISING,
            Field.STAFF_COSTS,
            Field.EMPLOYEES,
            Field.DIVIDENDS,
            Field.EBITDA,
            Field.MARKET_CAP,
            Field.CAPEX,
            Field.RECEIVABLES,
            Field.PAYABLES,
            Field.INVENTORY,
            Field.PASS_THROUGH_COSTS,
            Field.DEBT);

    private static final int TITLED = 0;
    private static final int UNTITLED = 1;
    private static final int FOREIGN = 2;
    private static final int NEVER = 3;

    /** A field comes from its own statement. Another region supplies only a field that the statements lack, and only for their years. */
    public static List<Reading> of(List<Statement> statements, PanelOptions options, Predicate<Line> usable) {
        List<Reading> readings = new ArrayList<>();
        Map<Field, Figure> ofAllOwners = new EnumMap<>(Field.class);
        for (Statement statement : statements) {
            FieldChooser chooser = new FieldChooser(statement, options, usable);
            Map<Field, Figure> figures = chooser.choose();
            chooser.ofAllOwners.forEach(ofAllOwners::putIfAbsent);
            readings.add(new Reading(
                    statement,
                    figures,
                    new HashSet<>(),
                    new EnumMap<>(Field.class),
                    new ArrayList<>(statement.kind() == Statement.Kind.OTHER ? List.of() : chooser.problems)));
        }
        keepBest(readings);
        matchOwners(readings, ofAllOwners);
        for (Reading reading : readings) {
            reading.figures.forEach((field, figure) -> {
                reading.leftOut.put(field, akin(field, reading.statement, figure::covers, usable));
                if (!figure.assumption().isEmpty()) {
                    reading.problems.add(reading.statement.problem(
                            figure.terms().get(0).line(), Problem.Code.ASSUMED, figure.assumption()));
                }
            });
        }
        return readings;
    }

    /** Only what decides between statements, for a vendor's list: the fields that each of them may give. */
    public static List<Reading> ofLists(List<Statement> statements) {
        List<Reading> readings = new ArrayList<>();
        for (Statement statement : statements) {
            Map<Field, Figure> figures = new EnumMap<>(Field.class);
            statement.lines().stream()
                    .filter(line -> !line.isHeading() && line.meaning.item() != LineItem.MEMO)
                    .forEach(line -> line.header()
                            .flatMap(Header::field)
                            .ifPresent(field -> figures.putIfAbsent(
                                    field, new Figure(field, List.of(new Figure.Term(line, 1)), ""))));
            readings.add(new Reading(statement, figures, new HashSet<>(), Map.of(), new ArrayList<>()));
        }
        keepBest(readings);
        return readings;
    }

    /** The lines of a statement that may belong to a field, and that its figure does not cover. */
    public static List<Line> akin(Field field, Statement statement, Predicate<Line> covered, Predicate<Line> usable) {
        Set<Line> lines = statement.lines().stream()
                .filter(line -> WITH_KIN.contains(field)
                        && line.isAmount()
                        && !line.isZero()
                        && line.meaning.isKnown()
                        && line.meaning.item().field().equals(Optional.of(field)))
                .filter(usable.and(covered.negate()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        return lines.stream()
                .filter(line -> line.total == null || !lines.contains(line.total))
                .toList();
    }

    public boolean counts(int period) {
        return years.isEmpty() || years.contains(statement.periods().get(period).year());
    }

    /** The totals that do not add up, as problems. */
    public List<Problem> misfits() {
        return statement.misfits().stream()
                .map(misfit -> Problem.ofCell(
                        statement.name(),
                        misfit.total().row().line(),
                        misfit.total().name(),
                        misfit.total().text(misfit.period()),
                        Problem.Code.INCONSISTENT,
                        "Under \"" + statement.periods().get(misfit.period()).heading() + "\" this total is "
                                + Figures.amount(misfit.total().amount(misfit.period())) + ", but its lines add up to "
                                + Figures.amount(misfit.sum()) + ". Check them against the accounts."))
                .toList();
    }

    private static void keepBest(List<Reading> readings) {
        boolean onlyNotes = readings.stream()
                .allMatch(reading -> reading.statement.kind() == Statement.Kind.OTHER || reading.figures.isEmpty());
        IdentityHashMap<Reading, Map<Field, Integer>> ranks = new IdentityHashMap<>();
        Map<Field, Integer> best = new EnumMap<>(Field.class);
        for (Reading reading : readings) {
            Map<Field, Integer> own = ranks.computeIfAbsent(reading, key -> new EnumMap<>(Field.class));
            reading.figures.keySet().forEach(field -> own.put(field, onlyNotes ? UNTITLED : reading.rank(field)));
            // Quarters do not keep a sheet of years from giving a field.
            if (reading.statement.periods().stream().anyMatch(StatementPeriod::mayBeYear)) {
                own.forEach((field, rank) -> best.merge(field, rank, Math::min));
            }
        }
        int leading = best.values().stream().min(Integer::compare).orElse(TITLED);
        Set<Integer> years = readings.stream()
                .filter(reading -> requireNonNull(ranks.get(reading)).containsValue(leading))
                .flatMap(reading -> reading.statement.periods().stream())
                .map(StatementPeriod::year)
                .collect(Collectors.toSet());
        Set<String> leadingSheets = readings.stream()
                .filter(reading -> requireNonNull(ranks.get(reading)).containsValue(leading))
                .map(reading -> reading.statement.name())
                .collect(Collectors.toSet());
        Map<Field, List<Reading>> suppliers = new EnumMap<>(Field.class);
        for (Reading reading : readings) {
            Map<Field, Integer> own = requireNonNull(ranks.get(reading));
            reading.figures
                    .keySet()
                    .removeIf(field ->
                            own.getOrDefault(field, NEVER) > Math.min(FOREIGN, best.getOrDefault(field, FOREIGN)));
            if (!own.containsValue(leading)) {
                reading.years.addAll(years);
            }
            reading.figures.keySet().stream()
                    .filter(field -> own.getOrDefault(field, NEVER) > leading
                            && reading.statement.periods().stream().anyMatch(StatementPeriod::mayBeYear)
                            && (reading.statement.kind() == Statement.Kind.OTHER
                                    || (!reading.statement.isTitled()
                                            && !leadingSheets.contains(reading.statement.name()))))
                    .forEach(field -> suppliers
                            .computeIfAbsent(field, key -> new ArrayList<>())
                            .add(reading));
        }
        suppliers.forEach(Reading::supply);
    }

    /** Notes that disagree supply nothing. */
    private static void supply(Field field, List<Reading> notes) {
        Map<Integer, Double> byYear = new HashMap<>();
        boolean agree = true;
        for (Reading note : notes) {
            for (int p = 0; p < note.statement.periods().size(); p++) {
                double value = requireNonNull(note.figures.get(field)).value(p);
                StatementPeriod period = note.statement.periods().get(p);
                agree &= Double.isNaN(value)
                        || !period.mayBeYear()
                        || byYear.computeIfAbsent(period.year(), year -> value) == value;
            }
        }
        Reading first = notes.get(0);
        first.problems.add(first.statement.problem(
                requireNonNull(first.figures.get(field)).terms().get(0).line(),
                Problem.Code.ASSUMED,
                "The statements have no " + field.key()
                        + (agree
                                ? ", so it is taken from here."
                                : ", and this line disagrees with another outside them, so neither is read.")));
        if (!agree) {
            notes.forEach(note -> note.figures.remove(field));
        }
    }

    private int rank(Field field) {
        Statement.Kind kind = statement.kind();
        if (kind == Statement.Kind.OTHER) {
            return IN_NOTES.contains(field) ? FOREIGN : NEVER;
        }
        boolean ofCashFlow = LineItem.of(field)
                .filter(item -> item.place() == LineItem.Place.CASH_FLOW || item == LineItem.DEPRECIATION)
                .isPresent();
        if (kind == Statement.Kind.CASH_FLOW) {
            // Only this statement has all depreciation. Under the name of a balance, it has the year's change.
            return ofCashFlow
                    ? TITLED
                    : field.kind() == Field.Kind.FLOW
                                    && field != Field.TAX_EXPENSE
                                    && field != Field.INTEREST_EXPENSE
                                    && field != Field.REVENUE
                                    && field != Field.OPERATING_PROFIT
                            ? FOREIGN
                            : NEVER;
        }
        // A statement of comprehensive income repeats the profit, and a second one of balances may have only a few.
        boolean whole = Stream.of(
                        Field.REVENUE,
                        Field.OPERATING_PROFIT,
                        Field.PRETAX_PROFIT,
                        Field.TOTAL_ASSETS,
                        Field.CURRENT_ASSETS,
                        Field.CURRENT_LIABILITIES,
                        Field.EQUITY)
                .anyMatch(figures::containsKey);
        return statement.isTitled() && whole && !ofCashFlow ? TITLED : UNTITLED;
    }

    /** Where profit or equity is printed only with minority interests, the other is taken with them too. */
    private static void matchOwners(List<Reading> readings, Map<Field, Figure> ofAllOwners) {
        Function<Field, Optional<Reading>> giving = field -> readings.stream()
                .filter(reading -> reading.figures.containsKey(field))
                .findFirst();
        Function<Field, LineItem> item = field -> giving.apply(field)
                .map(reading -> requireNonNull(reading.figures.get(field))
                        .terms()
                        .get(0)
                        .line()
                        .meaning
                        .item())
                .orElse(LineItem.OTHER);
        Field changed = item.apply(Field.EQUITY) == LineItem.GROUP_EQUITY
                        && item.apply(Field.NET_INCOME) == LineItem.PARENT_PROFIT
                ? Field.NET_INCOME
                : item.apply(Field.NET_INCOME) == LineItem.GROUP_PROFIT
                                && item.apply(Field.EQUITY) == LineItem.PARENT_EQUITY
                        ? Field.EQUITY
                        : null;
        Figure other = changed == null ? null : ofAllOwners.get(changed);
        if (other != null) {
            giving.apply(other.field())
                    .filter(reading -> reading.statement
                            .lines()
                            .contains(other.terms().get(0).line()))
                    .ifPresent(reading -> reading.figures.put(other.field(), other));
        }
    }
}
