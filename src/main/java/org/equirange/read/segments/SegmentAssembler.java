package org.equirange.read.segments;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.equirange.panel.Allocation;
import org.equirange.panel.Attribute;
import org.equirange.panel.Extras;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.MonthlySeries;
import org.equirange.panel.Provenance;
import org.equirange.panel.SegmentAccounts;
import org.equirange.read.Problem;
import org.equirange.read.Problem.Code;
import org.equirange.read.firms.AccountingBasis;
import org.equirange.read.firms.FirmAssembler;
import org.equirange.read.firms.PanelItem;
import org.equirange.read.firms.ProblemLog;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.plan.SegmentPlan;
import org.equirange.read.rows.SourceRow;

/**
 * Puts a firm that has segments, or one of those segments, together from the rows of them all. The problems and the count
 * of rows go with the firm itself, so that each is listed once.
 */
public final class SegmentAssembler {
    /** What a segment takes from its firm. It has no shares, and so no ticker. */
    private static final List<Attribute> INHERITED = Attribute.ALL.stream()
            .filter(attribute -> attribute != Attribute.TICKER && attribute != Attribute.SEGMENT)
            .toList();

    private final SegmentPlan.SegmentedFirm segmented;
    private final PanelPlan plan;
    private final List<Problem> problems = new ArrayList<>();
    private final Map<String, Firm> parts = new TreeMap<>();
    private final Map<String, List<SourceRow>> rows;
    private final PanelItem own;
    private int rowsUsed;

    public SegmentAssembler(
            SegmentPlan.SegmentedFirm segmented, PanelPlan plan, List<SourceRow> all, FirmAssembler assembler) {
        this.segmented = segmented;
        this.plan = plan;
        List<SourceRow> ofSegments = new ArrayList<>(all.stream()
                .filter(row -> !row.text(Attribute.SEGMENT).isEmpty())
                .toList());
        List<SourceRow> ofFirm = new ArrayList<>(all.stream()
                .filter(row -> row.text(Attribute.SEGMENT).isEmpty())
                .toList());
        own = ofFirm.isEmpty()
                ? PanelItem.withoutFirm(List.of())
                : count(assembler.assemble(segmented.firmId(), ofFirm));
        ProblemLog log = new ProblemLog(segmented.firmId(), plan);
        AccountingBasis.keepOneCurrency(ofSegments, log);
        problems.addAll(log.problems());
        rows = ofSegments.stream()
                .collect(Collectors.groupingBy(row -> row.text(Attribute.SEGMENT), TreeMap::new, Collectors.toList()));
        rows.forEach((segment, list) -> count(
                        assembler.assemble(Firm.segmentId(segmented.firmId(), segment), new ArrayList<>(list)))
                .firm()
                .ifPresent(part -> parts.put(segment, part)));
    }

    private PanelItem count(PanelItem item) {
        problems.addAll(item.problems());
        rowsUsed += item.rowsUsed();
        return item;
    }

    /** {@code id} is that of the firm, or of one of its segments. */
    public PanelItem assemble(String id) {
        Firm firm = firm();
        SegmentAccounts accounts = firm.segments().orElseThrow();
        String segment = segmented.segmentOf(id);
        if (!segment.isEmpty()) {
            Firm part =
                    new Firm(id, attributes(firm, segment), accounts.allocated().getOrDefault(segment, List.of()));
            return new PanelItem(Optional.of(part), List.of(), 0, List.of());
        }
        noteAllocations(accounts);
        noteTieOuts(firm, accounts);
        return new PanelItem(Optional.of(firm), problems, rowsUsed, own.lookups());
    }

    /** What its own rows do not say of the firm, its segments say if they agree. */
    private Firm firm() {
        Map<Attribute, String> attributes = new EnumMap<>(Attribute.class);
        INHERITED.forEach(attribute -> common(attribute).ifPresent(text -> attributes.put(attribute, text)));
        own.firm().ifPresent(firm -> attributes.putAll(firm.attributes()));
        Map<String, List<FirmYear>> reported = new TreeMap<>();
        segmented.segments().forEach(segment -> reported.put(segment, List.of()));
        parts.forEach((segment, part) -> reported.replace(
                segment,
                part.years().stream().map(year -> completed(year, segment)).toList()));
        String currency = common(Attribute.CURRENCY).orElse(attributes.getOrDefault(Attribute.CURRENCY, ""));
        SegmentAccounts accounts = new SegmentAccounts(reported, currency, segmented.allocations());
        List<FirmYear> years = own.firm().map(Firm::years).orElse(List.of());
        return new Firm(
                segmented.firmId(),
                attributes,
                years,
                MonthlySeries.EMPTY,
                Optional.empty(),
                Optional.of(accounts),
                own.firm().map(Firm::provenance).orElse(Provenance.NONE));
    }

    private Optional<String> common(Attribute attribute) {
        List<String> texts = parts.values().stream()
                .map(part -> part.text(attribute))
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
        return texts.size() == 1 ? Optional.of(texts.get(0)) : Optional.empty();
    }

    /** A segment's year with its firm's year end and rates, and without a market cap. */
    private FirmYear completed(FirmYear year, String segment) {
        FirmYear ofFirm = own.firm().flatMap(firm -> firm.year(year.year())).orElse(year);
        FirmYear.Builder completed = FirmYear.of(year.year())
                .periodEnd(year.periodEnd().or(ofFirm::periodEnd).orElse(null))
                .withhold(year.withheld())
                .extras(extras(year, segment));
        for (Field field : Field.ALL) {
            if ((year.reported() & field.bit()) != 0 && field != Field.MARKET_CAP) {
                completed.with(field, year.require(field));
            } else if (field.kind() == Field.Kind.RATE && ofFirm.has(field)) {
                completed.with(field, ofFirm.require(field));
            }
        }
        return completed.build();
    }

    /** A segment has its own kept figures. It has its firm's earlier texts, as it has the latest, unless the firm gives none. */
    private Extras extras(FirmYear year, String segment) {
        Map<Attribute, String> texts = new EnumMap<>(Attribute.class);
        for (Attribute attribute : INHERITED) {
            boolean inherited =
                    own.firm().filter(firm -> !firm.text(attribute).isEmpty()).isPresent();
            String text = (inherited ? own.firm().flatMap(firm -> firm.year(year.year())) : Optional.of(year))
                    .map(source -> source.extras().attributes().get(attribute))
                    .orElse(null);
            if (text != null) {
                texts.put(attribute, attribute == Attribute.NAME ? name(text, segment) : text);
            }
        }
        return new Extras(texts, year.extras().kept(), year.extras().outdated());
    }

    private static String name(String firmName, String segment) {
        return firmName.isEmpty() ? "" : firmName + " (" + segment + ")";
    }

    private Map<Attribute, String> attributes(Firm firm, String segment) {
        Map<Attribute, String> attributes = new EnumMap<>(Attribute.class);
        for (Attribute attribute : INHERITED) {
            Firm source = firm.text(attribute).isEmpty() ? parts.getOrDefault(segment, firm) : firm;
            attributes.put(attribute, source.text(attribute));
        }
        attributes.put(Attribute.NAME, name(firm.text(Attribute.NAME), segment));
        attributes.put(Attribute.CURRENCY, firm.segments().orElseThrow().currency());
        attributes.put(Attribute.SEGMENT, segment);
        attributes.values().removeIf(String::isEmpty);
        return attributes;
    }

    private void noteAllocations(SegmentAccounts accounts) {
        for (Allocation allocation : accounts.allocations()) {
            String message = "The amounts of " + allocation.segment() + " are spread by " + allocation.basis()
                    + " over " + String.join(", ", accounts.parties()) + ".";
            note(allocation.segment(), 0, Code.ALLOCATED, message);
        }
        for (int year : accounts.years()) {
            accounts.obstacle(year)
                    .map(why -> why + " Until then, the segments lack that year.")
                    .ifPresent(message ->
                            note(accounts.allocations().get(0).segment(), year, Code.NOT_ALLOCATED, message));
        }
        for (String segment : accounts.unspreadCosts()) {
            String message = segment + " has costs and no revenue, and the other segments bear none of them."
                    + " To spread them, set allocate: {segment: " + segment + ", by: revenue}.";
            note(segment, 0, Code.NOT_ALLOCATED, message);
        }
    }

    private void noteTieOuts(Firm firm, SegmentAccounts accounts) {
        String first = segmented.segments().first();
        if (!accounts.currency().equals(firm.text(Attribute.CURRENCY))) {
            String message = "The segments are in " + accounts.currency() + " and the firm's own accounts in "
                    + firm.text(Attribute.CURRENCY)
                    + ", so they cannot be tied out. Give both in one currency.";
            note(first, 0, Code.TIE_OUT, message);
        }
        String advice = ". Check the unit, and that no segment or elimination is missing.";
        firm.tieOuts().stream()
                .filter(tieOut -> !tieOut.agrees())
                .forEach(tieOut -> note(first, tieOut.year(), Code.TIE_OUT, "The " + tieOut.describe() + advice));
    }

    /** A remark on the firm, placed at a segment's row of that year or else at its first. */
    private void note(String segment, int year, Code code, String message) {
        SourceRow row = rows.values().stream()
                .flatMap(List::stream)
                .min(Comparator.comparing(
                                (SourceRow one) -> !one.text(Attribute.SEGMENT).equals(segment))
                        .thenComparing(one -> one.year != year)
                        .thenComparingInt(one -> one.year)
                        .thenComparingInt(one -> one.table)
                        .thenComparingLong(one -> one.line))
                .orElseThrow();
        String file = plan.table(row.table).name();
        problems.add(Problem.about(file, row.line, "", code, message).ofFirm(segmented.firmId(), year));
    }
}
