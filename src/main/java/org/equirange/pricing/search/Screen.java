package org.equirange.pricing.search;

import java.util.Optional;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** A screening criterion: one that a comparable must meet. */
public interface Screen {
    /** The criterion as the funnel shows it, starting with its setting's name. */
    String label();

    boolean accepts(Firm firm, Period period);

    /** Why a firm that is not accepted fails. */
    String reason(Firm firm, Period period);

    /** This screen with its defaults filled from the tested firm. */
    default Screen forTested(Firm tested) {
        return this;
    }

    /** This screen in a study with these rates, once {@link #forTested} has filled its defaults. */
    default Screen withRates(ExchangeRates rates) {
        return this;
    }

    /** {@link #label} as a code. */
    default Message criterion() {
        return MessageCode.TEXT.with(label());
    }

    /** {@link #reason} as a code. */
    default Message rejection(Firm firm, Period period) {
        return MessageCode.TEXT.with(reason(firm, period));
    }

    /** The key of its setting, by which a reviewer names it under {@code overrides}. */
    default String setting() {
        return label().replaceFirst("(?s):.*", "");
    }

    /** The years that it looks at, unless the search sets them for all screens. */
    default Period window(Period comparables) {
        return comparables;
    }

    /** What a rejected firm lacks, such as "no revenue for 2023", if that is why it fails. */
    default Optional<String> gap(Firm firm, Period period) {
        Message rejection = rejection(firm, period);
        return switch (rejection.code()) {
            case ATTRIBUTE_MISSING -> Optional.of("no " + rejection.arguments().get(0));
            case FIGURE_MISSING -> Optional.of("no " + String.join(" for ", rejection.arguments()));
            case RATE_MISSING -> Optional.of(rejection.arguments().get(2));
            default -> Optional.empty();
        };
    }
}
