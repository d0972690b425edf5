package org.equirange.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.Invented;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.search.Decision;
import org.equirange.study.Rules;
import org.equirange.study.Study;

/** The findings and the matrix of one firm's test among firms held in memory. */
record Examined(Finding finding, Map<String, Decision> matrix) {
    static final Map<String, Rule> RULES = Rules.builtIn();

    /** Tests the first firm in its latest year. */
    static Examined of(Method method, Valuer valuer, List<Firm> firms) {
        Map<String, Decision> matrix = new TreeMap<>();
        List<Outcome> outcomes = new Examiner(Firms.of(firms), valuer)
                .examine(
                        List.of(new Request(
                                List.of(firms.get(0).id()), Optional.empty(), OptionalInt.empty(), List.of(method))),
                        (test, tested, decision) -> assertThat(matrix.put(decision.firmId(), decision))
                                .as("one decision a firm")
                                .isNull());
        return new Examined(outcomes.get(0).finding(), matrix);
    }

    /** The method that a test's keys describe, written as {@code --set} takes them. */
    static Method method(String... keys) {
        List<String> overrides = Stream.concat(Stream.of("tested=T"), Stream.of(keys))
                .map(key -> "tests." + key)
                .toList();
        return Study.of(List.of("panel.csv"), overrides, Path.of("").toAbsolutePath())
                .tests()
                .get(0)
                .methods()
                .get(0);
    }

    static Examined of(List<Firm> firms, String... keys) {
        return of(method(keys), Invented.valuer(), firms);
    }

    /** A firm with revenue of 100 in each year to 2024, so that its profits are its margins. */
    static Invented earning(String id, double... profits) {
        return Invented.firm(id, 2025 - profits.length)
                .with(Field.OPERATING_PROFIT, profits)
                .with(Field.REVENUE, DoubleStream.of(profits).map(profit -> 100).toArray());
    }

    /** The tested firm T and comparables C0 on, each with one year. */
    static List<Firm> margins(double tested, double... comparables) {
        return Stream.concat(
                        Stream.of(earning("T", tested).build()),
                        IntStream.range(0, comparables.length)
                                .mapToObj(i -> earning("C" + i, comparables[i]).build()))
                .toList();
    }

    RangeFinding range() {
        assertThat(finding).as(finding.conclusion()).isInstanceOf(RangeFinding.class);
        return (RangeFinding) finding;
    }
}
