package org.equirange.finance.transfer;

import java.util.List;

/**
 * One party's profits in consecutive years, with and without the thing transferred.
 *
 * @param revenue empty where the forecast has none
 */
public record IncomeForecast(int firstYear, List<Double> with, List<Double> without, List<Double> revenue) {
    public IncomeForecast {
        with = List.copyOf(with);
        without = List.copyOf(without);
        revenue = List.copyOf(revenue);
        if (with.isEmpty() || without.size() != with.size() || !(revenue.isEmpty() || revenue.size() == with.size())) {
            throw new IllegalArgumentException("A forecast needs each of its figures in every year.");
        }
    }

    public int years() {
        return with.size();
    }

    public int lastYear() {
        return firstYear + years() - 1;
    }
}
