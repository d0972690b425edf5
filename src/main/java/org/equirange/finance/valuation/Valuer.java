package org.equirange.finance.valuation;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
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

    public Valuer(Assumptions assumptions, Market market, Peers peers) {
        this(assumptions, market, peers, AlphaEstimates.NONE);
    }

    public Valuer(Assumptions assumptions, Market market, Peers peers, AlphaEstimates alphas) {
        this(assumptions, market, peers, alphas, ImpliedGrowth.NONE);
    }

    public Valuer(Assumptions assumptions, Market market, Peers peers, AlphaEstimates alphas, ImpliedGrowth growth) {
        this.growth = growth;
        this.alphas = alphas;
        this.assumptions = assumptions;
        this.market = market;
        this.peers = peers;
        this.betas = new Betas(market.returns());
    }

    public Assumptions assumptions() {
        return assumptions;
    }

    Market market() {
        return market;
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
            return value(firm, row.get());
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
        Optional<FirmAlpha> firmAlpha = FirmAlpha.of(row, assumptions, rates, risk, estimatedAlpha(firm), warnings);
        if (!market.returns().isEmpty()
                && firmAlpha
                        .filter(known -> known.basis() == FirmAlpha.Basis.DEFAULT)
                        .isPresent()) {
            warnings.add(Warning.DEFAULT_ALPHA);
        }
        boolean implied = assumptions.impliedGrowth() && !row.has(Field.GROWTH);
        Optional<Estimate> spread = implied ? impliedSpread(firm) : Optional.empty();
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
                        assumptions.shocks())));
        Solution solution = model.map(Lutz::solve)
                .orElseGet(() -> incomplete(firm, year, flows.size(), cashFlow, firmAlpha.isPresent()));
        if (solution.status() == Status.OK && warnings.contains(Warning.LEVERAGE_UNBOUNDED)) {
            solution = new Unsolved(
                    Status.LEVERAGE_TOO_HIGH,
                    "Book leverage needs positive book equity, and it is " + Figures.amount(row.require(Field.EQUITY))
                            + ". Set valuation.leverage to market or none.");
        }
        if (solution.status() == Status.OK && model.orElseThrow().hasThinSpread()) {
            warnings.add(Warning.THIN_SPREAD);
        }
        return new Valuation(
                firm,
                firm.industryGroup(assumptions.industryDigits()),
                OptionalInt.of(year),
                rates,
                Collections.unmodifiableList(flows),
                cashFlow,
                window.returnOnEquity(firm, year),
                risk,
                firmAlpha,
                model,
                solution,
                capm(firm, row, rates, risk, solution),
                Collections.unmodifiableSet(warnings),
                spread);
    }

    private Optional<Estimate> impliedSpread(Firm firm) {
        OptionalDouble own = listed(firm)
                .map(known -> known.spread(assumptions, peers, alphas))
                .orElse(OptionalDouble.empty());
        return growth.spread(firm.industryGroup(assumptions.industryDigits()), own);
    }

    /** The firm as it enters the sample of implied growth, which is as of the study's valuation year. */
    Optional<ImpliedGrowth.Listed> listed(Firm firm) {
        OptionalDouble cap = assumptions.marketCap(firm);
        if (cap.isEmpty() || firm.defect().isPresent()) {
            return Optional.empty();
        }
        int year = assumptions.yearOf(firm).orElseThrow();
        Rates rates = Rates.of(firm, year, assumptions, market, EnumSet.noneOf(Warning.class));
        return assumptions
                .window()
                .level(assumptions.window().flows(firm, year, rates.growth()))
                .map(flow -> new ImpliedGrowth.Listed(
                        firm.industryGroup(assumptions.industryDigits()),
                        cap.getAsDouble(),
                        flow,
                        firm.figure(Field.ALPHA, year),
                        MarketRisk.of(firm, year, assumptions, betas, peers)));
    }

    private Optional<AlphaEstimate> estimatedAlpha(Firm firm) {
        if (assumptions.alpha().mode() != Assumptions.Alpha.IMPLIED) {
            return alphas.regression();
        }
        // The firm is in the sample as of the study's valuation year, whichever year is being valued.
        int year = assumptions.yearOf(firm).orElseThrow();
        Rates rates = Rates.of(firm, year, assumptions, market, EnumSet.noneOf(Warning.class));
        Optional<Sample> cashFlow =
                assumptions.window().level(assumptions.window().flows(firm, year, rates.growth()));
        return alphas.implied(
                firm.industryGroup(assumptions.industryDigits()),
                AlphaEstimates.impliedBy(firm.figure(Field.MARKET_CAP, year), cashFlow, rates));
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

    private Optional<Capm> capm(Firm firm, FirmYear row, Rates rates, MarketRisk risk, Solution solution) {
        OptionalDouble value =
                solution instanceof Solution.Solved solved ? OptionalDouble.of(solved.mve()) : OptionalDouble.empty();
        // A market cap unlevers a firm's own beta for its peers, and never enters the firm's own cost of equity.
        OptionalDouble equity =
                risk.prices().isPresent() && row.get(Field.MARKET_CAP).orElse(0) > 0
                        ? row.get(Field.MARKET_CAP)
                        : value;
        double factor = Betas.leverFactor(rates.taxRate(), Gearing.ratio(row, assumptions.leverage(), equity));
        return risk.prices()
                .map(fit -> Estimate.own(fit.slope()))
                .or(() -> peers.estimate(Statistic.UNLEVERED_BETA, firm.industryGroup(assumptions.industryDigits()))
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
        Rates rates = Rates.of(firm, year.orElse(0), assumptions, market, EnumSet.noneOf(Warning.class));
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
