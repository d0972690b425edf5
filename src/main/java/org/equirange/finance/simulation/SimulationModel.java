package org.equirange.finance.simulation;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Caution;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.InputTable;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.Model;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.finance.replication.Owner;
import org.equirange.finance.replication.Payoff;
import org.equirange.finance.replication.Replication;
import org.equirange.finance.replication.RiskMeasure;

/** A {@link Simulation} of a plan, valued by replication. */
public final class SimulationModel implements Model {
    private static final long MAX_DRAWS = 500_000_000;
    private static final int MIN_TRIALS_IN_TAIL = 100;

    private final InputTable.Loader tables;

    public SimulationModel(InputTable.Loader tables) {
        this.tables = tables;
    }

    @Override
    public About about() {
        return new About(
                "simulate",
                "A plan's risks aggregated by Monte Carlo: risk measures, equity needed and value.",
                "--plan plan.csv years=3 exit_multiple=8",
                Owner.inputs(
                        new Input("plan", Kind.WORD, "a CSV file of plan lines; also --plan FILE"),
                        new Input("years", Kind.WHOLE, "years to simulate", "1"),
                        new Input("trials", Kind.WHOLE, "scenarios to draw", "100000"),
                        new Input("seed", Kind.WHOLE, "seed of the random numbers", "1"),
                        new Input(
                                "insolvency", Kind.RATE, "accepted probability of insolvency over those years", "1%")));
    }

    @Override
    public List<Input> columns() {
        return PlanTable.COLUMNS;
    }

    @Override
    public Results calculate(Arguments in) {
        InputTable table = tables.load(in.text("plan"));
        Plan plan = PlanTable.read(table);
        int years = in.whole("years", 1, 100);
        int trials = in.whole("trials", 1000, 2_000_000);
        OutOfDomain.unless(
                (long) trials * years * plan.size() <= MAX_DRAWS,
                "TOO_MANY_DRAWS",
                "trials x years x lines may be 500 million at most.");
        Owner owner = Owner.over(years, in);
        double insolvency = OutOfDomain.probability(in.number("insolvency"), "insolvency");
        Simulation simulation = new Simulation(
                plan,
                years,
                in.number("risk_free"),
                OutOfDomain.notNegative(in.number("exit_multiple"), "exit_multiple"),
                OutOfDomain.notNegative(in.number("exit_multiple_volatility"), "exit_multiple_volatility"),
                trials,
                in.whole("seed", 0, Integer.MAX_VALUE));
        Payoff payoff = simulation.all().payoff();
        Results valued = Results.of(() -> value(simulation, owner, years));
        // A plan without a value still has its risks, and needs equity all the more.
        Results results = new Results(valued.status(), valued.reason()).with(valued);
        BiConsumer<String, ToDoubleFunction<Simulation.Scenarios>> put =
                (name, figure) -> results.amount(name, figure.applyAsDouble(simulation.all()))
                        .amount(name + "_se", simulation.standardError(figure));
        results.amount("mean", payoff.mean()).amount("mean_se", payoff.standardDeviation() / Math.sqrt(trials));
        for (RiskMeasure measure : RiskMeasure.values()) {
            put.accept(measure.key().replace('-', '_'), some -> measure.of(some.payoff(), owner.confidence()));
        }
        put.accept("equity_needed", some -> some.equityNeeded(insolvency));
        PlanTable.warnOfUnusedCells(table, results);
        return trials * Math.min(insolvency, 1 - owner.confidence()) < MIN_TRIALS_IN_TAIL
                ? results.warn(Caution.THIN_TAIL)
                : results;
    }

    private static Results value(Simulation simulation, Owner owner, int years) {
        Replication replication = owner.replication();
        ToDoubleFunction<Payoff> exposure = payoff -> owner.exposure(payoff.mean(), owner.risk(payoff));
        Payoff payoff = simulation.all().payoff();
        double value = replication.value(payoff.mean(), exposure.applyAsDouble(payoff));
        // One section may fall below 0 where the whole does not, so its value is not checked.
        double premium = replication.market().mean() - replication.riskFree();
        double error = simulation.standardError(
                some -> some.payoff().mean() - premium * exposure.applyAsDouble(some.payoff()));
        return new Results()
                .amount("value", value)
                .amount("value_se", error / (1 + replication.riskFree()))
                .rate("cost_of_equity", StrictMath.pow(payoff.mean() / value, 1.0 / years) - 1);
    }
}
