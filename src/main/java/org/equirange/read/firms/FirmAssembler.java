package org.equirange.read.firms;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.equirange.panel.Attribute;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Extras;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.read.Limits;
import org.equirange.read.Problem.Code;
import org.equirange.read.evidence.ParseResult;
import org.equirange.read.evidence.TableFindings;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.rows.Expenses;
import org.equirange.read.rows.RowTexts;
import org.equirange.read.rows.SourceRow;
import org.equirange.read.values.Years;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/** Puts a firm together from its rows. It is immutable, so threads may share it. */
public final class FirmAssembler {
    private static final long RATES = Field.bits(Field.Kind.RATE);
    private static final Comparator<SourceRow> BY_YEAR = Comparator.comparingInt(row -> row.year);

    private final SourceTables tables;

    private final ExchangeRates rates;

    public FirmAssembler(ParseResult parsed, ExchangeRates rates) {
        this.rates = rates;
        tables = new SourceTables(parsed);
    }

    /** It sorts and changes the rows. */
    public PanelItem assemble(String id, List<SourceRow> rows) {
        ProblemLog log = new ProblemLog(id, tables.plan);
        int usable = 0;
        for (SourceRow row : rows) {
            usable += row.is(SourceRow.DROPPED) ? 0 : 1;
            applyTableFindings(row);
        }
        if (rows.get(0).is(SourceRow.MAYBE_TOTAL)
                && rows.stream().anyMatch(row -> tables.findings(row).hasTotals())) {
            rows.stream()
                    .filter(row -> !row.is(SourceRow.DROPPED))
                    .forEach(row -> log.drop(row, Code.NOT_DATA, "A total of the other rows, not a firm."));
            return PanelItem.withoutFirm(log.problems());
        }
        if (tables.numbersByDate) {
            numberByDate(rows);
        }
        rows.sort(BY_YEAR);
        List<FirmKey> lookups = tables.plan.options().matchesPrices() ? lookups(rows) : List.of();
        AccountingBasis.keepOneConsolidation(rows, log);
        AccountingBasis.keepOneCurrency(rows, log);
        FirmAttributes texts = new FirmAttributes(tables, log);
        Map<Attribute, String> attributes = texts.of(rows);
        IntFunction<Map<Attribute, String>> earlier = texts.byYear(rows, attributes);
        rows.removeIf(row -> row.is(SourceRow.DROPPED));
        PeriodChecks.keepYears(rows, log);
        rows.sort(BY_YEAR);
        MarketCaps caps = new MarketCaps(tables, rates, log);
        caps.dropOutdated(rows);
        caps.convert(rows, attributes.getOrDefault(Attribute.CURRENCY, ""));
        Firm firm = new Firm(id, attributes, years(rows, attributes, earlier, log));
        firm = tables.hasStatements ? firm.withProvenance(tables.provenance(firm, rows)) : firm;
        return new PanelItem(Optional.of(firm), log.problems(), usable - log.dropped(), lookups);
    }

    /** A row with a label and no date moves as the firm's nearest label with a date does. */
    private static void numberByDate(List<SourceRow> rows) {
        NavigableMap<Integer, Integer> moves = new TreeMap<>();
        for (SourceRow row : rows) {
            if (row.is(SourceRow.LABELLED) && row.periodEnd != SourceRow.NO_DATE && row.year != SourceRow.NO_YEAR) {
                row.moved = Years.ofPeriodEnd(LocalDate.ofEpochDay(row.periodEnd)) - row.year;
                moves.putIfAbsent(row.year, row.moved);
            }
        }
        for (SourceRow row : rows) {
            if (row.periodEnd == SourceRow.NO_DATE && row.year != SourceRow.NO_YEAR && !moves.isEmpty()) {
                row.moved = requireNonNullElse(moves.floorEntry(row.year), moves.firstEntry())
                        .getValue();
            }
            row.year += row.moved;
        }
    }

    /** The keys of the latest rows come first. */
    private static List<FirmKey> lookups(List<SourceRow> rows) {
        return IntStream.range(0, rows.size())
                .mapToObj(i -> rows.get(rows.size() - 1 - i).texts.get(SourceRow.KEYS))
                .distinct()
                .flatMap(keys -> RowTexts.lookups(keys).stream())
                .distinct()
                .toList();
    }

    private void applyTableFindings(SourceRow row) {
        TableFindings table = tables.findings(row);
        for (long rest = row.fields & table.negated(); rest != 0; rest &= rest - 1) {
            row.put(SourceRow.lowest(rest), -row.get(SourceRow.lowest(rest)));
        }
        if (!tables.plan(row).hasFacts()) {
            row.fields &= ~table.discarded();
        }
        if (table.expensesIncludeCogs() && !row.has(Field.OPERATING_PROFIT) && row.has(Field.OPERATING_EXPENSES)) {
            if (row.get(Field.OPERATING_EXPENSES) >= Expenses.cogs(row)) {
                Expenses.takeOutCogs(row);
            } else {
                row.fields &= ~Field.OPERATING_EXPENSES.bit();
            }
        }
    }

    private List<FirmYear> years(
            List<SourceRow> rows,
            Map<Attribute, String> latest,
            IntFunction<Map<Attribute, String>> earlier,
            ProblemLog log) {
        DuplicateRows duplicates = new DuplicateRows(tables, log);
        AccountReview review = new AccountReview(tables, log);
        List<SourceRow> merged = new ArrayList<>();
        long[] withheld = new long[rows.size()];
        List<List<SourceRow>> sources = new ArrayList<>();
        List<SourceRow> undated = List.of();
        SourceRow ofFirm = null;
        for (int from = 0, to; from < rows.size(); from = to) {
            to = from + 1;
            while (to < rows.size() && rows.get(to).year == rows.get(from).year) {
                to++;
            }
            List<SourceRow> ofYear = rows.subList(from, to);
            if (rows.get(from).year == SourceRow.NO_YEAR) {
                ofFirm = duplicates.resolve(ofYear).orElse(null);
                undated = ofYear;
            } else if (hasAmount(ofYear)) {
                duplicates.resolve(ofYear).ifPresent(year -> {
                    withheld[merged.size()] = review.withheld(year, ofYear);
                    merged.add(year);
                    sources.add(ofYear);
                });
            } else {
                ofYear.forEach(row -> log.drop(row, Code.NO_AMOUNTS, "The firm has no amount for this year."));
            }
        }
        if (merged.size() > Limits.YEARS_PER_FIRM) {
            throw Refusal.input(log.place(merged.get(0)) + ": the firm " + log.firmId() + " has more than "
                    + Limits.YEARS_PER_FIRM + " years, which is the limit. Check the year column.");
        }
        List<FirmYear> years = new ArrayList<>(merged.size());
        KeptFigures kept = new KeptFigures(tables, log, undated);
        for (int i = 0; i < merged.size(); i++) {
            SourceRow row = merged.get(i);
            boolean last = i == merged.size() - 1;
            Map<Attribute, String> texts = earlier.apply(row.year);
            Map<String, Double> own = kept.of(
                    sources.get(i), texts.getOrDefault(Attribute.COUNTRY, latest.getOrDefault(Attribute.COUNTRY, "")));
            boolean outdated = last && tables.outdates(row.year);
            years.add(toYear(row, ofFirm, last)
                    .withhold(withheld[i])
                    .extras(
                            texts.isEmpty() && own.isEmpty() && !outdated
                                    ? Extras.NONE
                                    : new Extras(texts, own, outdated))
                    .build());
        }
        PlausibilityChecks.check(merged, log);
        return years;
    }

    private static boolean hasAmount(List<SourceRow> rows) {
        for (SourceRow row : rows) {
            if (row.hasAny(SourceRow.AMOUNTS)) {
                return true;
            }
        }
        return false;
    }

    /** A firm's own rates hold in every year; its market cap and employees belong to the latest. */
    private static FirmYear.Builder toYear(SourceRow row, @Nullable SourceRow ofFirm, boolean latest) {
        FirmYear.Builder year = FirmYear.of(row.year)
                .periodEnd(row.periodEnd == SourceRow.NO_DATE ? null : LocalDate.ofEpochDay(row.periodEnd));
        if (ofFirm != null) {
            ofFirm.copyTo(year, latest ? ofFirm.fields : RATES);
        }
        return row.copyTo(year, row.fields);
    }
}
