package org.equirange.finance.catalog;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.equirange.finance.blend.Blend;
import org.equirange.finance.blend.Blends;
import org.equirange.finance.blend.Weights;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.PanelModel;
import org.equirange.finance.model.Caution;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;

/** The method that combines Lutz's value with those of the cross-checks. */
public final class BlendMethod {
    public static final String NAME = "blend";
    public static final String LUTZ = "lutz";
    public static final String LOW = "low";
    public static final String HIGH = "high";
    public static final String NO_PEERS = "The weights need " + Blend.FEWEST
            + " firms with a market_cap outside the firm's own fold. Add listed peers.";

    static final Methods.Chosen CHOSEN = new Methods.Chosen(
            new CrossCheck(
                    NAME,
                    "Blend of all methods",
                    "the product of (value x scale) ^ share over the methods with a value",
                    BlendMethod::ofFirm),
            NAME,
            List.of(CrossCheck.VALUE, CrossCheck.RATE, LOW, HIGH, "fold", "peers"),
            true);

    /** The checks that give a value of their own. */
    private static final List<CrossCheck> CHECKS = Models.families().stream()
            .filter(PanelModel::hasOwnValue)
            .flatMap(model -> model.crossChecks().stream())
            .toList();

    private BlendMethod() {}

    /** The names of all that can be blended. */
    public static List<String> ingredients() {
        return Stream.concat(Stream.of(LUTZ), CHECKS.stream().map(CrossCheck::key))
                .toList();
    }

    /** The logarithm of the firm's value under each ingredient that gives one. */
    static Map<String, Double> logarithms(Evidence firm) {
        Map<String, Double> values = new HashMap<>();
        firm.valuation().mve().ifPresent(value -> values.put(LUTZ, value));
        CHECKS.forEach(
                check -> firm.under(check).get(CrossCheck.VALUE).ifPresent(value -> values.put(check.key(), value)));
        values.values().removeIf(value -> value <= 0);
        values.replaceAll((method, value) -> StrictMath.log(value));
        return values;
    }

    private static Results ofFirm(Evidence firm) {
        int fold = firm.marketCap().isPresent()
                ? Blends.fold(firm.valuation().firm().id())
                : Blends.UNLISTED;
        Blend blend = firm.peers().blends().of(fold).orElseThrow(() -> new OutOfDomain("NO_LISTED_PEERS", NO_PEERS));
        Map<String, Double> logarithms = logarithms(firm);
        Blend.Value value = blend.value(logarithms)
                .orElseThrow(() -> new OutOfDomain("NOTHING_TO_BLEND", "No other method gives this firm a value."));
        Results results = new Results()
                .amount(CrossCheck.VALUE, value.value())
                .amount(LOW, value.interval().low())
                .amount(HIGH, value.interval().high())
                .number("fold", fold)
                .number("peers", value.spread().n());
        return value.spread().support() == Blend.Support.THIN ? results.warn(Caution.THIN_BLEND) : results;
    }

    /**
     * One method in one firm's blend.
     *
     * @param scale what its value is multiplied by
     * @param share its weight among the methods that value this firm
     */
    public record Part(String method, double value, double scale, double share) {}

    /** What a firm's blend is made of; nothing where it has none. */
    public static List<Part> parts(Evidence firm) {
        OptionalDouble fold = firm.under(CHOSEN.check()).get("fold");
        if (fold.isEmpty()) {
            return List.of();
        }
        Weights weights =
                firm.peers().blends().of((int) fold.getAsDouble()).orElseThrow().weights();
        Map<String, Double> logarithms = logarithms(firm);
        double support = weights.apply(logarithms).orElseThrow().support();
        return weights.terms().stream()
                .filter(term -> logarithms.containsKey(term.method()))
                .map(term -> new Part(
                        term.method(),
                        StrictMath.exp(requireNonNull(logarithms.get(term.method()))),
                        StrictMath.exp(term.correction()),
                        term.weight() / support))
                .toList();
    }
}
