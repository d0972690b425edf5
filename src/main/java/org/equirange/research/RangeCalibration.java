package org.equirange.research;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.risk.Calibration;
import org.equirange.pricing.search.Volatility;
import org.equirange.report.model.StoredRun;
import org.equirange.support.Refusal;

/** A {@link Calibration} on a stored run: on each of its industries, or on one test's comparables. */
public final class RangeCalibration {
    /** The firms that are tested against each other, with their prices of risk. */
    private record Group(List<Calibration.Observed> firms, Doubles alphas) {}

    private final StoredRun run;
    private final Valuer valuer;
    private final Indicator indicator;
    private final Indicator.Formula formula;
    private final Map<String, Group> groups = new TreeMap<>();
    private final Calibration calibration = new Calibration();
    private final Doubles alphas = new Doubles();
    private String scope = "";
    private int inGroups;

    private RangeCalibration(StoredRun run, Indicator asked) {
        this.run = run;
        valuer = run.valuer();
        indicator = asked == Indicator.RISK_ADJUSTED_ROE ? Indicator.RETURN_ON_EQUITY : asked;
        String refusal = indicator.key()
                + " has no yearly values, and so no volatility. Choose an indicator of the accounts, such as --indicator return-on-equity.";
        formula = indicator.formula().orElseThrow(() -> Refusal.usage(refusal));
    }

    /** Each firm's indicator, pooled over the three years to its valuation year, against the others of its industry. */
    public static RangeCalibration ofIndustries(StoredRun run, Indicator indicator) {
        RangeCalibration result = new RangeCalibration(run, indicator);
        Assumptions assumed = result.valuer.assumptions();
        run.panel()
                .scan(firm -> assumed.yearOf(firm).ifPresent(year -> {
                    Period period = Period.endingIn(year, RangeMethod.DEFAULT_YEARS);
                    result.observe(firm, firm.industryGroup(assumed.industryDigits()), period, Averaging.POOLED);
                }));
        int industries = result.calibrate(
                Calibration.FEWEST_IN_INDUSTRY,
                "the largest industry of run " + run.run().id(),
                "Add firms or years, or run the study with a smaller valuation.industry_digits.");
        result.scope = "Each firm is tested against the others of its industry, in " + industries
                + (industries == 1 ? " industry" : " industries") + " of " + Calibration.FEWEST_IN_INDUSTRY
                + " firms or more, pooled over " + RangeMethod.DEFAULT_YEARS + " years."
                + (result.inGroups == 0
                        ? ""
                        : " " + Figures.count(result.inGroups, "firm")
                                + " of the panel may not be independent, as the group column is filled; --test N takes screened comparables only.");
        return result;
    }

    /** The comparables of a test, before any matching on risk, over that test's period and by default on its indicator. */
    public static RangeCalibration ofTest(StoredRun run, int number, Optional<Indicator> indicator) {
        Outcome test = run.outcomes().stream()
                .filter(outcome -> outcome.test() == number)
                .findAny()
                .orElseThrow(() -> Refusal.usage(
                        "Run " + run.run().id() + " has no test " + number + ". tests.csv lists their numbers."));
        if (!(test.method() instanceof RangeMethod method
                && test.finding() instanceof RangeFinding found
                && method.options().given().isEmpty())) {
            throw Refusal.usage(
                    "Test " + number + " has no comparables. Choose a test that has a row with a range in ranges.csv.");
        }
        RangeCalibration result = new RangeCalibration(run, indicator.orElse(method.comparablesIndicator()));
        Period period = found.period().plus(-found.lag());
        run.scanMatrix(test, row -> {
            if (row.decision().countsBeforeMatching()) {
                result.observe(run.panel().find(row.decision().firmId()).orElseThrow(), "", period, method.averaging());
            }
            return true;
        });
        result.calibrate(Calibration.FEWEST, "test " + number, "Widen its search, or leave out --test.");
        result.scope = "Each comparable of test " + number + " is tested against the others, on its figures of "
                + period.label() + " as reported.";
        return result;
    }

    private void observe(Firm firm, String industry, Period period, Averaging averaging) {
        OptionalDouble value = formula.average(firm, period, averaging);
        OptionalDouble volatility =
                Volatility.of(firm, formula, period.last(), valuer.assumptions().window());
        if (value.isEmpty() || volatility.isEmpty() || firm.defect().isPresent() || firm.isSegment()) {
            return;
        }
        Group group = groups.computeIfAbsent(industry, key -> new Group(new ArrayList<>(), new Doubles()));
        group.firms().add(new Calibration.Observed(firm.id(), value.getAsDouble(), volatility.getAsDouble()));
        inGroups += firm.text(Attribute.GROUP).isEmpty() ? 0 : 1;
        if (indicator == Indicator.RETURN_ON_EQUITY) {
            valuer.valueAt(firm, period.last()).alpha().ifPresent(group.alphas()::add);
        }
    }

    /** Returns the number of groups that are large enough. */
    private int calibrate(int fewest, String largest, String remedy) {
        List<Group> large = groups.values().stream()
                .filter(group -> group.firms().size() >= fewest)
                .toList();
        if (large.isEmpty()) {
            Window window = valuer.assumptions().window();
            throw Refusal.input("A calibration needs " + fewest + " firms with " + indicator.key() + " in "
                    + window.minYears() + " of their last " + window.years() + " years, and " + largest + " has "
                    + groups.values().stream()
                            .mapToInt(group -> group.firms().size())
                            .max()
                            .orElse(0) + ". " + remedy);
        }
        for (Group group : large) {
            // One α for a group keeps its firms in one order. With each firm's own, the cost would be quadratic.
            OptionalDouble alpha = group.alphas().median();
            alpha.ifPresent(alphas::add);
            calibration.add(group.firms(), alpha);
        }
        return large.size();
    }

    public StoredRun run() {
        return run;
    }

    public Indicator indicator() {
        return indicator;
    }

    public List<Calibration.Result> results() {
        return calibration.results();
    }

    /** Which firms were tested, in a sentence or two. */
    public String scope() {
        return scope;
    }

    /** The price of risk of each group under {@code risk-adjusted}, ascending: the median of its firms'. */
    public double[] alphas() {
        return alphas.sorted();
    }
}
