package org.equirange.pricing.indicator;

import static java.util.stream.Collectors.joining;
import static org.equirange.panel.Field.CASH;
import static org.equirange.panel.Field.COGS;
import static org.equirange.panel.Field.CURRENT_LIABILITIES;
import static org.equirange.panel.Field.EQUITY;
import static org.equirange.panel.Field.GROSS_PROFIT;
import static org.equirange.panel.Field.NET_INCOME;
import static org.equirange.panel.Field.OPERATING_EXPENSES;
import static org.equirange.panel.Field.OPERATING_PROFIT;
import static org.equirange.panel.Field.REVENUE;
import static org.equirange.panel.Field.TOTAL_ASSETS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.panel.Keyed;
import org.jspecify.annotations.Nullable;

/** A profit level indicator: a profit over a base, as a fraction. */
public enum Indicator implements Metric, Keyed {
    OPERATING_MARGIN(OPERATING_PROFIT, REVENUE, null, Timing.CLOSING),
    NET_COST_PLUS(OPERATING_PROFIT, REVENUE, OPERATING_PROFIT, Timing.CLOSING),
    GROSS_MARGIN(GROSS_PROFIT, REVENUE, null, Timing.CLOSING),
    GROSS_MARKUP(GROSS_PROFIT, COGS, null, Timing.CLOSING),
    BERRY_RATIO(GROSS_PROFIT, OPERATING_EXPENSES, null, Timing.CLOSING),
    RETURN_ON_ASSETS(OPERATING_PROFIT, TOTAL_ASSETS, null, Timing.MEAN),
    RETURN_ON_OPERATING_ASSETS(OPERATING_PROFIT, TOTAL_ASSETS, CASH, Timing.MEAN),
    RETURN_ON_CAPITAL_EMPLOYED(OPERATING_PROFIT, TOTAL_ASSETS, CURRENT_LIABILITIES, Timing.MEAN),
    RETURN_ON_EQUITY(NET_INCOME, EQUITY, null, Timing.OPENING),
    /** Return on equity, with each comparable's moved to the tested firm's risk. */
    RISK_ADJUSTED_ROE(NET_INCOME, EQUITY, null, Timing.OPENING),
    /** From the valuation: compared, never adjusted. */
    ERP,
    /** From the valuation: compared, never adjusted. */
    COST_OF_EQUITY,
    PRETAX_MARGIN(Field.PRETAX_PROFIT, REVENUE, null, Timing.CLOSING);

    /** Which year's figure is the base: this year's, last year's, or the mean of the two. */
    public enum Timing {
        CLOSING,
        OPENING,
        MEAN
    }

    /**
     * The ratio {@code profit / (base − less)}.
     *
     * @param markup whether the base is costs, from which any pass-through costs are left out (OECD Guidelines 2.99)
     */
    public record Formula(
            Field profit, Field base, @Nullable Field less, Timing timing, boolean markup) {
        public Formula(Field profit, Field base, @Nullable Field less, Timing timing) {
            this(profit, base, less, timing, false);
        }

        /** Whether a firm's base of a year is less its pass-through costs. */
        public boolean passesThrough(Firm firm, int year) {
            return markup && firm.figure(Field.PASS_THROUGH_COSTS, year).isPresent();
        }

        /** One year's ratio; empty where a figure is missing or the base is not positive. */
        public Optional<Ratio> ratio(Firm firm, int year) {
            OptionalDouble numerator = firm.figure(profit, year);
            double denominator = switch (timing) {
                case CLOSING -> net(firm, year);
                case OPENING -> net(firm, year - 1);
                case MEAN -> (net(firm, year - 1) + net(firm, year)) / 2;
            };
            return numerator.isPresent() && denominator > 0
                    ? Optional.of(new Ratio(numerator.getAsDouble(), denominator))
                    : Optional.empty();
        }

        /** The average over the years of a period that have a ratio. */
        public OptionalDouble average(Firm firm, Period period, Averaging averaging) {
            List<Ratio> ratios = new ArrayList<>(period.length());
            for (int year = period.first(); year <= period.last(); year++) {
                ratio(firm, year).ifPresent(ratios::add);
            }
            return ratios.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(averaging.of(ratios));
        }

        /** Why a year has no ratio, such as "no revenue for 2023". */
        public String gap(Firm firm, int year) {
            if (firm.figure(profit, year).isEmpty()) {
                return "no " + profit.key() + " for " + year;
            }
            for (int t = timing == Timing.OPENING ? year - 1 : year;
                    t >= (timing == Timing.CLOSING ? year : year - 1);
                    t--) {
                for (Field field : less == null ? List.of(base) : List.of(base, less)) {
                    if (firm.figure(field, t).isEmpty()) {
                        return "no " + field.key() + " for " + t;
                    }
                }
            }
            return baseLabel(firm, year) + " not positive in " + year;
        }

        public String baseLabel() {
            return baseLabel(Stream.ofNullable(less));
        }

        /** With the pass-through costs, if the firm has any in that year. */
        public String baseLabel(Firm firm, int year) {
            return baseLabel(Stream.concat(
                    Stream.ofNullable(less),
                    Stream.of(Field.PASS_THROUGH_COSTS).filter(field -> passesThrough(firm, year))));
        }

        private String baseLabel(Stream<Field> deducted) {
            String rest = deducted.map(field -> " - " + field.key()).collect(joining());
            String net = rest.isEmpty() ? base.key() : "(" + base.key() + rest + ")";
            return switch (timing) {
                case CLOSING -> net;
                case OPENING -> "opening " + net;
                case MEAN -> "mean " + net;
            };
        }

        private double net(Firm firm, int year) {
            return firm.figure(base, year).orElse(Double.NaN)
                    - (less == null ? 0 : firm.figure(less, year).orElse(Double.NaN))
                    - (markup ? firm.figure(Field.PASS_THROUGH_COSTS, year).orElse(0) : 0);
        }
    }

    @SuppressWarnings("ImmutableEnumChecker") // A record of enums.
    private final @Nullable Formula formula;

    Indicator(Field profit, Field base, @Nullable Field less, Timing timing) {
        formula = new Formula(profit, base, less, timing, base == COGS || less == OPERATING_PROFIT);
    }

    Indicator() {
        formula = null;
    }

    /** How the accounts give this indicator; empty for those that come from the valuation. */
    public Optional<Formula> formula() {
        return Optional.ofNullable(formula);
    }

    /** A manufacturer's mark-up holds costs fixed; everything else holds revenue fixed. */
    public Side usualSide() {
        return this == NET_COST_PLUS || this == GROSS_MARKUP ? Side.REVENUE : Side.COSTS;
    }

    /** How far the base moves for each unit added to profit through the controlled side. */
    public int baseShift(Side controlled) {
        return switch (this) {
            case OPERATING_MARGIN, GROSS_MARGIN, PRETAX_MARGIN -> controlled == Side.REVENUE ? 1 : 0;
            case NET_COST_PLUS, GROSS_MARKUP -> controlled == Side.COSTS ? -1 : 0;
            default -> 0;
        };
    }

    /** Whether the profit is struck before interest, so that working capital can be adjusted for. */
    public boolean isBeforeInterest() {
        return formula != null && formula.profit() != NET_INCOME && formula.profit() != Field.PRETAX_PROFIT;
    }

    /** A value as people write it: a percentage, but for the Berry ratio. */
    @Override
    public String show(double value) {
        return this == BERRY_RATIO ? Figures.number(value) : Figures.percent(value);
    }

    /** Whether its profit, and so any adjustment, is after tax. */
    public boolean isAfterTax() {
        return formula != null && formula.profit() == NET_INCOME;
    }

    /** The width beyond which a range says next to nothing about a price. These limits are Equirange's own. */
    public double widestUsefulRange() {
        return switch (this) {
            case OPERATING_MARGIN, PRETAX_MARGIN, NET_COST_PLUS, RETURN_ON_ASSETS, ERP, COST_OF_EQUITY -> 0.3;
            case BERRY_RATIO, GROSS_MARKUP -> 2;
            default -> 0.5;
        };
    }

    /** Whether a firm's accounts give it for a year. For an indicator from the valuation, any figures of that year count. */
    public boolean isGiven(Firm firm, int year) {
        return formula == null
                ? firm.year(year).isPresent()
                : formula.ratio(firm, year).isPresent();
    }

    @Override
    public Notation notation() {
        return this == BERRY_RATIO ? Notation.RATIO : Notation.PERCENT;
    }
}
