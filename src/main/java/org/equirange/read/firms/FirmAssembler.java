package org.equirange.read.firms;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.MonthlySeries;
import org.equirange.read.Limits;
import org.equirange.read.Problem.Code;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/** Puts a firm together from its entries. It is immutable, so threads may share it. */
public final class FirmAssembler {
    private static final long AMOUNTS =
            Field.ALL.stream().filter(Field::isAmount).mapToLong(Field::bit).sum();

    private final PanelPlan plan;
    private final List<Long> negated;
    private final List<Map<Role, Integer>> ranks;

    /** Takes, for each table, the bits of the fields whose signs are reversed. */
    FirmAssembler(PanelPlan plan, List<Long> negated) {
        this.plan = plan;
        this.negated = negated;
        ranks = plan.tables().stream()
                .map(tablePlan -> tablePlan.used().stream()
                        .collect(Collectors.toMap(
                                Column::role,
                                column -> column.header().meaning().rank(),
                                Math::min)))
                .toList();
    }

    public PanelItem assemble(FirmRows firmRows) {
        if (firmRows.key().equals(SourceRowPacker.PROBLEMS)) {
            return new PanelItem(
                    Optional.empty(), SourceRowPacker.problems(firmRows.packed().get(0)), 0);
        }
        List<SourceRow> entries = new ArrayList<>();
        for (byte[] bytes : firmRows.packed()) {
            SourceRow.readAll(bytes, entries);
            if (entries.size() > Limits.ROWS_PER_FIRM) {
                throw FirmRows.tooManyRows(firmRows.key());
            }
        }
        entries.forEach(this::straighten);
        entries.sort(Comparator.comparingInt(entry -> entry.year));
        ProblemLog log = new ProblemLog(firmRows.key(), plan);
        Map<Attribute, String> attributes = attributes(entries, log);
        entries.removeIf(entry -> entry.dropped);
        Optional<String> defect = mixedCurrencies(entries, log);
        List<FirmYear> years = defect.isPresent() ? List.of() : years(entries, log);
        return new PanelItem(
                Optional.of(new Firm(firmRows.key(), attributes, years, MonthlySeries.EMPTY, defect)),
                log.problems(),
                entries.size() - log.dropped());
    }

    private void straighten(SourceRow entry) {
        for (long rest = entry.fields & negated.get(entry.table); rest != 0; rest &= rest - 1) {
            entry.put(SourceRow.lowest(rest), -entry.get(SourceRow.lowest(rest)));
        }
    }

    private List<FirmYear> years(List<SourceRow> entries, ProblemLog log) {
        DuplicateRows duplicates = new DuplicateRows(plan, log, this::rank);
        List<SourceRow> merged = new ArrayList<>();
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
                duplicates.resolve(ofYear).ifPresent(merged::add);
            } else {
                ofYear.forEach(entry -> log.drop(entry, Code.NO_AMOUNTS, "The firm has no amount for this year."));
            }
        }
        if (merged.size() > Limits.YEARS_PER_FIRM) {
            throw Refusal.input(log.place(merged.get(0)) + ": the firm " + log.firmId() + " has more than "
                    + Limits.YEARS_PER_FIRM + " years, which is the limit. Check the year column.");
        }
        List<FirmYear> years = new ArrayList<>(merged.size());
        for (SourceRow entry : merged) {
            years.add(toYear(entry, ofFirm, years.size() == merged.size() - 1));
        }
        PlausibilityChecks.check(merged, log);
        return years;
    }

    private static boolean hasAmount(List<SourceRow> entries) {
        for (SourceRow entry : entries) {
            if ((entry.fields & AMOUNTS) != 0) {
                return true;
            }
        }
        return false;
    }

    /** A firm's own rates hold in every year; its market cap belongs to the latest. */
    private static FirmYear toYear(SourceRow entry, @Nullable SourceRow ofFirm, boolean latest) {
        FirmYear.Builder year = FirmYear.of(entry.year)
                .periodEnd(entry.periodEnd == SourceRow.NO_DATE ? null : LocalDate.ofEpochDay(entry.periodEnd));
        if (ofFirm != null) {
            copy(ofFirm, latest ? ofFirm.fields : ofFirm.fields & ~AMOUNTS, year);
        }
        copy(entry, entry.fields, year);
        return year.build();
    }

    private static void copy(SourceRow entry, long fields, FirmYear.Builder into) {
        for (long rest = fields; rest != 0; rest &= rest - 1) {
            into.with(SourceRow.lowest(rest), entry.get(SourceRow.lowest(rest)));
        }
    }

    private int rank(SourceRow entry, Role role) {
        boolean ofFact = role instanceof Role.Figure
                && plan.tables().get(entry.table).table().layout().hasFacts();
        return ofFact ? entry.rank : ranks.get(entry.table).getOrDefault(role, 1);
    }

    /** The best-ranked header wins, then the latest year, then the text itself, so that the order of rows never matters. */
    private Map<Attribute, String> attributes(List<SourceRow> entries, ProblemLog log) {
        Map<Attribute, String> attributes = new EnumMap<>(Attribute.class);
        SourceRow first = entries.get(0);
        boolean uniform = entries.stream().allMatch(entry -> entry.texts.equals(first.texts));
        for (Attribute attribute : Attribute.ALL) {
            if (uniform) {
                attributes.put(attribute, first.text(attribute));
                continue;
            }
            Role role = new Role.Text(attribute);
            List<SourceRow> stating = entries.stream()
                    .filter(entry -> !entry.text(attribute).isEmpty())
                    .toList();
            stating.stream()
                    .min(Comparator.comparing((SourceRow entry) ->
                                    attribute == Attribute.CURRENCY && (entry.fields & AMOUNTS) == 0)
                            .thenComparingInt(entry -> rank(entry, role))
                            .thenComparingInt(entry -> -entry.year)
                            .thenComparing(entry -> entry.text(attribute)))
                    .ifPresent(best -> {
                        attributes.put(attribute, best.text(attribute));
                        warnOfNamesakes(attribute, best, stating, log);
                    });
        }
        attributes.values().removeIf(String::isEmpty);
        return attributes;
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

    private static Optional<String> mixedCurrencies(List<SourceRow> entries, ProblemLog log) {
        Set<String> currencies = new TreeSet<>();
        for (SourceRow entry : entries) {
            if ((entry.fields & AMOUNTS) != 0 && !entry.text(Attribute.CURRENCY).isEmpty()) {
                currencies.add(entry.text(Attribute.CURRENCY));
            }
        }
        if (currencies.size() < 2) {
            return Optional.empty();
        }
        String defect =
                "The firm's figures are in " + String.join(" and ", currencies) + ". Export them in one currency.";
        entries.forEach(entry -> log.drop(entry, Code.MIXED_CURRENCIES, defect));
        return Optional.of(defect);
    }
}
