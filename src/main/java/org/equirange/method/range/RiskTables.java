package org.equirange.method.range;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RiskMatch;
import org.equirange.pricing.range.Verdict;
import org.equirange.pricing.search.RiskClass;
import org.equirange.store.results.ResultTable;

/** The table of tests whose comparables were matched on risk. */
final class RiskTables {
    /** One set of a test's comparables; {@code band} is empty for the plain one, which needs no volatility. */
    record Comparables(String name, int n, Optional<Range> range, Optional<RiskMatch.Band> band, RangeFinding found) {
        Optional<Verdict> verdict() {
            return range.map(known -> known.place(found.testedValue()));
        }
    }

    static final ResultTable<Comparables> MATCHES = ResultTable.of(
            "risk_matches",
            "risk_match",
            RangeFinding.class,
            RiskTables::sets,
            ResultTable.<Comparables>testColumns()
                    .add("risk", p -> p.part().found().riskMatch().map(RiskMatch::risk))
                    .add("comparables", p -> p.part().name())
                    .add("n", p -> p.part().n())
                    .add("lower", p -> p.part().range().map(Range::lower))
                    .add("median", p -> p.part().range().map(Range::median))
                    .add("upper", p -> p.part().range().map(Range::upper))
                    .add("verdict", p -> p.part().verdict())
                    .add("least_volatility", p -> p.part().band().map(RiskMatch.Band::calmest))
                    .add("greatest_volatility", p -> p.part().band().map(RiskMatch.Band::riskiest))
                    .add("tested_volatility", p -> p.part().found().riskMatch().map(RiskMatch::testedVolatility)));

    private RiskTables() {}

    private static List<Comparables> sets(RangeFinding found) {
        List<Comparables> sets = new ArrayList<>();
        found.riskMatch().ifPresent(match -> {
            BiConsumer<String, RiskMatch.Band> add =
                    (name, band) -> sets.add(new Comparables(name, band.n(), band.range(), Optional.of(band), found));
            sets.add(new Comparables("plain", match.all(), match.plain(), Optional.empty(), found));
            add.accept("matched", match.matched());
            for (int third = 0; third < RiskClass.THIRDS.size(); third++) {
                add.accept(RiskClass.THIRDS.get(third).key(), match.thirds().get(third));
            }
        });
        return sets;
    }
}
