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
import org.equirange.Refusal;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.MonthlySeries;
import org.equirange.read.Limits;
import org.equirange.read.Problem.Code;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.jspecify.annotations.Nullable;

/** Puts a firm together from its entries. It is immutable, so threads may share it. */
public final class Assembler {
    private static final long AMOUNTS =
            Field.ALL.stream().filter(Field::isAmount).mapToLong(Field::bit).sum();

    private final PanelPlan plan;
    private final List<Long> negated;
    private final List<Map<Role, Integer>> ranks;

    /** Takes, for each table, the bits of the fields whose signs are reversed. */
    Assembler(PanelPlan plan, List<Long> negated) {
        this.plan = plan;
        this.negated = negated;
        ranks = plan.readings().stream()
                .map(reading -> reading.used().stream()
                        .collect(Collectors.toMap(
                                Column::role,
                                column -> column.header().meaning().rank(),
                                Math::min)))
                .toList();
    }

    public PanelItem assemble(Parcel parcel) {
        if (parcel.key().equals(Packets.PROBLEMS)) {
            return new PanelItem(
                    Optional.empty(), Packets.problems(parcel.packets().get(0)), 0);
        }
        List<Entry> entries = new ArrayList<>();
        for (byte[] packet : parcel.packets()) {
            Entry.readAll(packet, entries);
            if (entries.size() > Limits.ROWS_PER_FIRM) {
                throw Parcel.tooManyRows(parcel.key());
            }
        }
        entries.forEach(this::straighten);
        entries.sort(Comparator.comparingInt(entry -> entry.year));
        Ledger ledger = new Ledger(parcel.key(), plan);
        Map<Attribute, String> attributes = attributes(entries, ledger);
        entries.removeIf(entry -> entry.dropped);
        Optional<String> defect = mixedCurrencies(entries, ledger);
        List<FirmYear> years = defect.isPresent() ? List.of() : years(entries, ledger);
        return new PanelItem(
                Optional.of(new Firm(parcel.key(), attributes, years, MonthlySeries.EMPTY, defect)),
                ledger.problems(),
                entries.size() - ledger.dropped());
    }

    private void straighten(Entry entry) {
        for (long rest = entry.fields & negated.get(entry.table); rest != 0; rest &= rest - 1) {
            entry.put(Entry.lowest(rest), -entry.get(Entry.lowest(rest)));
        }
    }

    private List<FirmYear> years(List<Entry> entries, Ledger ledger) {
        Duplicates duplicates = new Duplicates(plan, ledger, this::rank);
        List<Entry> merged = new ArrayList<>();
        Entry ofFirm = null;
        for (int from = 0, to; from < entries.size(); from = to) {
            to = from + 1;
            while (to < entries.size() && entries.get(to).year == entries.get(from).year) {
                to++;
            }
            List<Entry> ofYear = entries.subList(from, to);
            if (entries.get(from).year == Entry.NO_YEAR) {
                ofFirm = duplicates.resolve(ofYear).orElse(null);
            } else if (hasAmount(ofYear)) {
                duplicates.resolve(ofYear).ifPresent(merged::add);
            } else {
                ofYear.forEach(entry -> ledger.drop(entry, Code.NO_AMOUNTS, "The firm has no amount for this year."));
            }
        }
        if (merged.size() > Limits.YEARS_PER_FIRM) {
            throw Refusal.input(ledger.place(merged.get(0)) + ": the firm " + ledger.firmId() + " has more than "
                    + Limits.YEARS_PER_FIRM + " years, which is the limit. Check the year column.");
        }
        List<FirmYear> years = new ArrayList<>(merged.size());
        for (Entry entry : merged) {
            years.add(toYear(entry, ofFirm, years.size() == merged.size() - 1));
        }
        Checks.check(merged, ledger);
        return years;
    }

    private static boolean hasAmount(List<Entry> entries) {
        for (Entry entry : entries) {
            if ((entry.fields & AMOUNTS) != 0) {
                return true;
            }
        }
        return false;
    }

    /** A firm's own rates hold in every year; its market cap belongs to the latest. */
    private static FirmYear toYear(Entry entry, @Nullable Entry ofFirm, boolean latest) {
        FirmYear.Builder year = FirmYear.of(entry.year)
                .periodEnd(entry.periodEnd == Entry.NO_DATE ? null : LocalDate.ofEpochDay(entry.periodEnd));
        if (ofFirm != null) {
            copy(ofFirm, latest ? ofFirm.fields : ofFirm.fields & ~AMOUNTS, year);
        }
        copy(entry, entry.fields, year);
        return year.build();
    }

    private static void copy(Entry entry, long fields, FirmYear.Builder into) {
        for (long rest = fields; rest != 0; rest &= rest - 1) {
            into.with(Entry.lowest(rest), entry.get(Entry.lowest(rest)));
        }
    }

    private int rank(Entry entry, Role role) {
        boolean ofFact = role instanceof Role.Figure
                && plan.readings().get(entry.table).table().layout().hasFacts();
        return ofFact ? entry.rank : ranks.get(entry.table).getOrDefault(role, 1);
    }

    /** The best-ranked header wins, then the latest year, then the text itself, so that the order of rows never matters. */
    private Map<Attribute, String> attributes(List<Entry> entries, Ledger ledger) {
        Map<Attribute, String> attributes = new EnumMap<>(Attribute.class);
        Entry first = entries.get(0);
        boolean uniform = entries.stream().allMatch(entry -> entry.texts.equals(first.texts));
        for (Attribute attribute : Attribute.ALL) {
            if (uniform) {
                attributes.put(attribute, first.text(attribute));
                continue;
            }
            Role role = new Role.Text(attribute);
            List<Entry> stating = entries.stream()
                    .filter(entry -> !entry.text(attribute).isEmpty())
                    .toList();
            stating.stream()
                    .min(Comparator.comparing(
                                    (Entry entry) -> attribute == Attribute.CURRENCY && (entry.fields & AMOUNTS) == 0)
                            .thenComparingInt(entry -> rank(entry, role))
                            .thenComparingInt(entry -> -entry.year)
                            .thenComparing(entry -> entry.text(attribute)))
                    .ifPresent(best -> {
                        attributes.put(attribute, best.text(attribute));
                        warnOfNamesakes(attribute, best, stating, ledger);
                    });
        }
        attributes.values().removeIf(String::isEmpty);
        return attributes;
    }

    private void warnOfNamesakes(Attribute attribute, Entry best, List<Entry> stating, Ledger ledger) {
        if ((attribute == Attribute.COUNTRY || attribute == Attribute.INDUSTRY)
                && plan.readings().get(best.table).key().equals(new Role.Text(Attribute.NAME))) {
            stating.stream()
                    .filter(entry ->
                            entry.table == best.table && !entry.text(attribute).equals(best.text(attribute)))
                    .findFirst()
                    .ifPresent(
                            other -> ledger.warn(
                                    other,
                                    new Role.Text(attribute),
                                    other.text(attribute),
                                    Code.SAME_NAME,
                                    "Rows of this name differ in " + attribute.key()
                                            + ", so they may be two firms. They are read as one; add a firm_id column to keep them apart."));
        }
    }

    private static Optional<String> mixedCurrencies(List<Entry> entries, Ledger ledger) {
        Set<String> currencies = new TreeSet<>();
        for (Entry entry : entries) {
            if ((entry.fields & AMOUNTS) != 0 && !entry.text(Attribute.CURRENCY).isEmpty()) {
                currencies.add(entry.text(Attribute.CURRENCY));
            }
        }
        if (currencies.size() < 2) {
            return Optional.empty();
        }
        String defect =
                "The firm's figures are in " + String.join(" and ", currencies) + ". Export them in one currency.";
        entries.forEach(entry -> ledger.drop(entry, Code.MIXED_CURRENCIES, defect));
        return Optional.of(defect);
    }
}
