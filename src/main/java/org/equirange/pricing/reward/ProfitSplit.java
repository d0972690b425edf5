package org.equirange.pricing.reward;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Subject;
import org.equirange.pricing.TestedParty;
import org.equirange.pricing.Untestable;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/**
 * A combined profit shared out: each party's first claim, then its part of the residual. The tested firm is first.
 *
 * @param taxRate the tested firm's, where the profit is after tax
 */
public record ProfitSplit(BigDecimal total, List<Share> shares, OptionalDouble taxRate, List<Message> cautions)
        implements Finding {
    private static final int SIGNIFICANT_DIGITS = 13;

    public ProfitSplit(BigDecimal total, List<Share> shares) {
        this(total, shares, OptionalDouble.empty(), List.of());
    }

    /** A party's actual profit and its first claim, in money, and its weight in the residual. */
    public record Claim(String party, double actual, double first, double weight) {}

    /**
     * What one party gets. The shares of a split add up to its total exactly.
     *
     * @param key the party's fraction of the residual
     */
    public record Share(Claim claim, double key, BigDecimal share) {
        public double residual() {
            return share.doubleValue() - claim.first();
        }

        public double adjustment() {
            return share.subtract(BigDecimal.valueOf(claim.actual())).doubleValue();
        }
    }

    /** Splits the claimants' combined actual profit. Their weights must have a positive sum. */
    public static ProfitSplit of(List<Claim> claims) {
        double weights = claims.stream().mapToDouble(Claim::weight).sum();
        if (Double.isNaN(weights) || weights <= 0) {
            throw new Untestable(
                    "The keys that share the residual add up to " + Figures.number(weights) + "; give positive keys.");
        }
        BigDecimal total = claims.stream()
                .map(claim -> BigDecimal.valueOf(claim.actual()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        double residual =
                total.doubleValue() - claims.stream().mapToDouble(Claim::first).sum();
        double size = claims.stream()
                .mapToDouble(claim -> Math.abs(claim.actual()) + Math.abs(claim.first()))
                .sum();
        BigDecimal magnitude = BigDecimal.valueOf(size);
        int scale = SIGNIFICANT_DIGITS - (magnitude.precision() - magnitude.scale());
        List<Share> shares = new ArrayList<>();
        BigDecimal left = total;
        for (Claim claim : claims) {
            double key = claim.weight() / weights;
            BigDecimal share = shares.size() == claims.size() - 1
                    ? left
                    : BigDecimal.valueOf(claim.first() + key * residual).setScale(scale, RoundingMode.HALF_EVEN);
            shares.add(new Share(claim, key, share));
            left = left.subtract(share);
        }
        return new ProfitSplit(total, List.copyOf(shares));
    }

    /** The tested firm and its partners, which must share a currency. */
    static List<Firm> parties(Subject subject, List<String> partners) {
        List<Firm> parties = Stream.concat(Stream.of(subject.firm().id()), partners.stream())
                .distinct()
                .map(subject::party)
                .toList();
        if (parties.size() < 2) {
            throw new Untestable("A split needs a second party; name it under with.");
        }
        for (Firm party : parties) {
            if (party.isSegment()
                    && parties.stream().anyMatch(other -> other.id().equals(party.entityId()))) {
                throw new Untestable(party.id() + " is a segment of " + party.entityId()
                        + ", so its profit would count twice. Name the firm or its segments, not both.");
            }
        }
        List<String> currencies = parties.stream()
                .map(firm -> firm.text(Attribute.CURRENCY))
                .filter(code -> !code.isEmpty())
                .distinct()
                .toList();
        if (currencies.size() > 1) {
            throw new Untestable(
                    "The parties report in " + String.join(" and ", currencies) + "; a split needs one currency.");
        }
        return parties;
    }

    static double key(Map<String, Double> keys, Firm party) {
        Double key = keys.get(party.id());
        if (key == null) {
            throw new Untestable("keys has no entry for " + party.id() + ".");
        }
        return key;
    }

    @Override
    public String conclusion() {
        return shares.stream()
                        .map(share -> share.claim().party() + " "
                                + Figures.amount(share.share().doubleValue()) + " ("
                                + Figures.signed(share.adjustment()) + ")")
                        .collect(joining(
                                ", ",
                                "The combined profit" + (taxRate.isPresent() ? " after tax" : "") + " of "
                                        + Figures.amount(total.doubleValue()) + " splits into ",
                                "."))
                + taxRate.stream()
                        .mapToObj(rate -> " Before tax at " + Figures.percent(rate) + ", the change for "
                                + shares.get(0).claim().party() + " is "
                                + Figures.signed(adjustmentBeforeTax().orElseThrow()) + ".")
                        .collect(joining());
    }

    @Override
    public OptionalDouble adjustment() {
        return OptionalDouble.of(shares.get(0).adjustment());
    }

    @Override
    public OptionalDouble adjustmentBeforeTax() {
        return taxRate.stream()
                .map(rate -> shares.get(0).adjustment() / (1 - rate))
                .findAny();
    }

    /** This split as a test's finding: after tax if that is what its field is, and with the warnings about every party. */
    ProfitSplit completed(Field profit, Subject subject, List<Firm> parties, Period period) {
        OptionalDouble rate = profit == Field.NET_INCOME
                ? OptionalDouble.of(subject.valuation().rates().taxRate())
                : OptionalDouble.empty();
        Set<Message> warnings = new LinkedHashSet<>();
        parties.forEach(party -> warnings.addAll(TestedParty.cautions(party, subject.panel(), period)));
        for (Share share : shares) {
            if (share.key() < 0) {
                warnings.add(MessageCode.NEGATIVE_KEY.with(share.claim().party(), Figures.percent(share.key())));
            }
        }
        return new ProfitSplit(total, shares, rate, List.copyOf(warnings));
    }
}
