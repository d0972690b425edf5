package org.equirange.method.range.localfile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.search.CommonCurrency;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.RevenueScreen;
import org.equirange.pricing.search.Search;
import org.equirange.report.model.ReportModel;
import org.equirange.store.panel.StoredPanel;

/**
 * The comparables' average amounts for the local file. Where the study has exchange rates, they are shown in one
 * currency, but for a firm that lacks a rate.
 */
record ComparableAmounts(Benchmark benchmark, CommonCurrency common) {
    ComparableAmounts(ReportModel report, Benchmark benchmark) {
        this(
                benchmark,
                CommonCurrency.of(
                        benchmark.method().search(),
                        benchmark.tested(),
                        report.valuer().exchangeRates()));
    }

    List<Field> fields() {
        return List.of(Field.REVENUE, benchmark.comparablesFormula().profit(), Field.TOTAL_ASSETS);
    }

    boolean isConverted(Firm firm) {
        return common.converts(firm)
                && fields().stream()
                        .allMatch(field ->
                                common.yearWithoutRate(firm, field, years(firm)).isEmpty());
    }

    /** The currency in which a firm's amounts are shown. */
    String currency(Firm firm) {
        return isConverted(firm) ? common.code() : firm.text(Attribute.CURRENCY);
    }

    OptionalDouble mean(Firm firm, Field field) {
        boolean converted = isConverted(firm);
        return years(firm)
                .boxed()
                .flatMapToDouble(
                        year -> (converted ? common.figure(firm, field, year) : firm.figure(field, year)).stream())
                .average();
    }

    /** The rates of those means, and of the revenue by which a screen accepted or rejected a company that is listed. */
    List<Conversion> conversions(StoredPanel panel) {
        if (common.dated().isEmpty()) {
            return List.of();
        }
        Search search = benchmark.method().search();
        List<Conversion> used = new ArrayList<>();
        for (Firm firm : load(panel, benchmark.accepted().stream())) {
            if (isConverted(firm)) {
                fields().forEach(field -> add(firm, field, years(firm), used));
            }
        }
        if (search.screens().stream().anyMatch(RevenueScreen.class::isInstance)) {
            Period period = search.screenPeriod(benchmark.comparablesPeriod());
            Stream<Decision> outside =
                    benchmark.rejected().stream().filter(one -> one.ground().code() == MessageCode.REVENUE_OUTSIDE);
            load(panel, Stream.concat(benchmark.accepted().stream(), outside))
                    .forEach(firm -> add(firm, Field.REVENUE, period.years(), used));
        }
        return used;
    }

    private void add(Firm firm, Field field, IntStream years, List<Conversion> used) {
        years.filter(year -> firm.figure(field, year).isPresent())
                .forEach(year -> common.conversion(firm, field, year).ifPresent(used::add));
    }

    private static Collection<Firm> load(StoredPanel panel, Stream<Decision> companies) {
        return panel.require(companies
                        .limit(2L * SearchChapter.MAX_COMPARABLES)
                        .map(Decision::firmId)
                        .toList())
                .values();
    }

    /** The years that count in a firm's indicator. */
    private IntStream years(Firm firm) {
        return benchmark
                .comparablesPeriod()
                .years()
                .filter(year -> benchmark.counted(firm, year).isPresent());
    }
}
