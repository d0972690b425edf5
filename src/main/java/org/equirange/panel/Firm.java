package org.equirange.panel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A firm with its history.
 *
 * @param years in ascending order, each year once; there may be gaps
 * @param shareReturns monthly simple returns of its shares, as fractions; empty for an unlisted firm
 * @param defect why the firm's figures cannot be used at all, such as being in two currencies
 * @param segments the accounts of its segments, each of which is also a {@code Firm} of the panel
 * @param provenance the lines of its statements that its figures come from
 */
public record Firm(
        String id,
        Map<Attribute, String> attributes,
        List<FirmYear> years,
        MonthlySeries shareReturns,
        Optional<String> defect,
        Optional<SegmentAccounts> segments,
        Provenance provenance) {
    public Firm {
        attributes = Map.copyOf(attributes);
        if (!(years instanceof DeferredYears)) {
            years = List.copyOf(years);
            for (int i = 1; i < years.size(); i++) {
                if (years.get(i - 1).year() >= years.get(i).year()) {
                    throw new IllegalArgumentException("The years of " + id + " must ascend without repeats");
                }
            }
        }
    }

    /** A firm whose figures come from no statement. */
    public Firm(
            String id,
            Map<Attribute, String> attributes,
            List<FirmYear> years,
            MonthlySeries shareReturns,
            Optional<String> defect,
            Optional<SegmentAccounts> segments) {
        this(id, attributes, years, shareReturns, defect, segments, Provenance.NONE);
    }

    /** A firm without segments. */
    public Firm(
            String id,
            Map<Attribute, String> attributes,
            List<FirmYear> years,
            MonthlySeries shareReturns,
            Optional<String> defect) {
        this(id, attributes, years, shareReturns, defect, Optional.empty());
    }

    /** An unlisted firm. */
    public Firm(String id, Map<Attribute, String> attributes, List<FirmYear> years) {
        this(id, attributes, years, MonthlySeries.EMPTY, Optional.empty());
    }

    /** The attribute's text, or "" where the source has none. */
    public String text(Attribute attribute) {
        return attributes.getOrDefault(attribute, "");
    }

    /** The attribute as the firm had it in one of its years. For any other year it is the firm's own. */
    public String text(Attribute attribute, int year) {
        return year(year).map(row -> row.extras().attributes().get(attribute)).orElseGet(() -> text(attribute));
    }

    /** A figure from one of the user's own columns. */
    public OptionalDouble kept(String column, int year) {
        Double figure = year(year).map(row -> row.extras().kept().get(column)).orElse(null);
        return figure == null ? OptionalDouble.empty() : OptionalDouble.of(figure);
    }

    public Optional<FirmYear> year(int year) {
        for (int i = years.size() - 1; i >= 0 && years.get(i).year() >= year; i--) {
            if (years.get(i).year() == year) {
                return Optional.of(years.get(i));
            }
        }
        return Optional.empty();
    }

    public OptionalDouble figure(Field field, int year) {
        Optional<FirmYear> row = year(year);
        return row.isPresent() ? row.get().get(field) : OptionalDouble.empty();
    }

    public OptionalInt latestYear() {
        return years.isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(years.get(years.size() - 1).year());
    }

    /** The first digits of a numeric industry code, or the whole label; "" without an industry. */
    public String industryGroup(int digits) {
        return Industries.group(text(Attribute.INDUSTRY), digits);
    }

    /** The same of the industry that the firm had in a year. */
    public String industryGroup(int digits, int year) {
        return Industries.group(text(Attribute.INDUSTRY, year), digits);
    }

    public Firm withShareReturns(MonthlySeries series) {
        return new Firm(id, attributes, years, series, defect, segments, provenance);
    }

    public Firm withProvenance(Provenance lines) {
        return new Firm(id, attributes, years, shareReturns, defect, segments, lines);
    }

    /** The identifier of a firm's segment. */
    public static String segmentId(String firmId, String segment) {
        return firmId + "/" + segment;
    }

    /** Whether this is a part of a firm. A segment can be tested, but is never a comparable or a peer. */
    public boolean isSegment() {
        return !text(Attribute.SEGMENT).isEmpty();
    }

    /** The identifier of the legal entity: a segment's firm, or else this firm itself. */
    public String entityId() {
        if (!isSegment()) {
            return id;
        }
        String suffix = segmentId("", text(Attribute.SEGMENT));
        return id.endsWith(suffix) ? id.substring(0, id.length() - suffix.length()) : id;
    }

    /** The identifiers of the segments that can be tested, in order. */
    public List<String> segmentIds() {
        return segments.stream()
                .flatMap(accounts -> accounts.parties().stream())
                .map(segment -> segmentId(id, segment))
                .toList();
    }

    /** Its segments' sums against its own figures, in each year and field that both have. */
    public List<TieOut> tieOuts() {
        return segments.map(accounts -> TieOut.of(this, accounts)).orElse(List.of());
    }

    /** Whether an identifier is this firm's, or that of one of its segments. */
    public boolean covers(String party) {
        return party.equals(id) || segmentIds().contains(party);
    }
}
