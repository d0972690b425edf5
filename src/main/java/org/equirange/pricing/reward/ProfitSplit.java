package org.equirange.pricing.reward;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.panel.Conversion;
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
 * @param profitRates for each party in another currency, what turned its profit into the tested firm's
 * @param conversions those, and the rates of every other figure that was converted
 */
public record ProfitSplit(
        BigDecimal total,
        List<Share> shares,
        OptionalDouble taxRate,
        List<Message> cautions,
        Map<String, Conversion> profitRates,
        List<Conversion> conversions)
        implements Finding {
    private static final int SIGNIFICANT_DIGITS = 13;

    public ProfitSplit {
        // Earlier releases did not store these.
        profitRates = Map.copyOf(requireNonNullElse(profitRates, Map.of()));
        conversions = List.copyOf(requireNonNullElse(conversions, List.of()));
    }

    public ProfitSplit(BigDecimal total, List<Share> shares, OptionalDouble taxRate, List<Message> cautions) {
        this(total, shares, taxRate, cautions, Map.of(), List.of());
    }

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
                        .collect(joining())
                + shares.stream().map(this::inOwnCurrency).collect(joining());
    }

    /** A further sentence on a party whose figures were converted; otherwise "". */
    private String inOwnCurrency(Share share) {
        Conversion rate = profitRates.get(share.claim().party());
        return rate == null
                ? ""
                : " For " + share.claim().party() + " the change is "
                        + Figures.signed(rate.inverse().apply(share.adjustment()), rate.from())
                        + " in its own currency, at "
                        + rate.describe() + ".";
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
    ProfitSplit completed(Field profit, Subject subject, SplitParties parties, Period period) {
        OptionalDouble rate = profit == Field.NET_INCOME
                ? OptionalDouble.of(subject.valuation().rates().taxRate())
                : OptionalDouble.empty();
        Set<Message> warnings = new LinkedHashSet<>();
        Map<String, Conversion> ofProfit = new HashMap<>();
        for (Firm party : parties.firms()) {
            warnings.addAll(TestedParty.cautions(party, subject.panel(), period));
            parties.conversion(party, profit, subject.year()).ifPresent(known -> ofProfit.put(party.id(), known));
        }
        for (Share share : shares) {
            if (share.key() < 0) {
                warnings.add(MessageCode.NEGATIVE_KEY.with(share.claim().party(), Figures.percent(share.key())));
            }
        }
        return new ProfitSplit(total, shares, rate, List.copyOf(warnings), ofProfit, parties.used());
    }

    @Override
    public Finding warned(List<Message> warnings) {
        List<Message> all = Stream.concat(cautions.stream(), warnings.stream()).toList();
        return new ProfitSplit(total, shares, taxRate, all, profitRates, conversions);
    }
}
