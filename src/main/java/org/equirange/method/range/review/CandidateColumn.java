package org.equirange.method.range.review;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.CommonCurrency;
import org.equirange.pricing.search.RatioScreen;
import org.equirange.pricing.search.Search;
import org.equirange.report.model.Vocabulary;

/** A figure by which the candidates of a review can be compared. */
public record CandidateColumn(
        String key, String label, Function<Candidate, OptionalDouble> value, DoubleFunction<String> show) {
    /** These tell a distributor from a manufacturer or an owner of intangibles, and say nothing of profit. */
    private static final List<List<Field>> USUAL = List.of(
            List.of(Field.RESEARCH, Field.REVENUE),
            List.of(Field.INVENTORY, Field.REVENUE),
            List.of(Field.FIXED_ASSETS, Field.REVENUE),
            List.of(Field.INTANGIBLES, Field.TOTAL_ASSETS));

    private static final Set<Field> PROFITS = EnumSet.of(
            Field.GROSS_PROFIT,
            Field.OPERATING_PROFIT,
            Field.PRETAX_PROFIT,
            Field.NET_INCOME,
            Field.EBITDA,
            Field.COGS,
            Field.OPERATING_EXPENSES);
    private static final int MAX_RATIOS = 4;

    /** Size, the search's own ratios and some usual ones that the data has, and the indicator. A blind review has none that shows profit. */
    public static List<CandidateColumn> of(CandidatePool.Standing standing, boolean isBlind) {
        Period period = standing.period();
        CommonCurrency common = standing.currency();
        Set<String> currencies = standing.candidates().stream()
                .map(Candidate::firm)
                .map(firm -> common.converts(firm) ? common.code() : firm.text(Attribute.CURRENCY))
                .collect(Collectors.toSet());
        String currency =
                currencies.size() != 1 ? "own currency" : currencies.iterator().next();
        List<CandidateColumn> columns = new ArrayList<>();
        columns.add(new CandidateColumn(
                "revenue",
                "Average revenue" + (currency.isEmpty() ? "" : ", " + currency),
                candidate -> period.years()
                        .boxed()
                        .flatMapToDouble(year -> common.figure(candidate.firm(), Field.REVENUE, year).stream())
                        .average(),
                Figures::amount));
        Search search = standing.tests().get(0).method(RangeMethod.class).search();
        Period screened = search.screenPeriod(period);
        Stream<List<Field>> own = search.screens().stream()
                .flatMap(screen -> screen instanceof RatioScreen ratio
                        ? Stream.of(List.of(ratio.numerator(), ratio.denominator()))
                        : Stream.empty());
        Stream.concat(own, USUAL.stream())
                .distinct()
                .filter(pair -> !isBlind || Collections.disjoint(pair, PROFITS))
                .map(pair -> ratio(pair.get(0), pair.get(1), screened))
                .filter(column -> standing.candidates().stream()
                        .anyMatch(candidate -> column.value().apply(candidate).isPresent()))
                .limit(MAX_RATIOS)
                .forEach(columns::add);
        Indicator indicator = standing.indicator();
        Averaging averaging = standing.tests().get(0).method(RangeMethod.class).averaging();
        indicator
                .formula()
                .filter(any -> !isBlind)
                .ifPresent(formula -> columns.add(new CandidateColumn(
                        "indicator",
                        Vocabulary.heading(indicator),
                        candidate -> formula.average(candidate.firm(), period, averaging),
                        indicator::show)));
        return columns;
    }

    /** Pooled over the years that have both figures, as a ratio screen is. */
    private static CandidateColumn ratio(Field numerator, Field denominator, Period period) {
        Indicator.Formula formula = new Indicator.Formula(numerator, denominator, null, Indicator.Timing.CLOSING);
        return new CandidateColumn(
                numerator.key() + "-" + denominator.key(),
                Vocabulary.label(numerator) + " / " + Vocabulary.field(denominator),
                candidate -> formula.average(candidate.firm(), period, Averaging.POOLED),
                Figures::percent);
    }
}
