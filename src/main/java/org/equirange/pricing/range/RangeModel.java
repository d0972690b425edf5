package org.equirange.pricing.range;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.BadInput;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.Model;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.support.Spelling;

/** An arm's-length range on typed values. */
public record RangeModel(Function<Optional<String>, Map<String, Rule>> rules) implements Model {
    @Override
    public About about() {
        return new About(
                "range",
                "The arm's-length range of some values under a national rule.",
                "rule=us values=42,44,45,47.5 tested=41",
                new Input("values", Kind.NUMBERS, "the comparables' prices or indicators"),
                new Input("rule", Kind.WORD, "a rule that \"equirange rules\" lists", "oecd"),
                new Input(
                        "tested",
                        Kind.NUMBER,
                        "the tested value, for a verdict; a fallback's tolerance takes it as the price"),
                new Input("wholesale", Kind.WORD, "true for a fallback's wholesale tolerance", "false"),
                new Input("rules", Kind.WORD, "a YAML file with your own rules"));
    }

    @Override
    public Results calculate(Arguments in) {
        Map<String, Rule> known = rules.apply(in.has("rules") ? Optional.of(in.text("rules")) : Optional.empty());
        Rule rule = known.get(in.text("rule"));
        if (rule == null) {
            throw new BadInput("rule: \"" + in.text("rule") + "\" is not known. "
                    + Spelling.suggest(in.text("rule"), known.keySet()));
        }
        double[] sorted = DoubleStream.of(in.numbers("values")).sorted().toArray();
        double tested = in.optional("tested").orElse(0);
        boolean wholesale = in.flag("wholesale");
        double slack = rule.fallback()
                .map(tolerance -> Math.abs(tested) * (wholesale ? tolerance.wholesale() : tolerance.usual()))
                .orElse(0.0);
        RangeEvaluator evaluator = new RangeEvaluator(rule, tested, slack, slack);
        Range range = evaluator
                .range(sorted)
                .orElseThrow(() -> new OutOfDomain(
                        Verdict.NO_RANGE.name(), "The " + rule.name() + " rule needs " + rule.fewest() + " values."));
        Results results = new Results()
                .number("n", range.n())
                .number("lower", range.lower())
                .number("median", range.median())
                .number("upper", range.upper());
        Rule.Target target = rule.targetFor(range.n());
        if (target != Rule.Target.NEAREST || in.has("tested")) {
            results.number("target", target.isEnd() ? range.end(target, tested) : rule.locate(target, sorted));
        }
        if (in.has("tested")) {
            results.text("verdict", range.place(tested).name()).number("distance", range.distance(tested));
        }
        evaluator.cautions(sorted, in.has("tested")).forEach(caution -> results.warn(caution.text()));
        return results.text("convention", rule.convention(range.n()))
                .text("source", rule.source())
                .text("checked", rule.checked());
    }
}
