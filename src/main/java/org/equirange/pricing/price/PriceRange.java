package org.equirange.pricing.price;

import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.Rule;

/**
 * The range against which a price is placed, with the target that applies unless the study names another.
 *
 * @param mean of the values; empty for a given range
 * @param fromMedian whether a price past the median is outside, on the side that lowers the tested party's profit
 */
public record PriceRange(Source source, Range range, OptionalDouble mean, Rule.Target target, boolean fromMedian) {
    /** What forms the range. */
    public enum Source {
        RULE,
        GIVEN,
        SINGLE_VALUE,
        SELLER_AND_BUYER
    }

    /** The rule's range of ascending values. Its tolerance, where that applies, is a share of the price. */
    public static Optional<PriceRange> drawn(PriceTerms terms, double[] sorted) {
        Rule rule = terms.rule();
        int n = sorted.length;
        double slack =
                rule.fallsBack(n) ? terms.tolerance() * Math.abs(terms.price().orElse(0)) : 0;
        return rule.range(sorted)
                .map(range -> new PriceRange(
                        Source.RULE,
                        new Range(n, range.lower() - slack, range.median(), range.upper() + slack),
                        OptionalDouble.of(rule.locate(Rule.Target.MEAN, sorted)),
                        rule.targetFor(n),
                        range.fromMedian()));
    }

    public static PriceRange given(PriceTerms terms) {
        Rule.Target target = terms.rule().target();
        return new PriceRange(
                Source.GIVEN,
                terms.given().orElseThrow(),
                OptionalDouble.empty(),
                target == Rule.Target.MEAN ? Rule.Target.MEDIAN : target,
                false);
    }

    public static PriceRange single(double value) {
        Range range = new Range(1, value, value, value);
        return new PriceRange(Source.SINGLE_VALUE, range, OptionalDouble.of(value), Rule.Target.MEDIAN, false);
    }

    /** From the seller's minimum to the buyer's maximum, with their mean as the target (§ 1(3a) AStG). */
    public static PriceRange between(double seller, double buyer) {
        double mean = (seller + buyer) / 2;
        Range range = new Range(2, seller, mean, buyer);
        return new PriceRange(Source.SELLER_AND_BUYER, range, OptionalDouble.of(mean), Rule.Target.MEAN, false);
    }

    /** The prices that need no adjustment. */
    public Range inside(PriceSide side) {
        return new Range(
                range.n(),
                fromMedian && side == PriceSide.RECEIVES ? range.median() : range.lower(),
                range.median(),
                fromMedian && side == PriceSide.PAYS ? range.median() : range.upper());
    }

    double locate(Rule.Target point, double price, PriceSide side) {
        return switch (point) {
            case MEDIAN -> range.median();
            case MEAN -> mean.orElseThrow();
            case MIDPOINT -> (range.lower() + range.upper()) / 2;
            case LOWER, UPPER -> range.end(point, price);
            case NEAREST -> inside(side).end(point, price);
        };
    }
}
