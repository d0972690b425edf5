package org.equirange.pricing.outlook;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.panel.Figures;
import org.equirange.panel.Keyed;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/**
 * Where a year in progress stands, and what would close its gap.
 *
 * @param months how many are booked
 * @param yearToDate the indicator of the booked months, scaled to a year
 * @param priceChange the change in the controlled prices of the months left that yields the adjustment, as a fraction
 * @param path the indicator from the year's start to the end of each month
 */
public record TrueUp(int months, Basis basis, OptionalDouble yearToDate, OptionalDouble priceChange, List<Point> path) {
    /** What stands for the months that are not booked. */
    public enum Basis implements Keyed {
        FORECAST,
        RUN_RATE,
        /** All twelve are booked. */
        ACTUAL
    }

    public record Point(YearMonth month, boolean actual, double value) {}

    /** What the tested value rests on. */
    public Optional<Message> source() {
        return basis == Basis.ACTUAL
                ? Optional.empty()
                : Optional.of((basis == Basis.FORECAST ? MessageCode.OUTLOOK_FORECAST : MessageCode.OUTLOOK_RUN_RATE)
                        .with(Figures.count(months, "month")));
    }

    public Optional<Message> advice(Side controlled) {
        return priceChange.stream()
                .filter(change -> change != 0 && change > -1)
                .mapToObj(change -> MessageCode.PRICE_CHANGE.with(
                        (change > 0 ? "+" : "") + Figures.percent(change),
                        controlled == Side.COSTS ? "purchase" : "selling",
                        Figures.count(12L - months, "month")))
                .findAny();
    }
}
