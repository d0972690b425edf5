package org.equirange.pricing.range;

import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Attribute;
import org.equirange.panel.Countries;
import org.equirange.panel.Firm;
import org.equirange.pricing.Examination;
import org.equirange.pricing.Method;
import org.equirange.pricing.Subject;

/**
 * A test under the rule of the tested firm's country.
 *
 * @param byCountry the test for each two-letter code that has a rule
 */
public record ByCountry(Map<String, Method> byCountry, Method otherwise) implements Method {
    public ByCountry {
        byCountry = Map.copyOf(byCountry);
    }

    @Override
    public String key() {
        return otherwise.key();
    }

    @Override
    public Method forTested(Optional<Firm> firm) {
        return choose(byCountry, otherwise, firm);
    }

    static <M extends Method> M choose(Map<String, M> byCountry, M otherwise, Optional<Firm> firm) {
        return firm.flatMap(known -> Countries.code(known.text(Attribute.COUNTRY)))
                .map(byCountry::get)
                .orElse(otherwise);
    }

    @Override
    public Examination examine(Subject subject) {
        return forTested(Optional.of(subject.firm())).examine(subject);
    }
}
