package org.equirange.pricing;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.panel.AccountCheck;
import org.equirange.panel.Allocation;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.Provenance;
import org.equirange.panel.SegmentAccounts;
import org.equirange.panel.TieOut;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.outlook.YearInProgress;

/** The warnings about a tested party's own accounts: their sums, its segments and its pass-through costs. */
public final class TestedParty {
    /** As for the problem JUMP: a thousandfold error still shows after the real figure has halved. */
    private static final double JUMP = 500;

    private TestedParty() {}

    /** The warnings about a party's accounts in the years that a test uses. Every test method should give them. */
    public static List<Message> cautions(Firm party, Firms panel, Period period) {
        return cautions(
                party, panel, period, List.of(Field.REVENUE, Field.OPERATING_PROFIT, Field.NET_INCOME, Field.EQUITY));
    }

    /** The same, for a test that uses other fields than revenue, the profits and equity. */
    public static List<Message> cautions(Firm party, Firms panel, Period period, Collection<Field> used) {
        return Stream.of(
                        accountsCaution(party, period).stream().toList(),
                        jumpCaution(party, period).stream().toList(),
                        lineCautions(party, period, used),
                        segmentCautions(party, panel, period, Optional.empty()))
                .flatMap(List::stream)
                .toList();
    }

    /** The first of the main sums that fails in a period, with any line put back that the user took out of a total. */
    public static Optional<Message> accountsCaution(Firm party, Period period) {
        return AccountCheck.firstFailure(party, period.first(), period.last())
                .map(sum -> MessageCode.ACCOUNTS_FAIL.with(party.id(), sum));
    }

    /** The first year of a period in which revenue or total assets grow or shrink so much that the unit may have changed. */
    public static Optional<Message> jumpCaution(Firm party, Period period) {
        for (int year = period.first(); year <= period.last(); year++) {
            for (Field field : List.of(Field.REVENUE, Field.TOTAL_ASSETS)) {
                double before = party.figure(field, year - 1).orElse(0);
                double after = party.figure(field, year).orElse(0);
                if (before > 0 && after > 0 && Math.max(before, after) >= JUMP * Math.min(before, after)) {
                    return Optional.of(MessageCode.AMOUNT_JUMPS.with(
                            field, party.id(), Figures.amount(before), Figures.amount(after), year));
                }
            }
        }
        return Optional.empty();
    }

    /** What the party's statements show to be doubtful in the fields that a test uses, or in those that these are derived from. */
    public static List<Message> lineCautions(Firm party, Period period, Collection<Field> used) {
        Set<Field> fields = new HashSet<>(used);
        for (int round = 0; round < 2; round++) {
            period.years()
                    .boxed()
                    .flatMap(year -> party.year(year).stream())
                    .flatMap(year -> year.derivations().stream())
                    .filter(identity -> fields.contains(identity.result()))
                    .toList()
                    .forEach(identity -> Collections.addAll(fields, identity.left(), identity.right()));
        }
        // Each line is named once, with its latest amount.
        Map<List<Object>, Message> cautions = new LinkedHashMap<>();
        for (Provenance.Citation line : party.provenance().citations()) {
            if (fields.contains(line.field()) && line.year() >= period.first() && line.year() <= period.last()) {
                String amount = Figures.money(line.amount(), party.text(Attribute.CURRENCY));
                if (line.use() == Provenance.Use.LEFT_OUT) {
                    cautions.put(
                            List.of(line.use(), line.line()),
                            MessageCode.LINE_LEFT_OUT.with(
                                    line.field(), party.id(), line.line(), amount, line.year(), line.place()));
                } else if (line.use() == Provenance.Use.MISFIT) {
                    cautions.put(
                            List.of(line.use(), line.line()),
                            MessageCode.TOTAL_DOES_NOT_ADD_UP.with(
                                    party.id(), line.year(), line.line(), line.place(), amount, line.field()));
                }
            }
        }
        if (party.provenance().confirmation() == Provenance.Confirmation.LAPSED) {
            cautions.put(List.of(), MessageCode.CONFIRMATION_LAPSED.with(party.id()));
        }
        return List.copyOf(cautions.values());
    }

    /** What is wrong in a period with the party's segments or, for a segment, with those of its firm. */
    public static List<Message> segmentCautions(
            Firm party, Firms panel, Period period, Optional<YearInProgress> outlook) {
        // A party whose year is an outlook has been made anew, without its segments.
        Optional<Firm> firm =
                party.isSegment() || outlook.isPresent() ? panel.find(party.entityId()) : Optional.of(party);
        SegmentAccounts accounts = firm.flatMap(Firm::segments).orElse(null);
        if (accounts == null) {
            return List.of();
        }
        List<Message> cautions = new ArrayList<>(tieOutCautions(firm.orElseThrow(), accounts, period));
        if (party.isSegment()) {
            cautions.addAll(allocationCautions(party, accounts, period, outlook));
        }
        return cautions;
    }

    private static List<Message> tieOutCautions(Firm firm, SegmentAccounts accounts, Period period) {
        List<Message> cautions = new ArrayList<>();
        List<TieOut> gaps = firm.tieOuts().stream()
                .filter(tieOut -> !tieOut.agrees() && tieOut.year() >= period.first() && tieOut.year() <= period.last())
                .toList();
        gaps.stream()
                .max(Comparator.comparingInt(TieOut::year).thenComparing(gap -> gap.field() == Field.OPERATING_PROFIT))
                .ifPresent(gap ->
                        cautions.add(MessageCode.TIE_OUT_GAP.with(firm.id(), gap.describe(), period, gaps.size())));
        if (!accounts.currency().equals(firm.text(Attribute.CURRENCY))) {
            cautions.add(MessageCode.TIE_OUT_CURRENCY.with(firm.id()));
        }
        return cautions;
    }

    private static List<Message> allocationCautions(
            Firm segment, SegmentAccounts accounts, Period period, Optional<YearInProgress> outlook) {
        List<Message> cautions = new ArrayList<>();
        accounts.years().stream()
                .filter(year -> year >= period.first()
                        && year <= period.last()
                        && !(outlook.isPresent() && year == period.last()))
                .forEach(year ->
                        accounts.obstacle(year).ifPresent(why -> cautions.add(MessageCode.NOT_ALLOCATED.with(why))));
        accounts.unspreadCosts().stream()
                .filter(other -> !other.equals(segment.text(Attribute.SEGMENT)))
                .forEach(other -> cautions.add(MessageCode.COSTS_NOT_SPREAD.with(segment.id(), other)));
        if (outlook.filter(months -> !months.allocated()).isPresent()
                && !accounts.allocations().isEmpty()) {
            cautions.add(MessageCode.OUTLOOK_NOT_ALLOCATED.with(
                    segment.id(),
                    accounts.allocations().stream().map(Allocation::segment).collect(joining(", "))));
        }
        return cautions;
    }

    /** A blank among a firm's pass-through costs may be an omission. */
    public static Optional<Message> passThroughCaution(Firm firm, Period period) {
        String blank = period.years()
                .filter(year -> firm.year(year)
                        .filter(row -> !row.has(Field.PASS_THROUGH_COSTS))
                        .isPresent())
                .mapToObj(String::valueOf)
                .collect(joining(", "));
        boolean hasAny = firm.years().stream()
                .anyMatch(row -> row.get(Field.PASS_THROUGH_COSTS).orElse(0) != 0);
        return hasAny && !blank.isEmpty()
                ? Optional.of(MessageCode.PASS_THROUGH_BLANK.with(firm.id(), blank))
                : Optional.empty();
    }

    /** Why the panel has no such party. */
    static String absence(String id, Firms panel) {
        for (int slash = id.lastIndexOf('/'); slash > 0; slash = id.lastIndexOf('/', slash - 1)) {
            Optional<Firm> firm = panel.find(id.substring(0, slash));
            if (firm.isPresent()) {
                return "The tested segment " + id + " is not in the panel. "
                        + (firm.get().segmentIds().isEmpty()
                                ? firm.get().id()
                                        + " has no segments; set segments to column or sheets in its file's entry."
                                : "Those that can be tested are "
                                        + String.join(", ", firm.get().segmentIds()) + ".");
            }
        }
        return "The tested firm " + id + " is not in the panel; valuations.csv lists the identifiers.";
    }

    /** What segments have to do with a party's lack of a year, as a further sentence; or "". */
    static String lack(Firm party, OptionalInt year, Firms panel) {
        if (!party.segmentIds().isEmpty()) {
            return " Test its segments instead: " + String.join(", ", party.segmentIds()) + ".";
        }
        return accountsOf(party, panel)
                .filter(accounts -> year.isPresent() && accounts.years().contains(year.getAsInt()))
                .flatMap(accounts -> accounts.obstacle(year.getAsInt()))
                .map(why -> " " + why)
                .orElse("");
    }

    /** A segment's latest year as reported, so that a year which could not be allocated is not passed over in silence. */
    static OptionalInt latestReported(Firm party, Firms panel) {
        String segment = party.text(Attribute.SEGMENT);
        return accountsOf(party, panel).stream()
                .flatMap(accounts -> accounts.reported().getOrDefault(segment, List.of()).stream())
                .mapToInt(FirmYear::year)
                .max();
    }

    /** The accounts of which a segment is a part; empty for a whole firm. */
    private static Optional<SegmentAccounts> accountsOf(Firm party, Firms panel) {
        return party.isSegment() ? panel.find(party.entityId()).flatMap(Firm::segments) : Optional.empty();
    }
}
