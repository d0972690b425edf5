package org.equirange.pricing.reward;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.Subject;
import org.equirange.pricing.Untestable;

/** The parties of a split, the tested firm first, with their figures in one currency. It notes each rate that it uses. */
final class SplitParties {
    private final List<Firm> firms;
    private final ExchangeRates rates;
    private final String currency;
    private final Set<Conversion> used = new LinkedHashSet<>();

    SplitParties(Subject subject, List<String> partners) {
        rates = subject.exchangeRates();
        firms = Stream.concat(Stream.of(subject.firm().id()), partners.stream())
                .distinct()
                .map(subject::party)
                .toList();
        if (firms.size() < 2) {
            throw new Untestable("A split needs a second party; name it under with.");
        }
        for (Firm party : firms) {
            if (party.isSegment() && firms.stream().anyMatch(other -> other.id().equals(party.entityId()))) {
                throw new Untestable(party.id() + " is a segment of " + party.entityId()
                        + ", so its profit would count twice. Name the firm or its segments, not both.");
            }
        }
        List<String> stated = firms.stream()
                .map(firm -> firm.text(Attribute.CURRENCY))
                .filter(code -> !code.isEmpty())
                .distinct()
                .toList();
        currency = stated.size() > 1 ? stated.get(0) : "";
        String report = "The parties report in " + String.join(" and ", stated);
        if (!currency.isEmpty() && rates.isEmpty()) {
            throw new Untestable(
                    report + "; a split needs one currency. Name a file of rates under market.exchange_rates.");
        }
        for (Firm party : firms) {
            if (!currency.isEmpty() && party.text(Attribute.CURRENCY).isEmpty()) {
                throw new Untestable(report + ", and " + party.id() + " states no currency. Give it one.");
            }
        }
    }

    List<Firm> firms() {
        return firms;
    }

    /** A figure that the split cannot do without, in the tested firm's currency. */
    double figure(Firm party, Field field, int year) {
        double own = Untestable.figure(party, field, year);
        return conversion(party, field, year).map(rate -> rate.apply(own)).orElse(own);
    }

    /** Empty for a figure that needs none. */
    Optional<Conversion> conversion(Firm party, Field field, int year) {
        if (currency.isEmpty()
                || !field.isAmount()
                || party.text(Attribute.CURRENCY).equals(currency)) {
            return Optional.empty();
        }
        Conversion conversion = rates.conversion(party, field, year, currency)
                .orElseThrow(
                        () -> new Untestable("The " + field.key() + " of " + party.id() + " cannot be converted to "
                                + currency + ": there is " + rates.gap(party, field, year, currency)
                                + ". Add it to market.exchange_rates."));
        used.add(conversion);
        return Optional.of(conversion);
    }

    List<Conversion> used() {
        return List.copyOf(used);
    }
}
