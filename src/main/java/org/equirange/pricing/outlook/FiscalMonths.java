package org.equirange.pricing.outlook;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.pricing.Untestable;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/**
 * One firm's months from the start of a fiscal year, without a gap: those booked, then any forecast up to its end.
 *
 * @param firm as the panel has it
 */
public record FiscalMonths(Firm firm, int year, YearMonth end, List<Booking> rows) {
    /** A revenue that is this many times last year's, or that part of it, suggests another unit. */
    private static final double SUSPECT_FACTOR = 5;

    /**
     * The firm with this year's outlook as its year.
     *
     * @throws Untestable where a month lacks a figure that the indicator needs
     */
    public Firm wholeYear(Indicator indicator) {
        List<Field> needed = new ArrayList<>();
        indicator.formula().ifPresent(formula -> {
            needed.addAll(List.of(formula.profit(), formula.base()));
            if (formula.markup() && rows.stream().anyMatch(row -> figures(row).has(Field.PASS_THROUGH_COSTS))) {
                needed.add(Field.PASS_THROUGH_COSTS);
            }
        });
        for (Field field : needed) {
            for (Booking row : rows) {
                if (field.kind() == Field.Kind.FLOW && !figures(row).has(field)) {
                    throw new Untestable(
                            "The outlook of " + firm.id() + " has no " + field.key() + " for " + row.last() + ".");
                }
            }
        }
        return scaled(rows);
    }

    /** A row's figures, with those that follow from the identities. */
    public FirmYear figures(Booking row) {
        FirmYear.Builder figures = FirmYear.of(year);
        row.figures().forEach(figures::with);
        return figures.build();
    }

    /** The true-up for a change in the year's profit before tax. */
    public TrueUp trueUp(Indicator indicator, Side controlled, OptionalDouble adjustment) {
        List<Booking> booked = rows.stream().filter(Booking::actual).toList();
        List<Booking> forecast = rows.subList(booked.size(), rows.size());
        int months = months(booked);
        List<TrueUp.Point> path = new ArrayList<>();
        for (int i = 1; i <= rows.size(); i++) {
            Booking row = rows.get(i - 1);
            indicator
                    .formula()
                    .orElseThrow()
                    .ratio(scaled(rows.subList(0, i)), year)
                    .ifPresent(ratio -> path.add(new TrueUp.Point(row.last(), row.actual(), ratio.value())));
        }
        Field priced = controlled == Side.COSTS ? Field.COGS : Field.REVENUE;
        OptionalDouble left = forecast.isEmpty()
                ? sum(booked, priced).stream()
                        .map(sum -> sum * (12 - months) / months)
                        .findAny()
                : sum(forecast, priced);
        OptionalDouble priceChange = adjustment.isPresent() && left.orElse(0) > 0
                ? OptionalDouble.of(
                        (controlled == Side.COSTS ? -1 : 1) * adjustment.getAsDouble() / left.getAsDouble() + 0.0)
                : OptionalDouble.empty();
        OptionalDouble yearToDate = path.stream()
                .filter(point -> months > 0
                        && point.month().equals(booked.get(booked.size() - 1).last()))
                .mapToDouble(TrueUp.Point::value)
                .findAny();
        return new TrueUp(
                months,
                months == 12 ? TrueUp.Basis.ACTUAL : forecast.isEmpty() ? TrueUp.Basis.RUN_RATE : TrueUp.Basis.FORECAST,
                yearToDate,
                priceChange,
                path);
    }

    /** A warning where the outlook's revenue is out of all proportion to the year before. */
    public Optional<Message> doubtOfScale() {
        double outlook = scaled(rows).figure(Field.REVENUE, year).orElse(0);
        String currency = firm.text(Attribute.CURRENCY);
        return firm.years().stream()
                .filter(row -> row.year() < year && row.get(Field.REVENUE).orElse(0) > 0)
                .reduce((a, b) -> b)
                .filter(row -> outlook > 0
                        && Math.abs(Math.log(outlook / row.require(Field.REVENUE))) > Math.log(SUSPECT_FACTOR))
                .map(row -> MessageCode.OUTLOOK_SCALE.with(
                        Figures.money(outlook, currency),
                        Figures.money(row.require(Field.REVENUE), currency),
                        row.year()));
    }

    /** The months that the rows cover. */
    public static int months(List<Booking> rows) {
        return rows.stream().mapToInt(Booking::months).sum();
    }

    /** Flows are summed and scaled to twelve months, if every row has them. Balances are the last that are given. */
    private Firm scaled(List<Booking> some) {
        FirmYear.Builder outlook = FirmYear.of(year).periodEnd(end.atEndOfMonth());
        for (Field field : Field.ALL) {
            if (field.kind() == Field.Kind.FLOW) {
                sum(some, field).ifPresent(sum -> outlook.with(field, sum * 12 / months(some)));
            } else {
                some.stream()
                        .filter(row -> row.figures().containsKey(field))
                        .reduce((a, b) -> b)
                        .ifPresent(row ->
                                outlook.with(field, requireNonNull(row.figures().get(field))));
            }
        }
        List<FirmYear> years = Stream.concat(
                        firm.years().stream().filter(row -> row.year() < year), Stream.of(outlook.build()))
                .toList();
        return new Firm(firm.id(), firm.attributes(), years, firm.shareReturns(), firm.defect())
                .withProvenance(firm.provenance());
    }

    private OptionalDouble sum(List<Booking> some, Field field) {
        List<FirmYear> figures = some.stream().map(this::figures).toList();
        return figures.stream().allMatch(row -> row.has(field))
                ? OptionalDouble.of(
                        figures.stream().mapToDouble(row -> row.require(field)).sum())
                : OptionalDouble.empty();
    }
}
