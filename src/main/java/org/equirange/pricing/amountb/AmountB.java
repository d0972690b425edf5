package org.equirange.pricing.amountb;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Examination;
import org.equirange.pricing.Method;
import org.equirange.pricing.Subject;
import org.equirange.pricing.TestedParty;
import org.equirange.pricing.Untestable;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.Verdict;

/**
 * Tests a baseline distributor's return on sales against the OECD's pricing matrix. Whether the firm is a baseline
 * distributor at all is for the user to confirm.
 *
 * @param groupShares the shares of revenue in industry groups 1 to 3, which add up to 1
 * @param sovereignRating a key of the tables' ratings; "" for no addition
 */
public record AmountB(
        List<Double> groupShares,
        double expenseCeiling,
        boolean alternativeCap,
        String sovereignRating,
        PricingTables tables)
        implements Method {
    public static final String KEY = "amount-b";

    /** The intensities are pooled over this many years before the tested one. */
    public static final int YEARS = 3;

    private static final List<Field> BALANCES =
            List.of(Field.FIXED_ASSETS, Field.INVENTORY, Field.RECEIVABLES, Field.PAYABLES);

    public AmountB {
        groupShares = List.copyOf(groupShares);
    }

    @Override
    public String key() {
        return KEY;
    }

    @Override
    public boolean givesVerdict() {
        return true;
    }

    /** The weight of each group's cell: the revenue shares or, where the smaller ones are minor, the largest alone. */
    public List<Double> weights() {
        double largest = Collections.max(groupShares);
        return 1 - largest > tables.minorShare() + PricingTables.NOISE
                ? groupShares
                : groupShares.stream()
                        .map(share -> share == largest ? 1.0 : 0.0)
                        .toList();
    }

    @Override
    public Period period(int year) {
        return Period.endingIn(year, YEARS + 1);
    }

    @Override
    public Examination examine(Subject subject) {
        Firm firm = subject.firm();
        int year = subject.year();
        Period before = Period.endingIn(year - 1, YEARS);
        double revenue = Untestable.figure(firm, Field.REVENUE, year);
        double pooledRevenue = sum(firm, Field.REVENUE, before);
        if (revenue <= 0 || pooledRevenue <= 0) {
            throw new Untestable(firm.id() + " has no positive revenue in "
                    + (revenue <= 0 ? String.valueOf(year) : before.label()) + ".");
        }
        double expenseIntensity = sum(firm, Field.OPERATING_EXPENSES, before) / pooledRevenue;
        double profit = Untestable.figure(firm, Field.OPERATING_PROFIT, year);
        double tested = profit / revenue;
        List<Message> cautions = new ArrayList<>(TestedParty.cautions(
                firm,
                subject.panel(),
                period(year),
                List.of(
                        Field.REVENUE,
                        Field.COGS,
                        Field.OPERATING_EXPENSES,
                        Field.OPERATING_PROFIT,
                        Field.FIXED_ASSETS,
                        Field.INVENTORY,
                        Field.RECEIVABLES,
                        Field.PAYABLES)));
        if (expenseIntensity < tables.expenseFloor() - PricingTables.NOISE
                || expenseIntensity > expenseCeiling + PricingTables.NOISE) {
            Message why = MessageCode.AMOUNT_B_OUT_OF_SCOPE.with(
                    Figures.percent(expenseIntensity),
                    before,
                    Figures.percent(tables.expenseFloor()),
                    Figures.percent(expenseCeiling));
            return () -> new AmountBFinding(
                    expenseIntensity, tested, Optional.empty(), OptionalDouble.empty(), List.of(why), cautions);
        }
        double expenses = Untestable.figure(firm, Field.OPERATING_EXPENSES, year);
        if (expenses <= 0) {
            throw new Untestable(firm.id() + " has no positive operating_expenses in " + year
                    + ", on which the cap and the collar rest.");
        }
        AmountBFinding.Price price = price(
                before.years()
                                .mapToDouble(t -> netOperatingAssets(firm, t, before))
                                .sum()
                        / pooledRevenue,
                expenseIntensity,
                expenses / revenue);
        List<String> unopened = BALANCES.stream()
                .filter(balance -> openingYear(firm, balance, before.first(), before) == before.first())
                .map(Field::key)
                .toList();
        if (!unopened.isEmpty()) {
            cautions.add(MessageCode.AMOUNT_B_NO_OPENING.with(unopened, before.first()));
        }
        if (price.band().median() < price.crossChecked()) {
            cautions.add(MessageCode.AMOUNT_B_NEGATIVE_ADDITION.with(
                    Figures.percent(price.assetIntensity()),
                    Figures.percent(price.crossChecked()),
                    Figures.percent(price.band().median())));
        }
        Verdict verdict = price.band().place(tested);
        double adjustment = verdict == Verdict.WITHIN ? 0 : price.band().median() * revenue - profit;
        String value = Figures.percent(tested);
        String place = verdict.name().toLowerCase(Locale.ROOT);
        String lower = Figures.percent(price.band().lower());
        String upper = Figures.percent(price.band().upper());
        String amount = Figures.signed(adjustment, firm.text(Attribute.CURRENCY));
        String goal = (price.isCentred() ? "the band's middle of " : "the Amount B return of ")
                + Figures.percent(price.band().median());
        List<Message> statement = List.of(
                MessageCode.AMOUNT_B.with(value, year, place, lower, upper, price.factorClass()),
                verdict == Verdict.WITHIN
                        ? MessageCode.NO_ADJUSTMENT.with()
                        : MessageCode.ADJUST.with(year, amount, goal));
        return () -> new AmountBFinding(
                expenseIntensity, tested, Optional.of(price), OptionalDouble.of(adjustment), statement, cautions);
    }

    /** Takes the tested year's operating expenses / revenue for the cap and the collar. */
    private AmountBFinding.Price price(double assetIntensity, double expenseIntensity, double expensesNow) {
        PricingTables.FactorClass row = tables.classOf(assetIntensity, expenseIntensity);
        List<Double> weights = weights();
        double matrix = IntStream.range(0, weights.size())
                .mapToDouble(group -> weights.get(group) * row.returns().get(group))
                .sum();
        double cap = (alternativeCap ? row.alternativeCap() : row.cap()) * expensesNow;
        DoubleUnaryOperator crossCheck = onSales -> Math.max(tables.collar() * expensesNow, Math.min(cap, onSales));
        double addition =
                Math.min(assetIntensity, tables.assetLimit()) * tables.ratings().getOrDefault(sovereignRating, 0.0);
        // The band belongs to the matrix, so each of its ends takes the same steps as the matrix's return.
        DoubleUnaryOperator steps = crossCheck.andThen(checked -> checked + addition);
        return new AmountBFinding.Price(
                assetIntensity,
                row.name(),
                matrix,
                crossCheck.applyAsDouble(matrix),
                new Range(
                        0,
                        steps.applyAsDouble(matrix - tables.band()),
                        steps.applyAsDouble(matrix),
                        steps.applyAsDouble(matrix + tables.band())));
    }

    /** Fixed assets + inventory + receivables − payables, with payables capped at the tables' days of the year's cost of goods. */
    private double netOperatingAssets(Firm firm, int year, Period pooled) {
        return mean(firm, Field.FIXED_ASSETS, year, pooled)
                + mean(firm, Field.INVENTORY, year, pooled)
                + mean(firm, Field.RECEIVABLES, year, pooled)
                - Math.min(
                        mean(firm, Field.PAYABLES, year, pooled),
                        Untestable.figure(firm, Field.COGS, year) * tables.payableDays() / 365);
    }

    private static double sum(Firm firm, Field flow, Period period) {
        return period.years().mapToDouble(t -> Untestable.figure(firm, flow, t)).sum();
    }

    private static double mean(Firm firm, Field balance, int year, Period pooled) {
        return (Untestable.figure(firm, balance, openingYear(firm, balance, year, pooled))
                        + Untestable.figure(firm, balance, year))
                / 2;
    }

    /** The year whose closing balance opens a year. The first of the pooled years may lack one, and then takes its own. */
    public static int openingYear(Firm firm, Field balance, int year, Period pooled) {
        return year == pooled.first() && firm.figure(balance, year - 1).isEmpty() ? year : year - 1;
    }
}
