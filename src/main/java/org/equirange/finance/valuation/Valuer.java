package org.equirange.finance.valuation;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.equirange.finance.beta.Betas;
import org.equirange.finance.beta.Estimate;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.beta.Peers.Statistic;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.lutz.Lutz;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.lutz.Solution.Unsolved;
import org.equirange.finance.lutz.Status;
import org.equirange.finance.stats.Sample;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.Market;

/**
 * Values firms one at a time. It is immutable, so threads may share it.
 *
 * <p>Unlisted firms borrow from their listed peers, so a panel takes two passes: a {@link PanelSurvey} sees each firm and
 * makes the valuer that then values each.
 */
public final class Valuer {
    private final Assumptions assumptions;
    private final Market market;
    private final Peers peers;
    private final AlphaEstimates alphas;
    private final ImpliedGrowth growth;
    private final Betas betas;
    private final NavigableMap<Integer, Valuer> byYear;

    public Valuer(Assumptions assumptions, Market market, Peers peers) {
        this(assumptions, market, peers, AlphaEstimates.NONE);
    }

    public Valuer(Assumptions assumptions, Market market, Peers peers, AlphaEstimates alphas) {
        this(assumptions, market, peers, alphas, ImpliedGrowth.NONE);
    }

    public Valuer(Assumptions assumptions, Market market, Peers peers, AlphaEstimates alphas, ImpliedGrowth growth) {
        this(assumptions, market, peers, alphas, growth, new TreeMap<>());
    }

    private Valuer(
            Assumptions assumptions,
            Market market,
            Peers peers,
            AlphaEstimates alphas,
            ImpliedGrowth growth,
            NavigableMap<Integer, Valuer> byYear) {
        this.byYear = byYear;
        this.growth = growth;
        this.alphas = alphas;
        this.assumptions = assumptions;
        this.market = market;
        this.peers = peers;
        this.betas = new Betas(market.returns());
    }

    /** A valuer that leaves each year to that year's own. In any other year, firms have no peers. */
    public static Valuer byYear(Assumptions assumptions, Market market, Map<Integer, Valuer> years) {
        return new Valuer(
                assumptions, market, Peers.NONE, AlphaEstimates.NONE, ImpliedGrowth.NONE, new TreeMap<>(years));
    }

    /** The valuers of single years; none unless this is one {@link #byYear}. */
    public NavigableMap<Integer, Valuer> years() {
        return Collections.unmodifiableNavigableMap(byYear);
    }

    /** The valuer whose peers count in a year. */
    public Valuer in(int year) {
        return byYear.getOrDefault(year, this);
    }

    /** The valuer of the last year, or this one if all years have the same peers. */
    public Valuer latest() {
        return byYear.isEmpty() ? this : byYear.lastEntry().getValue();
    }

    /** The rates at which a firm's cash flows are formed in a year. */
    public Rates rates(Firm firm, int year) {
        return Rates.of(firm, year, assumptions, market, EnumSet.noneOf(Warning.class));
    }

    public Assumptions assumptions() {
        return assumptions;
    }

    Market market() {
        return market;
    }

    public ExchangeRates exchangeRates() {
        return market.exchangeRates();
    }

    public Betas betas() {
        return betas;
    }

    public Peers peers() {
        return peers;
    }

    public AlphaEstimates alphas() {
        return alphas;
    }

    public ImpliedGrowth impliedGrowth() {
        return growth;
    }

    /** The firm's valuation in the study's valuation year. */
    public Valuation value(Firm firm) {
        return value(firm, assumptions.yearOf(firm));
    }

    /** The firm's valuation as of another year. */
    public Valuation valueAt(Firm firm, int year) {
        return value(firm, OptionalInt.of(year));
    }

    private Valuation value(Firm firm, OptionalInt year) {
        if (firm.defect().isPresent()) {
            return without(firm, year, Status.MIXED_CURRENCIES, firm.defect().get());
        }
        if (firm.years().isEmpty()) {
            return without(firm, year, Status.NO_DATA_FOR_YEAR, "The firm has no usable figures for any year.");
        }
        Optional<FirmYear> row = firm.year(year.getAsInt());
        if (row.isPresent()) {
            return in(year.getAsInt()).value(firm, row.get());
        }
        String span = firm.years().get(0).year() + " to " + firm.latestYear().getAsInt();
        String reason = "The firm has no figures for " + year.getAsInt() + "; its years run from " + span + ".";
        return without(firm, year, Status.NO_DATA_FOR_YEAR, reason);
    }

    private Valuation value(Firm firm, FirmYear row) {
        int year = row.year();
        Window window = assumptions.window();
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        Rates rates = Rates.of(firm, year, assumptions, market, warnings);
        List<Window.Flow> flows = window.flows(firm, year, rates.growth());
        Optional<Sample> cashFlow = window.level(flows);
        MarketRisk risk = MarketRisk.of(firm, year, assumptions, betas, peers);
        Optional<FirmAlpha> firmAlpha =
                FirmAlpha.of(row, assumptions, rates, risk, estimatedAlpha(firm, year), warnings);
        if (!market.returns().isEmpty()
                && firmAlpha
                        .filter(known -> known.basis() == FirmAlpha.Basis.DEFAULT)
                        .isPresent()) {
            warnings.add(Warning.DEFAULT_ALPHA);
        }
        boolean implied = assumptions.impliedGrowth() && !row.has(Field.GROWTH);
        Optional<Estimate> spread = implied ? impliedSpread(firm, year) : Optional.empty();
        boolean hasGrowth = !implied || spread.isPresent();
        if (!hasGrowth) {
            warnings.add(Warning.NO_IMPLIED_GROWTH);
        }
        Optional<Lutz> model = cashFlow.filter(level -> hasGrowth)
                .flatMap(level -> firmAlpha.map(known -> new Lutz(
                        level.mean(),
                        level.standardDeviation(),
                        rates.riskFree(),
                        rates.at(spread).growth(),
                        known.price(),
                        assumptions.shocks(),
                        assumptions.edition())));
        Solution solution = model.map(Lutz::solve)
                .orElseGet(() -> incomplete(firm, year, flows.size(), cashFlow, firmAlpha.isPresent()));
        if (solution.status() == Status.OK && warnings.contains(Warning.LEVERAGE_UNBOUNDED)) {
            solution = new Unsolved(
                    Status.LEVERAGE_TOO_HIGH,
                    "Book leverage needs positive book equity, and it is " + Figures.amount(row.require(Field.EQUITY))
                            + ". Set valuation.leverage to market or none.");
        }
        if (solution.status() == Status.OK) {
            warnings.addAll(Warning.about(model.orElseThrow()));
        }
        if (row.extras().outdated() && assumptions.year().isEmpty() && !assumptions.hasPeersByYear()) {
            warnings.add(Warning.OLD_ACCOUNTS);
        }
        return new Valuation(
                firm,
                industry(firm, year),
                OptionalInt.of(year),
                rates,
                Collections.unmodifiableList(flows),
                cashFlow,
                window.returnOnEquity(firm, year),
                risk,
                firmAlpha,
                model,
                solution,
                capm(firm, row, rates, risk, solution, warnings),
                Collections.unmodifiableSet(warnings),
                spread);
    }

    private String industry(Firm firm, int year) {
        return firm.industryGroup(assumptions.industryDigits(), year);
    }

    private Optional<Estimate> impliedSpread(Firm firm, int year) {
        OptionalDouble own = listed(firm)
                .map(known -> known.spread(assumptions, peers, alphas))
                .orElse(OptionalDouble.empty());
        return growth.spread(sampledIndustry(firm, own, year), own);
    }

    /** A firm that is in a sample can be left out only of the industry under which it was gathered. */
    private String sampledIndustry(Firm firm, OptionalDouble own, int year) {
        return industry(firm, own.isPresent() ? assumptions.yearOf(firm).orElseThrow() : year);
    }

    /** The firm as it enters the sample of implied growth, which is as of the study's valuation year. */
    Optional<ImpliedGrowth.Listed> listed(Firm firm) {
        OptionalDouble cap = assumptions.marketCap(firm);
        if (cap.isEmpty() || firm.defect().isPresent()) {
            return Optional.empty();
        }
        int year = assumptions.yearOf(firm).orElseThrow();
        Rates rates = rates(firm, year);
        return assumptions
                .window()
                .level(assumptions.window().flows(firm, year, rates.growth()))
                .map(flow -> new ImpliedGrowth.Listed(
                        industry(firm, year),
                        cap.getAsDouble(),
                        flow,
                        firm.figure(Field.ALPHA, year),
                        MarketRisk.of(firm, year, assumptions, betas, peers)));
    }

    private Optional<AlphaEstimate> estimatedAlpha(Firm firm, int valued) {
        if (assumptions.alpha().mode() != Assumptions.Alpha.IMPLIED) {
            return alphas.regression();
        }
        // The firm is in the sample as of the study's valuation year, whichever year is being valued.
        int year = assumptions.yearOf(firm).orElseThrow();
        Rates rates = rates(firm, year);
        Optional<Sample> cashFlow =
                assumptions.window().level(assumptions.window().flows(firm, year, rates.growth()));
        OptionalDouble own = AlphaEstimates.impliedBy(firm.figure(Field.MARKET_CAP, year), cashFlow, rates);
        return alphas.implied(sampledIndustry(firm, own, valued), own);
    }

    private Unsolved incomplete(Firm firm, int year, int flows, Optional<Sample> cashFlow, boolean hasAlpha) {
        Window window = assumptions.window();
        if (cashFlow.isEmpty()) {
            return new Unsolved(
                    Status.TOO_FEW_YEARS,
                    "Only " + flows + " of the " + window.years() + " years to " + year + " have a cash flow, and "
                            + window.minYears() + " are needed. Missing: " + window.gaps(firm, year) + ".");
        }
        if (cashFlow.get().mean() <= 0) {
            return Lutz.negative(cashFlow.get().mean());
        }
        if (hasAlpha) {
            return new Unsolved(Status.NO_GROWTH, ImpliedGrowth.OBSTACLE);
        }
        if (assumptions.alpha().mode().isEstimated()) {
            return new Unsolved(
                    Status.NO_ALPHA, alphas.obstacle(assumptions.alpha().mode()));
        }
        return new Unsolved(
                Status.NO_ALPHA,
                "Alpha from the market needs a correlation (the firm's own, or five listed peers') and 24 months of market returns to "
                        + year
                        + ". Give more market data, or set valuation.correlation and valuation.market_volatility.");
    }

    private Optional<Capm> capm(
            Firm firm, FirmYear row, Rates rates, MarketRisk risk, Solution solution, Set<Warning> warnings) {
        // Unlevered at next to no equity, a listed firm's beta would reach its peers as next to 0.
        boolean misleads = risk.prices().isPresent() && warnings.contains(Warning.EXTREME_PREMIUM);
        OptionalDouble value = solution instanceof Solution.Solved solved && !misleads
                ? OptionalDouble.of(solved.mve())
                : OptionalDouble.empty();
        // A market cap unlevers a firm's own beta for its peers, and never enters the firm's own cost of equity.
        OptionalDouble equity =
                risk.prices().isPresent() && row.get(Field.MARKET_CAP).orElse(0) > 0
                        ? row.get(Field.MARKET_CAP)
                        : value;
        double factor = Betas.leverFactor(rates.taxRate(), Gearing.ratio(row, assumptions.leverage(), equity));
        return risk.prices()
                .map(fit -> Estimate.own(fit.slope()))
                .or(() -> peers.estimate(Statistic.UNLEVERED_BETA, industry(firm, row.year()))
                        .map(median -> new Estimate(
                                Betas.relever(median.value(), assumptions.debtBeta(), factor),
                                median.origin(),
                                median.peers())))
                .map(beta -> new Capm(
                        beta,
                        factor,
                        Capm.costOfEquity(rates.riskFree(), beta.value(), assumptions.marketPremium()),
                        assumptions.debtBeta()));
    }

    private Valuation without(Firm firm, OptionalInt year, Status status, String reason) {
        Rates rates = rates(firm, year.orElse(0));
        return new Valuation(
                firm,
                firm.industryGroup(assumptions.industryDigits()),
                year,
                rates,
                List.of(),
                Optional.empty(),
                Optional.empty(),
                MarketRisk.UNKNOWN,
                Optional.empty(),
                Optional.empty(),
                new Unsolved(status, reason),
                Optional.empty(),
                Set.of());
    }
}
