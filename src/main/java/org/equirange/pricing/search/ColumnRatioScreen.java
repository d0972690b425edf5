package org.equirange.pricing.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Firms;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.pricing.message.Argument;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** A {@link RatioScreen} whose two figures may each be a field or one of the user's own columns. */
public record ColumnRatioScreen(Column numerator, Column denominator, Bounds bounds, boolean keepsMissing)
        implements CodedScreen {
    /** A field, or else the kept column of this name. */
    public record Column(String name, Optional<Field> field) {
        public static Column of(Field field) {
            return new Column(field.key(), Optional.of(field));
        }

        OptionalDouble of(Firm firm, int year) {
            return field.isPresent() ? firm.figure(field.get(), year) : firm.kept(name, year);
        }
    }

    @Override
    public Message criterion() {
        return MessageCode.STEP_RATIO.with("ratios", name(), bounds.label(Figures::percent));
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        OptionalDouble ratio = ratio(firm, period);
        return ratio.isPresent() ? bounds.contains(ratio.getAsDouble()) : keepsMissing;
    }

    @Override
    public Message rejection(Firm firm, Period period) {
        OptionalDouble ratio = ratio(firm, period);
        return ratio.isEmpty()
                ? MessageCode.FIGURE_MISSING.with(name(), period)
                : MessageCode.RATIO_OUTSIDE.with(
                        name(), Figures.percent(ratio.getAsDouble()), bounds.label(Figures::percent));
    }

    /** A warning where a kept column, which is as its file has it, meets a field that was brought to whole units. */
    Optional<Message> unitDoubt(Firms panel) {
        return Stream.of(numerator, denominator)
                .flatMap(column -> column.field().stream())
                .filter(field ->
                        numerator.field().isPresent() != denominator.field().isPresent() && panel.isScaled(field))
                .findAny()
                .map(field -> MessageCode.RATIO_UNITS.with(name(), field.key()));
    }

    private Argument name() {
        return new Argument.Quotient(numerator.name(), denominator.name());
    }

    /** Pooled over the years that have both figures and a positive denominator. */
    private OptionalDouble ratio(Firm firm, Period period) {
        List<Ratio> years = new ArrayList<>(period.length());
        for (int year = period.first(); year <= period.last(); year++) {
            OptionalDouble top = numerator.of(firm, year);
            double bottom = denominator.of(firm, year).orElse(0);
            if (top.isPresent() && bottom > 0) {
                years.add(new Ratio(top.getAsDouble(), bottom));
            }
        }
        return years.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Averaging.POOLED.of(years));
    }
}
