package org.equirange.report.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.equirange.finance.lutz.Edition;
import org.equirange.finance.valuation.Valuation;
import org.equirange.store.panel.StoredValuation;
import org.equirange.support.StoredValues;

/**
 * A comparison of a stored result with the same result worked out again. Explanations, charts and formulas recompute
 * from the stored figures, and a later release may compute otherwise, so each shows the notice if the two differ.
 */
public final class Recomputation {
    /** Far below any digit that is shown, and above the rounding of a spreadsheet's formulas. */
    private static final double TOLERANCE = 1e-6;

    private final List<String> stored = new ArrayList<>();

    /** Takes a firm's valuation in the study's valuation year. */
    public static String noticeOf(StoredRun run, Valuation valuation) {
        StoredValuation then = run.results().valuation(valuation.firm().id()).orElseThrow();
        StoredValuation now = StoredValuation.of(valuation);
        String notice = new Recomputation()
                .word("status", then.status().name(), now.status().name())
                .number("fcfe", then.fcfe(), now.fcfe())
                .number("fcfe_volatility", then.fcfeVolatility(), now.fcfeVolatility())
                .number("alpha", then.alpha(), now.alpha())
                .number("mve", then.mve(), now.mve())
                .number("erp", then.erp(), now.erp())
                .notice();
        return (notice + " " + falseRoot(valuation)).strip();
    }

    /** The steps of a run's own time give its stored value again, so the reader must be told that it is none. */
    private static String falseRoot(Valuation valuation) {
        return valuation
                .model()
                .filter(lutz -> valuation.mve().isPresent())
                .map(lutz -> lutz.with(Edition.SECOND).solve())
                .filter(corrected -> corrected.solved().isEmpty())
                .map(corrected ->
                        "Do not rely on this value and premium. An earlier release took a root that exists only because of the firm's debt. The stored run keeps it; a new run gives no value ("
                                + corrected.status() + ").")
                .orElse("");
    }

    public Recomputation word(String name, String then, String now) {
        if (!then.equals(now)) {
            stored.add(name + " " + then);
        }
        return this;
    }

    public Recomputation number(String name, Optional<Double> then, Optional<Double> now) {
        double a = then.orElse(0.0);
        if (then.isPresent() != now.isPresent() || Math.abs(a - now.orElse(0.0)) > 1e-9 + TOLERANCE * Math.abs(a)) {
            stored.add(name + " " + then.map(StoredValues::text).orElse("none"));
        }
        return this;
    }

    /** "" where all agree. */
    public String notice() {
        return stored.isEmpty()
                ? ""
                : "This release's steps do not give the stored result, which stands: " + String.join(", ", stored)
                        + ".";
    }
}
