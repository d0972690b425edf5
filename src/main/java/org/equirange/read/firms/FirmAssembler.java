package org.equirange.read.firms;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.read.Limits;
import org.equirange.read.Problem.Code;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.support.Checksum64;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.equirange.support.Sha256;
import org.jspecify.annotations.Nullable;

/** Puts a firm together from its entries. It is immutable, so threads may share it. */
public final class FirmAssembler {
    private static final long RATES = Field.bits(Field.Kind.RATE);
    private static final Comparator<SourceRow> BY_YEAR = Comparator.comparingInt(entry -> entry.year);

    private final PanelPlan plan;
    private final List<TableFindings> findings;
    private final List<Map<Role, Integer>> ranks;

    FirmAssembler(PanelPlan plan, List<TableFindings> findings) {
        this.plan = plan;
        this.findings = findings;
        ranks = plan.tables().stream()
                .map(tablePlan -> tablePlan.used().stream()
                        .collect(Collectors.toMap(
                                Column::role,
                                column -> column.header().meaning().rank(),
                                Math::min)))
                .toList();
    }

    /** All that a firm depends on besides its own rows, the settings and the build. */
    public String fingerprint() {
        return Sha256.hex(Json.line(List.of(
                plan.tables().stream().map(TablePlan::outline).toList(),
                findings.stream().map(TableFindings::applied).toList())));
    }

    /**
     * A digest of a firm's rows, whichever lines they stand on. Under one {@link #fingerprint}, rows with one digest give
     * one firm. It is empty where the rows are not those of one firm alone.
     */
    public OptionalLong digest(FirmRows firmRows, byte[] salt) {
        if (firmRows.isProblems() || plan.segments().family(firmRows.key()) != null) {
            return OptionalLong.empty();
        }
        Checksum64 digest = new Checksum64();
        digest.add(salt, 0, salt.length);
        for (byte[] rows : firmRows.packed()) {
            SourceRow.digest(rows, digest);
        }
        return OptionalLong.of(digest.take());
    }

    public PanelItem assemble(FirmRows firmRows) {
        if (firmRows.isProblems()) {
            return new PanelItem(
                    Optional.empty(), SourceRowPacker.problems(firmRows.packed().get(0)), 0, List.of());
        }
        List<SourceRow> entries = new ArrayList<>();
        for (byte[] bytes : firmRows.packed()) {
            SourceRow.readAll(bytes, entries);
            if (entries.size() > Limits.ROWS_PER_FIRM) {
                throw FirmRows.tooManyRows(firmRows.key());
            }
        }
        SegmentPlan.Family family = plan.segments().family(firmRows.key());
        return family == null
                ? assemble(firmRows.key(), entries)
                : new SegmentAssembler(family, plan, entries, this::assemble).member(firmRows.key());
    }

    private PanelItem assemble(String id, List<SourceRow> entries) {
        ProblemLog log = new ProblemLog(id, plan);
        int rows = 0;
        for (SourceRow entry : entries) {
            rows += entry.is(SourceRow.DROPPED) ? 0 : 1;
            straighten(entry);
        }
        if (entries.get(0).is(SourceRow.MAYBE_TOTAL)
                && entries.stream().anyMatch(entry -> findings.get(entry.table).hasTotals)) {
            entries.stream()
                    .filter(entry -> !entry.is(SourceRow.DROPPED))
                    .forEach(entry -> log.drop(entry, Code.NOT_DATA, "A total of the other rows, not a firm."));
            return new PanelItem(Optional.empty(), log.problems(), 0, List.of());
        }
        entries.sort(BY_YEAR);
        List<FirmKey> lookups = plan.options().matchesPrices() ? lookups(entries) : List.of();
        OneBasis.consolidation(entries, log);
        OneBasis.currency(entries, log);
        Map<Attribute, String> attributes = attributes(entries, log);
        entries.removeIf(entry -> entry.is(SourceRow.DROPPED));
        PeriodChecks.keepYears(entries, log);
        entries.sort(BY_YEAR);
        Firm firm = new Firm(id, attributes, years(entries, log));
        return new PanelItem(Optional.of(firm), log.problems(), rows - log.dropped(), lookups);
    }

    /** The keys of the latest rows come first. */
    private static List<FirmKey> lookups(List<SourceRow> entries) {
        return IntStream.range(0, entries.size())
                .mapToObj(i -> entries.get(entries.size() - 1 - i).texts.get(SourceRow.KEYS))
                .distinct()
                .flatMap(keys -> RowTexts.lookups(keys).stream())
                .distinct()
                .toList();
    }

    /** Applies to a row what its whole table showed. */
    private void straighten(SourceRow entry) {
        TableFindings table = findings.get(entry.table);
        for (long rest = entry.fields & table.negated; rest != 0; rest &= rest - 1) {
            entry.put(SourceRow.lowest(rest), -entry.get(SourceRow.lowest(rest)));
        }
        if (!plan.of(entry).hasFacts()) {
            entry.fields &= ~table.discarded;
        }
        if (table.expensesIncludeCogs && !entry.has(Field.OPERATING_PROFIT) && entry.has(Field.OPERATING_EXPENSES)) {
            if (entry.get(Field.OPERATING_EXPENSES) >= Expenses.cogs(entry)) {
                Expenses.takeOutCogs(entry);
            } else {
                entry.fields &= ~Field.OPERATING_EXPENSES.bit();
            }
        }
    }

    private List<FirmYear> years(List<SourceRow> entries, ProblemLog log) {
        DuplicateRows duplicates = new DuplicateRows(plan, findings, log, this::rank);
        AccountReview review = new AccountReview(plan, findings, log);
        List<SourceRow> merged = new ArrayList<>();
        long[] withheld = new long[entries.size()];
        SourceRow ofFirm = null;
        for (int from = 0, to; from < entries.size(); from = to) {
            to = from + 1;
            while (to < entries.size() && entries.get(to).year == entries.get(from).year) {
                to++;
            }
            List<SourceRow> ofYear = entries.subList(from, to);
            if (entries.get(from).year == SourceRow.NO_YEAR) {
                ofFirm = duplicates.resolve(ofYear).orElse(null);
            } else if (hasAmount(ofYear)) {
                duplicates.resolve(ofYear).ifPresent(year -> {
                    withheld[merged.size()] = review.withheld(year, ofYear);
                    merged.add(year);
                });
            } else {
                ofYear.forEach(entry -> log.drop(entry, Code.NO_AMOUNTS, "The firm has no amount for this year."));
            }
        }
        if (merged.size() > Limits.YEARS_PER_FIRM) {
            throw Refusal.input(log.place(merged.get(0)) + ": the firm " + log.firmId() + " has more than "
                    + Limits.YEARS_PER_FIRM + " years, which is the limit. Check the year column.");
        }
        List<FirmYear> years = new ArrayList<>(merged.size());
        for (int i = 0; i < merged.size(); i++) {
            years.add(toYear(merged.get(i), ofFirm, i == merged.size() - 1)
                    .withhold(withheld[i])
                    .build());
        }
        PlausibilityChecks.check(merged, log);
        return years;
    }

    private static boolean hasAmount(List<SourceRow> entries) {
        for (SourceRow entry : entries) {
            if (entry.hasAny(SourceRow.AMOUNTS)) {
                return true;
            }
        }
        return false;
    }

    /** A firm's own rates hold in every year; its market cap and employees belong to the latest. */
    private static FirmYear.Builder toYear(SourceRow entry, @Nullable SourceRow ofFirm, boolean latest) {
        FirmYear.Builder year = FirmYear.of(entry.year)
                .periodEnd(entry.periodEnd == SourceRow.NO_DATE ? null : LocalDate.ofEpochDay(entry.periodEnd));
        if (ofFirm != null) {
            copy(ofFirm, latest ? ofFirm.fields : ofFirm.fields & RATES, year);
        }
        copy(entry, entry.fields, year);
        return year;
    }

    static void copy(SourceRow entry, long fields, FirmYear.Builder into) {
        for (long rest = fields; rest != 0; rest &= rest - 1) {
            into.with(SourceRow.lowest(rest), entry.get(SourceRow.lowest(rest)));
        }
    }

    private int rank(SourceRow entry, Role role) {
        return ranks.get(entry.table).getOrDefault(role, 1);
    }

    /** The best-ranked header wins, then the latest year, then the text itself, so that the order of rows never matters. */
    private Map<Attribute, String> attributes(List<SourceRow> entries, ProblemLog log) {
        Map<Attribute, String> attributes = new EnumMap<>(Attribute.class);
        SourceRow first = entries.get(0);
        boolean uniform = entries.stream().allMatch(entry -> entry.texts.equals(first.texts));
        for (Attribute attribute : Attribute.ALL) {
            if (uniform) {
                attributes.put(attribute, text(first, attribute));
                continue;
            }
            Role role = new Role.Text(attribute);
            List<SourceRow> stating = entries.stream()
                    .filter(entry -> !entry.text(attribute).isEmpty())
                    .toList();
            stating.stream()
                    .min(Comparator.comparing((SourceRow entry) ->
                                    attribute == Attribute.CURRENCY && !entry.hasAny(SourceRow.AMOUNTS))
                            .thenComparingInt(entry -> rank(entry, role))
                            .thenComparingInt(entry -> -entry.year)
                            .thenComparing(entry -> entry.text(attribute)))
                    .ifPresent(best -> {
                        attributes.put(attribute, text(best, attribute));
                        warnOfNamesakes(attribute, best, stating, log);
                    });
        }
        // Only a family has segments, and its assembler names them.
        attributes.remove(Attribute.SEGMENT);
        attributes.values().removeIf(String::isEmpty);
        return attributes;
    }

    private String text(SourceRow entry, Attribute attribute) {
        String text = entry.text(attribute);
        return attribute == Attribute.INDUSTRY ? findings.get(entry.table).industry(text) : text;
    }

    private void warnOfNamesakes(Attribute attribute, SourceRow best, List<SourceRow> stating, ProblemLog log) {
        if ((attribute == Attribute.COUNTRY || attribute == Attribute.INDUSTRY)
                && plan.tables().get(best.table).key().equals(new Role.Text(Attribute.NAME))) {
            stating.stream()
                    .filter(entry ->
                            entry.table == best.table && !entry.text(attribute).equals(best.text(attribute)))
                    .findFirst()
                    .ifPresent(
                            other -> log.warn(
                                    other,
                                    new Role.Text(attribute),
                                    other.text(attribute),
                                    Code.SAME_NAME,
                                    "Rows of this name differ in " + attribute.key()
                                            + ", so they may be two firms. They are read as one; add a firm_id column to keep them apart."));
        }
    }
}
