package org.equirange.store.results;

import java.util.List;
import java.util.Optional;
import org.equirange.pricing.Method;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.Rule;

/** A test method's hook for the store. Its findings are stored whole in any case. */
public interface TestMethodTables {
    /** The tables of figures that it exports. */
    List<ResultTable<?>> tables();

    /** The profit level indicator that a test's settings choose. */
    default Optional<Indicator> indicator(Method method) {
        return Optional.empty();
    }

    /** The national rule that they choose. */
    default Optional<Rule> rule(Method method) {
        return Optional.empty();
    }
}
