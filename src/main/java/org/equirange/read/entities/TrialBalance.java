package org.equirange.read.entities;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.panel.Figures;
import org.equirange.read.Limits;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.fields.Captions;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.LineItem;
import org.equirange.read.fields.Unit;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.statements.Figure;
import org.equirange.read.statements.StatementFile;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.MarkEvidence;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;
import org.equirange.support.StoredValues;

/** A list of a ledger's accounts, each with its debit and its credit, or with a balance. */
public record TrialBalance(Grid grid, List<Account> accounts, Unit unit) {
    private static final Pattern NUMBER_AND_NAME = Pattern.compile("(\\d+(?:[.-]\\d+)*)\\W*(.*)");

    /** One account, with its balance as credit less debit in whole units. */
    public record Account(String number, String name, long line, String cell, double credit) {}

    /** The columns of a header; −1 for one that it lacks. */
    private record Columns(
            CellRow header, int account, List<Integer> debits, List<Integer> credits, List<Integer> balances) {
        boolean isComplete() {
            return account >= 0 && (!balances.isEmpty() || (!debits.isEmpty() && !credits.isEmpty()));
        }
    }

    /** Tells the user how to read a trial balance, if these grids hold one. */
    public static void refuseIfFound(List<Grid> grids, HeaderDictionary dictionary) {
        grids.stream()
                .filter(grid -> header(grid, dictionary).isPresent())
                .findFirst()
                .ifPresent(grid -> {
                    throw needsLines(grid);
                });
    }

    public static Refusal needsLines(Grid grid) {
        return Refusal.input(
                grid.name()
                        + " is a trial balance, which only its accounts' numbers can explain. Name it under an entity's accounts, with its year and the ranges of each field,"
                        + " as in entities: {SUB: {accounts: [{file: "
                        + grid.source().name()
                        + ", year: 2024, lines: {revenue: [4000-4999], cogs: [5000-5499], operating_expenses: [5500-7999]}}]}}.");
    }

    public static Optional<TrialBalance> read(List<Grid> grids, PanelOptions options) {
        HeaderDictionary dictionary = options.dictionary();
        List<Grid> found = grids.stream()
                .filter(grid -> header(grid, dictionary).isPresent())
                .toList();
        if (found.size() > 1 && found.get(0).sheet().isPresent()) {
            throw Refusal.input(
                    found.get(0).source().name() + " has a trial balance on several sheets. Choose one with sheet.");
        }
        return found.stream()
                .findFirst()
                .map(grid -> read(grid, header(grid, dictionary).orElseThrow(), options, dictionary));
    }

    private static Optional<Columns> header(Grid grid, HeaderDictionary dictionary) {
        Captions captions = dictionary.profiles().captions();
        return grid.head().stream()
                .map(row -> {
                    Function<LineItem, List<Integer>> columns = item -> IntStream.range(0, Math.min(row.size(), 50))
                            .filter(i -> captions.is(item, row.text(i).replaceAll("\\(.*\\)", "")))
                            .boxed()
                            .toList();
                    return new Columns(
                            row,
                            columns.apply(LineItem.ACCOUNT_COLUMN).stream()
                                    .findFirst()
                                    .orElse(-1),
                            columns.apply(LineItem.DEBIT_COLUMN),
                            columns.apply(LineItem.CREDIT_COLUMN),
                            columns.apply(LineItem.BALANCE_COLUMN));
                })
                .filter(Columns::isComplete)
                .findFirst();
    }

    private static TrialBalance read(Grid grid, Columns columns, PanelOptions options, HeaderDictionary dictionary) {
        CellRow header = columns.header();
        String place = grid.name() + ", line " + header.line();
        boolean twoSided = !columns.debits().isEmpty() && !columns.credits().isEmpty();
        if (twoSided
                ? columns.debits().size() + columns.credits().size() > 2
                : columns.balances().size() > 1) {
            throw Refusal.input(
                    place
                            + ": several columns are headed as debits, credits or balances. Keep only those of the closing balance.");
        }
        // Beside a balance, debit and credit are the year's movements.
        boolean byBalance = columns.balances().size() == 1
                && (!twoSided || columns.balances().get(0) > columns.credits().get(0));
        List<Integer> read = byBalance
                ? columns.balances()
                : List.of(columns.debits().get(0), columns.credits().get(0));
        List<CellRow> rows = StatementFile.rows(grid);
        if (rows.size() > Limits.STATEMENT_LINES) {
            throw Refusal.input(grid.name() + " has over " + Figures.count(Limits.STATEMENT_LINES, "line")
                    + ", which is the limit for a trial balance. Export one line for each account.");
        }
        Unit unit = rows.stream()
                .filter(row -> row.line() <= header.line())
                .flatMap(row -> row.texts().stream())
                .map(dictionary.units()::inTitle)
                .reduce(Unit.NONE, Unit::and);
        double factor = options.stated().unit().orElse(1.0);
        int exponent = options.stated().unit().isPresent() ? 0 : unit.exponent();
        rows.removeIf(row ->
                row.line() <= header.line() || read.stream().allMatch(column -> Texts.isMissing(row.text(column))));
        MarkEvidence evidence = new MarkEvidence();
        rows.forEach(row -> read.forEach(column -> evidence.see(row, column, header.text(column), true)));
        DecimalMark mark = evidence.decide(grid, options.dialect(), note -> {});
        List<Account> accounts = new ArrayList<>();
        for (CellRow row : rows) {
            Matcher number = NUMBER_AND_NAME.matcher(row.text(columns.account()));
            String label = row.texts().stream()
                    .filter(text -> text.chars().anyMatch(Character::isLetter))
                    .findFirst()
                    .orElse("");
            Captions.Caption caption = dictionary.profiles().captions().parse(label);
            if (!number.matches() && (caption.isTotal() || caption.isBare())) {
                continue;
            }
            if (!number.matches() || row.isBroken() || (grid.separator().isPresent() && row.width() > header.size())) {
                throw Refusal.input(
                        grid.name() + ", line " + row.line() + ", column \"" + header.text(columns.account())
                                + "\": the row has no account number, or does not fit the header. Mend it, or remove it.");
            }
            double[] amounts = read.stream()
                    .mapToDouble(column -> amount(grid, header, row, column, mark, exponent))
                    .toArray();
            int cell = read.get(read.size() > 1 && amounts[0] == 0 ? 1 : 0);
            accounts.add(new Account(
                    number.group(1),
                    number.group(2).isEmpty() ? label : number.group(2),
                    row.line(),
                    CellRow.columnName(cell) + row.line(),
                    factor * (byBalance ? -amounts[0] : Figure.sum(DoubleStream.of(amounts[1], -amounts[0])))));
        }
        double debits = -Figure.sum(accounts.stream().mapToDouble(account -> Math.min(0, account.credit())));
        double credits = Figure.sum(accounts.stream().mapToDouble(account -> Math.max(0, account.credit())));
        double step = factor
                * Math.pow(10, exponent)
                * (accounts.stream().allMatch(account -> account.credit() % (factor * Math.pow(10, exponent)) == 0)
                        ? 1
                        : 0.01);
        if (Math.abs(debits - credits) > step * Math.min(3, accounts.size() / 10) + 1e-9 * debits) {
            throw Refusal.input(grid.name() + ": the debits add up to " + StoredValues.text(debits)
                    + " and the credits to " + StoredValues.text(credits)
                    + ", so the trial balance is not whole. Export all accounts, without subtotals"
                    + (byBalance ? ", and with credit balances negative." : "."));
        }
        return new TrialBalance(
                grid, accounts, new Unit(exponent, options.stated().currency().orElse(unit.currency())));
    }

    private static double amount(Grid grid, CellRow header, CellRow row, int column, DecimalMark mark, int exponent) {
        double amount = Texts.isMissing(row.text(column)) ? 0 : mark.parse(row, column, exponent);
        if (Double.isNaN(amount)) {
            throw Refusal.input(grid.name() + ", line " + row.line() + ", column \"" + header.text(column) + "\": \""
                    + row.text(column) + "\" is not a number. Mend it, or set decimal_mark.");
        }
        return amount;
    }
}
