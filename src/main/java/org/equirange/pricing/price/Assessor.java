package org.equirange.pricing.price;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.Countries;
import org.equirange.panel.DateRange;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.OwnCurrency;
import org.equirange.pricing.Subject;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;

/** Works out one {@link Assessment}, with its words. */
final class Assessor {
    private final PriceTerms terms;
    private final PriceMetric metric;
    private final Subject subject;
    private final PriceRange drawn;
    private final Range range;
    private final PriceBase base;
    private final List<Message> statement = new ArrayList<>();
    private final List<Message> cautions;
    private final Map<String, Message> forProfits = new HashMap<>();
    private Optional<Conversion> ownRate = Optional.empty();
    private Optional<Conversion> counterpartyRate = Optional.empty();

    Assessor(PriceTerms terms, Subject subject, PriceRange drawn, PriceBase base, List<Message> cautions) {
        this.terms = terms;
        this.subject = subject;
        this.drawn = drawn;
        this.base = base;
        this.cautions = new ArrayList<>(cautions);
        metric = terms.metric();
        range = drawn.range();
    }

    Assessment assess() {
        String country = subject.firm().text(Attribute.COUNTRY);
        if (terms.byCountry() && Countries.code(country).isEmpty()) {
            cautions.add(MessageCode.COUNTRY_UNKNOWN.with(
                    subject.firm().id(),
                    country.isEmpty() ? "not given" : '"' + country + "\", which is not known",
                    terms.rule().name()));
        }
        if (terms.price().isEmpty()) {
            statement.add(
                    drawn.source() == PriceRange.Source.RULE
                            ? MessageCode.RANGE_OF_RULE.with(
                                    terms.rule().name(),
                                    metric.noun(),
                                    show(range.lower()),
                                    money(range.upper()),
                                    show(range.median()),
                                    count())
                            : MessageCode.RANGE_ALONE.with(rangeInWords()));
            return result(Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty());
        }
        double price = terms.price().getAsDouble();
        PriceSide side = terms.side().orElseThrow();
        Range inside = drawn.inside(side);
        Verdict verdict = inside.place(price);
        statement.add(placement(price, side, verdict));
        if (verdict == Verdict.WITHIN) {
            statement.add(MessageCode.NO_ADJUSTMENT.with());
            return result(Optional.of(verdict), OptionalDouble.empty(), OptionalDouble.of(0));
        }
        Rule.Target point = terms.target().orElse(drawn.target());
        double target = terms.targetValue().orElseGet(() -> drawn.locate(point, price, side));
        if (inside.place(target).isOutside()) {
            cautions.add(
                    MessageCode.PRICE_TARGET_OUTSIDE.with(show(target), show(inside.lower()), show(inside.upper())));
        }
        if (base.amount().isEmpty()) {
            cautions.add(MessageCode.BASE_MISSING.with(base.lack()));
            return result(Optional.of(verdict), OptionalDouble.of(target), OptionalDouble.empty());
        }
        // Adding 0 turns -0 into 0.
        double gain = side.gain(price, target) * base.amount().getAsDouble() + 0.0;
        statement.add(
                gain == 0
                        ? MessageCode.NO_ADJUSTMENT.with()
                        : MessageCode.ADJUST.with(subject.year(), signed(gain), name(point) + " of " + show(target)));
        if (gain != 0) {
            book(gain);
        }
        return result(Optional.of(verdict), OptionalDouble.of(target), OptionalDouble.of(gain));
    }

    /** Says what each party books, in its own currency too. */
    private void book(double gain) {
        ownRate = convert(subject.firm(), gain);
        warnProfits(subject.firm().id(), gain);
        String other = terms.counterparty();
        if (!other.isEmpty()) {
            statement.add(MessageCode.COUNTERPARTY.with(other, signed(-gain)));
            counterpartyRate = subject.panel().find(other).flatMap(firm -> convert(firm, -gain));
            warnProfits(other, -gain);
        }
    }

    /** Interest and the price of a business lie below the operating profit. */
    private void warnProfits(String party, double gain) {
        if (metric == PriceMetric.PRICE || metric == PriceMetric.ROYALTY_RATE) {
            String what = (metric == PriceMetric.PRICE ? "prices" : "royalties")
                    + (terms.title().isEmpty() ? "" : " (" + terms.title() + ")");
            forProfits.put(party, MessageCode.PRICE_ADJUSTED.with(what, signed(gain)));
        }
    }

    private Optional<Conversion> convert(Firm party, double amount) {
        DateRange year = DateRange.fiscalYear(subject.firm(), subject.year());
        OwnCurrency own = OwnCurrency.of(party, amount, base.currency(), subject.exchangeRates(), List.of(year));
        own.statement().ifPresent(statement::add);
        own.caution().ifPresent(cautions::add);
        return own.rate();
    }

    private Message placement(double price, PriceSide side, Verdict verdict) {
        String place = verdict.name().toLowerCase(Locale.ROOT);
        String lower = show(range.lower());
        String upper = show(range.upper());
        String rule = terms.rule().name();
        if (drawn.source() != PriceRange.Source.RULE) {
            boolean equal = drawn.source() == PriceRange.Source.SINGLE_VALUE && verdict == Verdict.WITHIN;
            return MessageCode.PRICE_PLACED.with(
                    metric.noun(), money(price), side, equal ? "equal to" : place, rangeInWords());
        }
        return range.place(price) == verdict
                ? MessageCode.PRICE_IN_RANGE.with(metric.noun(), money(price), side, place, rule, lower, upper, count())
                : MessageCode.PRICE_PAST_MEDIAN.with(
                        metric.noun(), money(price), side, place, show(range.median()), rule, lower, upper, count());
    }

    private String rangeInWords() {
        return switch (drawn.source()) {
            case SINGLE_VALUE -> "the value of " + money(range.median());
            case SELLER_AND_BUYER ->
                "the range from the seller's minimum of " + show(range.lower()) + " to the buyer's maximum of "
                        + money(range.upper());
            default -> "the given range of " + show(range.lower()) + " to " + money(range.upper());
        };
    }

    private String name(Rule.Target point) {
        if (terms.targetValue().isPresent() || drawn.source() == PriceRange.Source.SINGLE_VALUE) {
            return terms.targetValue().isPresent() ? "the target" : "the value";
        }
        return point == Rule.Target.NEAREST ? "the nearer end" : "the " + point.key() + (point.isEnd() ? " end" : "");
    }

    private String count() {
        return Figures.count(range.n(), metric == PriceMetric.TRANSFER_VALUE ? "value" : "comparable");
    }

    private String show(double value) {
        return metric.show(value);
    }

    private String money(double value) {
        return metric.isRate() ? show(value) : (show(value) + " " + base.currency()).strip();
    }

    private String signed(double amount) {
        return Figures.signed(amount, base.currency());
    }

    private Assessment result(Optional<Verdict> verdict, OptionalDouble target, OptionalDouble adjustment) {
        return new Assessment(
                range.n(),
                Optional.of(drawn),
                verdict,
                target,
                base,
                adjustment,
                ownRate,
                counterpartyRate,
                statement,
                cautions,
                forProfits);
    }
}
