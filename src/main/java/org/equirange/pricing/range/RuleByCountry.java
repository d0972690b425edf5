package org.equirange.pricing.range;

import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Firm;
import org.equirange.pricing.Examination;
import org.equirange.pricing.Method;
import org.equirange.pricing.Subject;

/**
 * A range test under the rule of the tested firm's country.
 *
 * @param byCountry the test for each two-letter code that has a rule
 * @param otherwise the test for every other firm
 */
public record RuleByCountry(Map<String, RangeMethod> byCountry, RangeMethod otherwise) implements Method {
    public RuleByCountry {
        byCountry = Map.copyOf(byCountry);
    }

    @Override
    public String key() {
        return otherwise.key();
    }

    @Override
    public RangeMethod forTested(Optional<Firm> firm) {
        return ByCountry.choose(byCountry, otherwise, firm);
    }

    @Override
    public Examination examine(Subject subject) {
        return forTested(Optional.of(subject.firm())).examine(subject);
    }
}
