package org.equirange.read.entities;

import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Provenance;
import org.equirange.read.Problem;
import org.equirange.read.fields.LineItem;
import org.equirange.read.options.AccountsOptions;
import org.equirange.read.options.LineName;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.statements.Citations;
import org.equirange.read.statements.Statement;
import org.equirange.read.statements.StatementView;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.equirange.support.Refusal;
import org.equirange.support.StoredValues;

/** Takes a year's figures from a trial balance, by the user's ranges of accounts. */
final class LedgerAmounts {
    private static final Pattern RANGE = Pattern.compile("(\\d+)\\s*(?:-|–|\\.\\.)\\s*(\\d+)");

    private final TrialBalance ledger;
    private final AccountsOptions given;
    private final Optional<LocalDate> end;
    private final int year;
    private final Map<Field, List<Provenance.Citation>> citations = new EnumMap<>(Field.class);
    private final Map<TrialBalance.Account, List<String>> uses = new HashMap<>();
    /** The lowest and the highest account that the fields of the income statement name. */
    private final NavigableSet<BigInteger> income = new TreeSet<>();

    private final Set<TrialBalance.Account> unused = new HashSet<>();

    LedgerAmounts(TrialBalance ledger, PanelOptions options) {
        this.ledger = ledger;
        given = options.stated().accounts().orElseThrow();
        if (given.lines().isEmpty() || given.year().isEmpty()) {
            throw TrialBalance.needsLines(ledger.grid());
        }
        end = options.stated().yearEnd().map(day -> day.atYear(given.year().getAsInt()));
        year = end.map(Years::ofPeriodEnd).orElse(given.year().getAsInt());
        given.lines().forEach(this::add);
        given.unused().forEach(name -> unused.addAll(accounts(name)));

        for (TrialBalance.Account account : ledger.accounts()) {
            if (!uses.containsKey(account)
                    && !unused.contains(account)
                    && account.credit() != 0
                    && income.floor(number(account.number())) != null
                    && income.ceiling(number(account.number())) != null) {
                throw Refusal.input(ledger.grid().name() + ", line " + account.line() + ": the account " + name(account)
                        + " (" + Figures.amount(Math.abs(account.credit()))
                        + ") lies between the ranges of the income statement, and in none of them. Add it to a field under "
                        + given.setting() + ".lines, or list it under unused.");
            }
        }
    }

    private static boolean isIncome(Field field) {
        return LineItem.of(field).filter(LineItem::isFlow).isPresent();
    }

    private void add(Field field, List<LineName> names) {
        Set<TrialBalance.Account> added = new LinkedHashSet<>();
        for (LineName name :
                names.stream().sorted(Comparator.comparing(LineName::minus)).toList()) {
            List<TrialBalance.Account> accounts = accounts(name);
            Matcher range = RANGE.matcher(name.caption());
            if (accounts.isEmpty() && !range.matches()) {
                throw given.refuse(
                        field,
                        ledger.grid().name() + " has no account " + name.caption()
                                + ", and a missing account never counts as 0. Name an account's number, or a range such as 4000-4999.");
            }
            if (isIncome(field)) {
                income.addAll(
                        range.matches()
                                ? List.of(number(range.group(1)), number(range.group(2)))
                                : List.of(number(accounts.get(0).number())));
            }
            for (TrialBalance.Account account : accounts) {
                if (name.minus() ? !added.remove(account) : !added.add(account)) {
                    throw given.refuse(
                            field,
                            "the account " + name(account)
                                    + (name.minus()
                                            ? " is in no range that it could be taken out of."
                                            : " is in two of these ranges, and would count twice.")
                                    + " Correct the ranges.");
                }
                if (name.minus()) {
                    uses.computeIfAbsent(account, key -> new ArrayList<>()).add("taken out of " + field.key());
                }
            }
        }
        if (added.isEmpty()) {
            throw given.refuse(
                    field,
                    ledger.grid().name() + " has no account in these ranges. Correct them, or type the figure as 0.");
        }
        added.forEach(account ->
                uses.computeIfAbsent(account, key -> new ArrayList<>()).add("in the sum for " + field.key()));
        citations.put(
                field,
                added.stream()
                        .map(account -> new Provenance.Citation(
                                field,
                                year,
                                Provenance.Use.PART,
                                ledger.grid().source().name(),
                                ledger.grid().sheet().orElse(""),
                                account.cell(),
                                name(account),
                                Citations.side(field) * account.credit() + 0.0))
                        .toList());
    }

    /** An account's own number comes before a range, since some numbers have a hyphen. */
    private List<TrialBalance.Account> accounts(LineName name) {
        List<TrialBalance.Account> exact = ledger.accounts().stream()
                .filter(account -> Texts.withoutZeros(account.number()).equals(Texts.withoutZeros(name.caption())))
                .toList();
        Matcher range = RANGE.matcher(name.caption());
        return !exact.isEmpty() || !range.matches()
                ? exact
                : ledger.accounts().stream()
                        .filter(account -> number(account.number()).compareTo(number(range.group(1))) >= 0
                                && number(account.number()).compareTo(number(range.group(2))) <= 0)
                        .toList();
    }

    /** A range goes by the main number, before any point or hyphen. */
    private static BigInteger number(String account) {
        return new BigInteger(Texts.shorten(account).replaceFirst("\\D.*", ""));
    }

    private static String name(TrialBalance.Account account) {
        return (account.number() + " " + account.name()).strip();
    }

    List<Amount> amounts() {
        return citations.entrySet().stream()
                .map(field -> new Amount(field.getKey(), year, end, ledger.unit(), true, year, field.getValue()))
                .toList();
    }

    /** The accounts that are in no range. */
    List<Problem> problems() {
        return unlisted()
                .map(
                        account -> Problem.ofCell(
                                ledger.grid().name(),
                                account.line(),
                                name(account),
                                StoredValues.text(account.credit()),
                                Problem.Code.UNUSED_ITEM,
                                "This account is in no range, so it is part of no figure. If it belongs to a field, add it under lines."))
                .toList();
    }

    Provenance.Confirmation confirmation() {
        return !given.confirmed()
                ? Provenance.Confirmation.UNCONFIRMED
                : unlisted().findAny().isPresent() ? Provenance.Confirmation.LAPSED : Provenance.Confirmation.CONFIRMED;
    }

    private Stream<TrialBalance.Account> unlisted() {
        return ledger.accounts().stream()
                .filter(account -> !uses.containsKey(account) && !unused.contains(account) && account.credit() != 0);
    }

    StatementView view() {
        return new StatementView(
                ledger.grid().name(),
                "trial balance",
                ledger.unit().label(),
                List.of(),
                List.of(new Statement.Title("Credit less debit", "year " + year)),
                ledger.accounts().stream()
                        .map(account -> new StatementView.Row(
                                account.line(),
                                name(account),
                                List.of(StoredValues.text(account.credit())),
                                String.join(", ", uses.getOrDefault(account, List.of("not used")))))
                        .toList());
    }
}
