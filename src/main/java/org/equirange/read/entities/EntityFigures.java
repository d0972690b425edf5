package org.equirange.read.entities;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Provenance;
import org.equirange.read.Problem;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.Grid;
import org.equirange.read.fields.Unit;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.options.Entity;
import org.equirange.read.options.FileGroups;
import org.equirange.read.options.LineName;
import org.equirange.read.statements.StatementFile;
import org.equirange.read.statements.StatementView;
import org.equirange.support.Refusal;
import org.equirange.support.StoredValues;

/** One entity's figures, from all its accounts and from what is typed into the study. */
public final class EntityFigures {
    /** What a typed figure cites as its file. */
    private static final String STUDY = "the study file";

    private final Entity entity;
    private final SortedMap<Integer, Map<Field, Amount>> years = new TreeMap<>();
    private final List<Problem> problems = new ArrayList<>();
    private final List<Supplier<List<StatementView>>> views = new ArrayList<>();
    private final Set<Provenance.Confirmation> confirmations = EnumSet.of(Provenance.Confirmation.NOT_ASKED);
    private String currency;
    private String name = "";
    private boolean lacksUnit;

    /** Takes the groups of files that are the entity's. */
    public EntityFigures(Entity entity, List<FileGroups.Group> accounts) {
        this.entity = entity;
        currency = entity.attributes().getOrDefault(Attribute.CURRENCY, "");
        List<Amount> amounts = new ArrayList<>();
        accounts.forEach(group -> amounts.addAll(read(group)));
        // The best come first, so that each of the others is compared with the one that counts.
        amounts.sort(Comparator.comparingInt((Amount amount) -> -amount.report())
                .thenComparing(amount -> !amount.isAssigned())
                .thenComparingInt(amount -> amount.unit().exponent()));
        amounts.forEach(this::add);
        entity.figures().forEach(this::type);
        years.values().forEach(this::dropContradicted);
    }

    /** The statements of one entry, or a refusal that says what the files lack. */
    public static AccountsReading statements(FileGroups.Group group) {
        return new AccountsReading(files(group), group.options());
    }

    static List<StatementFile> files(FileGroups.Group group) {
        List<StatementFile> files = new ArrayList<>();
        for (Source source : group.sources()) {
            StatementFile file = StatementFile.read(
                    InputFormat.grids(source, group.options().dialect()),
                    group.options(),
                    group.options().dictionary());
            if (file.statements().isEmpty()) {
                throw Refusal.input(
                        source.name()
                                + ": no statement is found. It needs captions down its side, and the years over the figures or in a title, as in \"1 January to 31 December 2024\"."
                                + " If it has one year and does not name it, set year. A table with a row for each year belongs under panel.files, with firm.");
            }
            files.add(file);
        }
        return files;
    }

    private List<Amount> read(FileGroups.Group group) {
        Optional<TrialBalance> ledger = ledger(group);
        if (ledger.isPresent()) {
            LedgerAmounts accounts = new LedgerAmounts(ledger.get(), group.options());
            problems.addAll(accounts.problems());
            confirmations.add(accounts.confirmation());
            views.add(() -> List.of(accounts.view()));
            return accounts.amounts();
        }
        AccountsReading accounts = statements(group);
        problems.addAll(accounts.problems());
        confirmations.add(accounts.confirmation());
        views.add(accounts::views);
        lacksUnit |= accounts.lacksUnit();
        name = name.isEmpty() ? accounts.firmName() : name;
        List<Amount> amounts = new StatementAmounts(accounts, problems::add).read();
        if (amounts.isEmpty()) {
            throw Refusal.input(
                    group.sources().get(0).name() + " gives no figure of a whole year. \"equirange inspect "
                            + group.sources().get(0).name()
                            + "\" shows its periods and its lines. Name those of each field under lines, as in lines: {revenue: [Net sales]}.");
        }
        return amounts;
    }

    /** A workbook may hold a trial balance beside its statements. That is read only if the user's lines are numbers of accounts. */
    public static Optional<TrialBalance> ledger(FileGroups.Group group) {
        List<LineName> names = group.options().stated().accounts().orElseThrow().lines().values().stream()
                .flatMap(List::stream)
                .toList();
        List<Grid> grids =
                InputFormat.grids(group.sources().get(0), group.options().dialect());
        boolean wanted = names.isEmpty()
                ? grids.size() == 1
                        || grids.get(0).separator().isPresent()
                        || !StatementFile.read(
                                        grids, group.options(), group.options().dictionary())
                                .hasFields()
                : names.stream().allMatch(line -> line.caption().matches("[\\d\\s.–-]+"));
        return wanted && group.sources().size() == 1 ? TrialBalance.read(grids, group.options()) : Optional.empty();
    }

    private void add(Amount amount) {
        String own = amount.unit().currency();
        if (!own.isEmpty()
                && !currency.isEmpty()
                && !own.equals(currency)
                && amount.field().isAmount()) {
            throw Refusal.input(amount.place() + " is in " + own + ", and the other figures of " + entity.id()
                    + " are in " + currency + ". Give all its accounts in one currency.");
        }
        currency = currency.isEmpty() ? own : currency;
        Amount winner = years.computeIfAbsent(amount.year(), year -> new EnumMap<>(Field.class))
                .putIfAbsent(amount.field(), amount);
        int coarser =
                winner == null || winner.unit().exponent() == amount.unit().exponent()
                        ? Integer.MIN_VALUE
                        : Math.max(winner.unit().exponent(), amount.unit().exponent());
        if (winner == null || Math.abs(winner.value() - amount.value()) <= Math.pow(10, coarser)) {
            return;
        }
        if (winner.report() == amount.report() && winner.isAssigned() == amount.isAssigned()) {
            throw Refusal.input(
                    winner.place() + " gives " + Figures.amount(winner.value()) + " as the "
                            + amount.field().key() + " of " + entity.id() + " for " + amount.year() + ", and "
                            + amount.place() + " gives " + Figures.amount(amount.value())
                            + ". Neither is the later report. Choose a sheet with sheet, or name the line that counts under lines.");
        }
        superseded(amount, winner, winner.report() > amount.report() ? "is the later report" : "is named under lines");
    }

    private void type(Entity.TypedYear typed) {
        typed.figures().forEach((field, value) -> {
            Amount amount = new Amount(
                    field,
                    typed.year(),
                    typed.end(),
                    Unit.NONE,
                    true,
                    typed.year(),
                    List.of(new Provenance.Citation(
                            field,
                            typed.year(),
                            Provenance.Use.PART,
                            STUDY,
                            "",
                            "",
                            "typed for " + typed.key(),
                            value)));
            Amount loser = years.computeIfAbsent(typed.year(), year -> new EnumMap<>(Field.class))
                    .put(field, amount);
            if (loser != null && loser.value() != value) {
                superseded(loser, amount, "has it typed");
            }
        });
    }

    /** A subtotal that was only read by its caption gives way, and is derived, where the user has defined the figures around it otherwise. */
    private void dropContradicted(Map<Field, Amount> year) {
        ToDoubleFunction<Field> value =
                field -> Optional.ofNullable(year.get(field)).map(Amount::value).orElse(Double.NaN);
        Predicate<Field> assigned = field ->
                Optional.ofNullable(year.get(field)).filter(Amount::isAssigned).isPresent();
        double gross = value.applyAsDouble(Field.GROSS_PROFIT);
        double derived = value.applyAsDouble(Field.REVENUE) - value.applyAsDouble(Field.COGS);
        boolean regrouped = (assigned.test(Field.REVENUE) || assigned.test(Field.COGS))
                && !assigned.test(Field.GROSS_PROFIT)
                && differs(year, Field.GROSS_PROFIT, derived);
        if (regrouped || Double.isNaN(gross)) {
            gross = derived;
            follow(year, Field.GROSS_PROFIT);
        }
        if ((regrouped
                        || Stream.of(Field.REVENUE, Field.COGS, Field.GROSS_PROFIT, Field.OPERATING_PROFIT)
                                .anyMatch(assigned))
                && !assigned.test(Field.OPERATING_EXPENSES)
                && differs(year, Field.OPERATING_EXPENSES, gross - value.applyAsDouble(Field.OPERATING_PROFIT))) {
            follow(year, Field.OPERATING_EXPENSES);
        }
    }

    /** By more than the rounding of three figures. */
    private static boolean differs(Map<Field, Amount> year, Field field, double derived) {
        Amount printed = year.get(field);
        return printed != null
                && Math.abs(printed.value() - derived)
                        > 1.5 * Math.pow(10, printed.unit().exponent());
    }

    private void follow(Map<Field, Amount> year, Field field) {
        Amount printed = year.remove(field);
        if (printed != null) {
            note(
                    printed,
                    Problem.Code.ASSUMED,
                    "The figures that the study assigns do not give this one, so " + field.key()
                            + " is derived from them instead.");
        }
    }

    private void superseded(Amount loser, Amount winner, String reason) {
        note(
                loser,
                Problem.Code.SUPERSEDED,
                "The " + winner.field().key() + " is " + Figures.amount(winner.value()) + " instead, from "
                        + winner.place() + ", which " + reason + ".");
    }

    private void note(Amount amount, Problem.Code code, String message) {
        Provenance.Citation first = amount.citations().get(0);
        problems.add(new Problem(
                first.file() + (first.sheet().isEmpty() ? "" : " [" + first.sheet() + "]"),
                first.cell().isEmpty() ? 0 : Long.parseLong(first.cell().replaceAll("\\D", "")),
                entity.id(),
                amount.year(),
                amount.text(),
                StoredValues.text(amount.value()),
                code,
                false,
                message));
    }

    public List<Integer> years() {
        return List.copyOf(years.keySet());
    }

    public OptionalDouble figure(Field field, int year) {
        return amounts(year)
                .filter(amount -> amount.field() == field)
                .mapToDouble(Amount::value)
                .findAny();
    }

    /** The lines that give a field in its latest year; "" if nothing does. */
    public String source(Field field) {
        return years.keySet().stream()
                .flatMap(this::amounts)
                .filter(amount -> amount.field() == field)
                .map(Amount::text)
                .reduce("", (a, b) -> b);
    }

    /** The last day of a year, if any source gives it. */
    public Optional<LocalDate> end(int year) {
        return amounts(year).flatMap(amount -> amount.end().stream()).max(Comparator.naturalOrder());
    }

    /** As the study says, or else as the accounts do. */
    public String text(Attribute attribute) {
        return attribute == Attribute.CURRENCY
                ? currency
                : entity.attributes().getOrDefault(attribute, attribute == Attribute.NAME ? name : "");
    }

    public Provenance provenance() {
        Provenance.Confirmation weakest = Stream.of(
                        Provenance.Confirmation.LAPSED,
                        Provenance.Confirmation.UNCONFIRMED,
                        Provenance.Confirmation.CONFIRMED,
                        Provenance.Confirmation.NOT_ASKED)
                .filter(confirmations::contains)
                .findFirst()
                .orElseThrow();
        return new Provenance(
                years.keySet().stream()
                        .flatMap(this::amounts)
                        .flatMap(amount -> amount.citations().stream())
                        .toList(),
                weakest);
    }

    public boolean lacksUnit() {
        return lacksUnit;
    }

    public List<Problem> problems() {
        return problems.stream()
                .map(problem -> problem.ofFirm(entity.id(), problem.year()))
                .distinct()
                .toList();
    }

    public List<StatementView> views() {
        return views.stream().flatMap(view -> view.get().stream()).toList();
    }

    private Stream<Amount> amounts(int year) {
        return years.getOrDefault(year, Map.of()).values().stream();
    }
}
