package org.equirange.pricing.range;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Argument;

/** The years that a result really rests on. They may be fewer than those asked for, and may have a gap. */
public record YearsUsed(List<Integer> years) {
    public YearsUsed {
        years = years.stream().sorted().toList();
    }

    /** Those of a period that have a value. An indicator without yearly values has the whole period. */
    static YearsUsed of(Period asked, Collection<Integer> withValue) {
        List<Integer> used = asked.years().filter(withValue::contains).boxed().toList();
        return new YearsUsed(used.isEmpty() ? asked.years().boxed().toList() : used);
    }

    /** The years as one period, unless they have a gap. */
    public Optional<Period> period() {
        return Optional.of(new Period(years.get(0), years.get(years.size() - 1)))
                .filter(span -> span.length() == years.size());
    }

    /** Such as "2023-2024", or "2022, 2024". */
    public String label() {
        return argument().text();
    }

    Argument argument() {
        return Argument.of(period().isPresent() ? period().get() : years);
    }
}
