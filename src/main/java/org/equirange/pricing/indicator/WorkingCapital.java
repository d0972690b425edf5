package org.equirange.pricing.indicator;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;

/**
 * The working-capital adjustment of the OECD Guidelines, annex to chapter III.
 *
 * @param rate the interest rate for years that {@code rateByYear} does not name, as a fraction
 */
public record WorkingCapital(OptionalDouble rate, Map<Integer, Double> rateByYear) {
    private static final List<Field> PARTS = List.of(Field.RECEIVABLES, Field.INVENTORY, Field.PAYABLES);

    public WorkingCapital {
        rateByYear = Map.copyOf(rateByYear);
    }

    public OptionalDouble rateFor(int year) {
        Double ofYear = rateByYear.get(year);
        return ofYear == null ? rate : OptionalDouble.of(ofYear);
    }

    /** Receivables + inventory − payables, in money. */
    public static OptionalDouble of(Firm firm, int year) {
        return firm.year(year)
                .filter(row -> PARTS.stream().allMatch(row::has))
                .map(row -> OptionalDouble.of(
                        row.require(Field.RECEIVABLES) + row.require(Field.INVENTORY) - row.require(Field.PAYABLES)))
                .orElse(OptionalDouble.empty());
    }

    /** Which parts a year lacks, such as "no inventory for 2023". */
    public static String gap(Firm firm, int year) {
        return PARTS.stream()
                .filter(field -> firm.figure(field, year).isEmpty())
                .map(Field::key)
                .collect(joining(" or ", "no ", " for " + year));
    }
}
